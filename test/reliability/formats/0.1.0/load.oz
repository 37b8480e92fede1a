%% Opens what save.oz wrote, and uses each value.
declare
proc {Use V}
   Key#Same#Other#ByName = V.names
   Base#Derived = V.classes
   Object = {New Derived noop}
in
   {ForAll [integers floats atoms builtIn records shared] proc {$ Part} {Show V.Part} end}
   {Show [{IsName Key} Key == Same Key == Other {Label ByName} == Key ByName.Other ByName.Key ByName.a]}
   {Show [{System.eq V.shared.1 V.shared.2} {System.eq V.cycle V.cycle.1} {System.eq V.cycle V.cycle.2.2}]}
   {Show [{ByteString.toString V.bytes} {BitString.width V.bits} {BitString.toList V.bits} V.set]}
   {Show [{IsChunk V.chunk} V.chunk.Key V.chunk.open]}
   {Show [{V.closure 2} {V.recursive 1000} {SearchAll V.script}]}
   {Object add(5)}
   {Show [{Object get($)} Object.kind {IsDet Object.spare} {Object unknown($)} {{New Base noop} get($)}]}
   {Show {New class $ from Derived meth init {self add(1)} {Show {self get($)}} end end init}.kind}
   {Show {Module.apply [V.'functor']}.1.text}
   {Show [{V.primitive 1 2} V.library == [List.map FD.reflect.min BaseObject] {V.module.last [a b]}]}
   {Show try {V.check 1} {V.check a} no catch error(kernel(type ...) ...) then refused end}
end
Values = {Pickle.load 'values.ozp'}
Header#Compressed = {Pickle.loadWithHeader 'compressed.ozp'}
{Use Values}
{Show {StringToAtom Header}#{Arity Compressed}}
{Show {Map [names chunk closure classes 'functor' integers] fun {$ Part} Values.Part == Compressed.Part end}}
%% What was opened can be saved again.
{Use {Pickle.unpack {Pickle.pack Compressed}}}
local Cell#Same#Get = {Pickle.load 'cells.ozp'} in {Show [@Cell Cell == Same (Cell := next) {Get}]} end
{Show {Module.link ['saved.ozf']}.1.text}

% input of: load.ozb
