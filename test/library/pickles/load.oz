%% Uses every part of what save.oz wrote, in another process.
declare
Header#Saved = {Pickle.loadWithHeader 'saved.ozp'}
Secret#Later = Saved.names
class Noisy from BaseObject meth shout($) 'hey' end end
class Savings from Saved.account Noisy end
Mine = {New Savings noop}
{System.printInfo Header}
{Show Saved.numbers}
{Show Saved.literals}
{Show {Label Saved.keyed} == Secret andthen {Arity Saved.keyed} == [100000000000000000000 a Secret Later]}
{Show {Record.toList Saved.keyed}}
{Show Saved.ring#{System.eq @(Saved.cell) Saved.ring}}
{Show Saved.foreign == [{ByteString.make [0 255]} {BitString.make 9 [8]} {FS.value.make [1 3#5]}]}
{Show Saved.chunk.Secret}
{Show {Saved.scale [1 2]}}
{Show {Saved.parity 1001}}
{Mine deposit(5)}
{Show {Mine Secret($)}#{Mine shout($)}#{IsFree Mine.owner}}
{Show try {Mine absent} no catch error(object(Kind ...) ...) then Kind end}
{Show {Module.apply [Saved.puzzle]}.1.solutions}
{Show Saved.library == [Append Int.is List BaseObject]}
{Show {Record.subtract {Pickle.load 'saved.ozp'} cell} == {Record.subtract Saved cell}}
{Show try {Saved.divide 0} catch error(debug:d(stack:Entry|_ ...) ...) then {Record.subtract Entry column} end}

% input of: ../pickle.test.ts
