%% What is in use outlasts the collection of atoms, names, layouts, code and constraints, whose places others then take.
declare
Count = {NewCell 0}
fun {Fresh Stem} Count := @Count + 1 {VirtualString.toAtom Stem#@Count} end
proc {Churn}
   {System.gcDo}
   for I in 1..200 do _ = {List.toRecord {Fresh label} [{Fresh feature}#{NewName} {Pow 10 20} + I#I]} end
end
fun {Evaluate Text} {Compiler.evalExpression Text env _} end

%% Atoms, wherever they stand alone.
Value = {Fresh value}
Labelled = {Adjoin r(1) {Fresh label}}
Featured = {AdjoinAt r {Fresh feature} 1}
Keyed = {NewDictionary}
Keyed.{Fresh key} := 1
{Property.put {Fresh property} kept}
{Churn}
{Show [Value Labelled Featured {Dictionary.keys Keyed}]}   % expect: [value1 label2(1) r(feature3:1) [key4]]
{Show {Property.get {VirtualString.toAtom property#5}}}   % expect: kept
{Show Value == {VirtualString.toAtom value#1}}   % expect: true

%% Names keep the order of their making, though a younger one may get a lower number.
Elders = {Map {List.number 1 300 1} fun {$ _} _ = {NewName} {NewName} end}
{Churn}
Juniors = {Map Elders fun {$ _} {NewName} end}
{Show {Arity {MakeRecord r {Append Juniors Elders}}} == {Append Elders Juniors}}   % expect: true

%% Large integers as features.
Large = {AdjoinAt {AdjoinAt r {Pow 7 40} big} {Pow 2 40} wide}
{Churn}
{Show [Large.{Pow 7 40} Large.{Pow 2 40} {Arity Large}.1]}   % expect: [big wide 1099511627776]

%% A constant outlives its code, and code its first use.
Constant = {Evaluate "[only(here:1.5) 123456789012345678901234567890 \"ab\"]"}
Closure = {Evaluate "fun {$ X} fun {$} case X of rare(Y) then seen(Y [2.5]) end end end"}
Waiting = {{Evaluate "fun {$} Go in Go#thread {Wait Go} woken(3.5) end end"}}
for _ in 1..3 do {Churn} _ = {Evaluate "[other(there:0.5) 9.5 fun {$} nothing(7.5) end]"} end
{Show Constant}   % expect: [only(here:1.5) 123456789012345678901234567890 [97 98]]
{Show {{Closure rare(1)}}}   % expect: seen(1 [2.5])
Waiting.1 = unit
{Wait Waiting.2}
{Show Waiting.2}   % expect: woken(3.5)

%% Translated code that has counted on a layout does not take that layout's successor for it.
fun {Select Record} Record.m end
fun {Call Function} {Function} end
fun {Access Object} {Object get($)} end
fun {Hot Use X} for _ in 1..300 maximize:Keep do {Keep {Use X}} end end
fun {Padded Round} {Map {List.number 1 Round 1} fun {$ _} {Fresh a}#0 end} end
{Show for Round in 1..4 collect:C do
         {C {Hot Select {List.toRecord r m#Round|{Padded Round}}}}
         {C {Hot Call {Evaluate "fun {$} "#Round#" end"}}}
         {C {Hot Access {New class $ attr m:Round meth init skip end meth get($) @m end end init}}}
         {System.gcDo}
      end}   % expect: [1 1 1 2 2 2 3 3 3 4 4 4]

%% A pickled name is the same name for as long as it is in use.
Name = {NewName}
Pickled = {Pickle.pack Name#{NewName}}
{Churn}
{Show [{Pickle.unpack Pickled}.1 == Name {Pickle.unpack Pickled}.2 == {Pickle.unpack Pickled}.2]}
% expect: [true true]

%% Constraints of the top level: a chain that is held by one end, a thread that only it can wake, and a set.
fun {Chain Woken}
   Xs = {FD.list 30 0#29}
in
   for X in Xs Y in Xs.2 do X =<: Y end
   thread {Wait {List.last Xs}} Woken = {List.last Xs} end
   Xs.1
end
proc {Litter} for _ in 1..100 do X Y in [X Y] ::: 0#9 X <: Y end {System.gcDo} end
Woken
First = {Chain Woken}
Set = {FS.var.upperBound 1#5}
Size = {FS.card Set}
Watched = {FD.int 0#9}
Narrowed = thread {FD.watch.size Watched 10} end
Child = {Space.new proc {$ Root} Root :: 0#20 Root >: Watched Watched >: 2 end}
Open = {SearchOne proc {$ Root} Root = {FD.list 3 1#3} {FD.distinct Root} end}.1
{Litter}
{Litter}
First = 29
{Wait Woken}
{Show Woken}   % expect: 29
Size = 5
{Show Set}   % expect: {1#5}#5
Watched >: 7
{Wait Narrowed}
{Show Narrowed}   % expect: true
{Litter}
Watched = 9
{Wait {Space.ask Child}}
{Show {Space.merge Child}}   % expect: _{10#20}
Open = [1 2 _]
{Show Open}   % expect: [1 2 3]
