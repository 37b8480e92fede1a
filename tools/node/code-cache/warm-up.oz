%% This runs when V8's code cache is made, so that it holds what most programs need of compiler and machine.
declare
fun {Sum Xs Total}
   case Xs
   of nil then Total
   [] X|Rest andthen X > 0 then {Sum Rest Total + X}
   else {Sum Xs.2 Total - 1}
   end
end

fun {Insert Tree Key}
   case Tree
   of leaf then node(key:Key left:leaf right:leaf)
   [] node(key:Here left:Left ...) then
      if Key < Here then {AdjoinAt Tree left {Insert Left Key}}
      elseif Key == Here orelse Key mod 2 == 0 then Tree
      else {AdjoinAt Tree right {Insert Tree.right Key}}
      end
   end
end

fun lazy {From N} N|{From N + 1} end

class Counter
   attr count:0
   feat name
   meth init(Name <= none) self.name = Name end
   meth add(N) count := @count + N end
   meth get($) @count end
end

Numbers = for N in 1..2000 collect:Collect do {Collect N * 2 div 3} end
Tally = {New Counter init}
Table = {NewDictionary}
Last = {NewCell 0.5}
Stream
Inbox = {NewPort Stream}

thread for Message in Stream do {Tally add(Message)} end end
for N in {List.take {From 1} 10} do
   {Send Inbox N}
   Table.N := "text"
   Last := @Last * {IntToFloat N}
end

local Total = thread {Sum Numbers 0} end in
   {Browse Total#{FoldL [3 1 5] Insert leaf}}
end
try {Show {Map [1 2] fun {$ X} X + a end}} catch error(Kind ...) then {Show {Label Kind}} finally skip end
{System.showInfo 'count: '#{Tally get($)}#" "#@Last}
{System.gcDo}

declare
[Greeter] = {Module.apply [functor import System export Greet define
                              proc {Greet} {System.show hello} end
                           end]}
{Greeter.greet}
{Show {SearchAll proc {$ X} choice X = 1 [] X = 2 end end}}
