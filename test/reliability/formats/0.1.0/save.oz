%% Wrote the pickles here, with every kind of value.
declare
Key = {NewName}
Other = {NewName}
Shared = shared(1)
Cycle = cycle(Cycle 1|Cycle)
fun {Adder N} fun {$ M} N + M end end
fun {Even N} N == 0 orelse {Odd N-1} end
fun {Odd N} N \= 0 andthen {Even N-1} end
class Base from BaseObject
   prop locking
   feat kind: base spare
   attr count: 1 unset
   meth Private($) @count end
   meth add(N by:Factor <= 1) lock count := @count + N*Factor end end
   meth get($) {self Private($)} end
end
class Derived from Base
   meth add(N ...) Base,add(N by:2) end
   meth otherwise(Message) Message.1 = {Label Message} end
end
Greeting = functor
           import System
           export Text
           define
              Text = hello
              {System.show saved(Text)}
           end
Values =
values(integers: [0 ~1 268435455 268435456 ~1073741825 9007199254740993 ~{Pow 2 100}]
       floats: [0.5 ~1.0e300 5.0e~324 1.0/0.0]
       atoms: [atom 'two words' 'été €😀' '' nil]
       builtIn: [true false unit]
       names: Key#Key#Other#Key(Other:1 Key:2 a:3)
       records: [point(x:1 y:2) a#b "text" 1|2]
       shared: Shared#Shared
       cycle: Cycle
       bytes: {ByteString.make "bytes"}
       bits: {BitString.make 11 [0 3 10]}
       set: {FS.value.make [1 3#5 9]}
       chunk: {NewChunk secret(Key:hidden open:1)}
       closure: {Adder 40}
       recursive: Even
       script: proc {$ Root} X Y in Root = X#Y [X Y] ::: 1#3 X + 1 =: Y {FD.distribute ff [X Y]} end
       classes: Base#Derived
       'functor': Greeting
       primitive: Number.'+'
       library: [List.map FD.reflect.min BaseObject]
       module: List
       check: Type.ask.int)
{Pickle.save Values 'values.ozp'}
{Pickle.saveWithHeader Values 'compressed.ozp' "a header\n" 9}
local Cell = {NewCell start} in {Pickle.saveWithCells Cell#Cell#fun {$} @Cell end 'cells.ozp' "" 0} end
{Pickle.save Greeting 'saved.ozf'}

% input of: values.ozp
