declare
fun {Doms Xs} {Map Xs FD.reflect.dom} end
fun {Fails P} try {P} false catch failure(...) then true end end
fun {Count Script} {Length {SearchAll Script}} end

% distinct
declare
fun {Crowded Distinct}
   Xs = [{FD.int 1#2} {FD.int 1#2} {FD.int [2 5]} {FD.int [3 9]} {FD.int [3 9]} {FD.decl}]
in
   {Distinct Xs}
   {Doms {List.drop Xs 2}}
end
{Show {Crowded FD.distinctB}} % expect: [[5] [3 9] [3 9] [0#134217726]]
{Show {Crowded FD.distinctD}} % expect: [[5] [3 9] [3 9] [0 4 6#8 10#134217726]]
for Distinct in [FD.distinctB FD.distinctD] do [X Y Z] = {FD.list 3 0#9} in
   {Distinct v(X Y Z)}
   {Show {Fails proc {$} X = Z end}}
end
% expect: true
% expect: true

% Domain-consistent arithmetic
declare
Odd = {FD.int [1 3 5]}
Tens = {FD.int [0 10]}
{Show {Doms [{FD.plusD Odd Tens} {FD.minusD Tens Odd} {FD.timesD Odd Odd}]}}
% expect: [[11 13 15] [5 7 9] [1 9 25]]
{Show {Doms [{FD.divD {FD.int [2 30#35]} 4} {FD.modD {FD.int [2 30#32]} 7}]}} % expect: [[0 7#8] [2#4]]
[A B C] = {FD.list 3 0#9}
{FD.sumCD [3 ~5] [A B] '=:' 1}
{FD.sumD [A B] '=:' C}
{Show [A B C]} % expect: [_{2 7} _{1 4} _{3 6 8}]

% Counting
declare
proc {SelfDescribing Digits}
   Digits = {FD.list 7 0#6}
   {List.forAllInd Digits proc {$ I D} {FD.exactly D Digits I-1} end}
   {FD.distribute ff Digits}
end
{Show {SearchAll SelfDescribing}} % expect: [[3 2 1 1 0 0 0]]
{Show {SearchAll proc {$ Ds} Ds = {FD.list 7 0#6} {FD.cardinality Ds {List.number 0 6 1} Ds} {FD.distribute ff Ds} end}}
% expect: [[3 2 1 1 0 0 0]]
{Show {Map [FD.atMost FD.atLeast]
       fun {$ Limit} {Count proc {$ Xs} Xs = {FD.list 4 0#1} {Limit 1 Xs 0} {FD.distribute ff Xs} end} end}}
% expect: [5 15]

% element
declare
I = {FD.decl}
{Show {Doms [{FD.element I [7 ~1 3 {Pow 2 70} 7]} I]}} % expect: [[3 7] [1 3 5]]
J = {FD.decl}
{Show {Doms [{FD.element J [{FD.int 1#2} ~4 9]} J]}} % expect: [[1#2 9] [1 3]]
{Show {Fails proc {$} {FD.element _ nil _} end}} % expect: true

% table
declare X Y
{FD.table X#Y [1#2 [3 4] row(a:3 b:FD.sup) ~1#2]}
{Show {Doms [X Y]}} % expect: [[1 3] [2 4 134217726]]
{Show {Map [proc {$} {FD.table nil nil} end proc {$} {FD.table nil [nil]} end proc {$} X = Y end] Fails}}
% expect: [true false true]

% Permutations and order
declare
{Show {Map [1 2 6] fun {$ N} {Count proc {$ Xs} Xs = {MakeList N} {FD.circuit Xs} {FD.distribute ff Xs} end} end}}
% expect: [1 1 120]
Back = {MakeList 4}
{FD.inverse [2 3 4 1] Back}
{Show Back} % expect: [4 1 2 3]
{Show {Count proc {$ Xs} Xs = {MakeList 5} {FD.inverse Xs Xs} {FD.distribute ff Xs} end}} % expect: 26
{Show {Map ['<:' '=<:' '>:' '>=:']
       fun {$ Rel} {Count proc {$ Xs} Xs = {FD.list 2 0#2} {FD.lex Xs Rel [0 2]} {FD.distribute ff Xs} end} end}}
% expect: [2 3 6 7]

% Two tasks, and rectangles
declare
[P Q] = {FD.list 2 0#10}
{FD.disjoint P 8 Q 9}
Swapped = {FD.disjointC P 8 Q 9}
Overlap = {FD.tasksOverlap P 8 Q 9}
{Show {Doms [P Q Swapped]}} % expect: [[0#2 9#10] [0#1 8#10] [0#1]]
P = 9
{Show [Q Swapped Overlap]} % expect: [0 1 0]
proc {Dominoes Xs#Ys}
   Xs = [{FD.int 0#1} {FD.int 0#1} {FD.int 0#2}]
   Ys = [{FD.int 0#1} {FD.int 0#1} 0]
   {FD.distinct2 Xs [2 2 1] Ys [1 1 2]}
   {FD.distribute ff {Append Xs Ys}}
end
{Show {Count proc {$ Root} Root = _#_ {Dominoes Root} end}} % expect: 4

% Propagators that are merged out of a space go on working
declare
S = {Space.new proc {$ Xs}
                  Xs = {MakeList 3}
                  {FD.table Xs [[1 2 3] [1 3 2] [2 2 1] [3 1 2]]}
                  {FD.distinctD Xs}
               end}
{Wait {Space.ask S}}
[T1 T2 T3] = {Space.merge S}
T3 = 3
{Show T1#T2} % expect: 1#2

% Wrong arguments
declare
proc {Try P}
   try {P} {Show accepted}
   catch error(kernel(type Operation _ _ Position Remark) ...) then {Show Operation#Position#Remark}
   end
end
V = {FD.int 0#9}
{Try proc {$} {FD.distinctD [V a]} end} % expect: 'FD.distinctD'#1#'element 2 is no finite-domain integer'
{Try proc {$} {FD.atMost 1 [V] a} end} % expect: 'FD.atMost'#3#''
{Try proc {$} {FD.element V 5 V} end} % expect: 'FD.element'#2#''
{Try proc {$} {FD.cardinality [V] [1 2 1] [_ _ _]} end} % expect: 'FD.cardinality'#2#'the value 1 is listed twice'
{Try proc {$} {FD.table [V V] [[1 1] [2]]} end}
% expect: 'FD.table'#2#'the rows must be of length 2, but row 2 is of length 1'
{Try proc {$} {FD.inverse [V] [V V]} end}
% expect: 'FD.inverse'#2#'the vectors must be of one length, but have 1 and 2 elements'
{Try proc {$} {FD.lex [V] '=:' [V]} end} % expect: 'FD.lex'#2#'the orderings are \'<:\', \'=<:\', \'>:\' and \'>=:\''
{Try proc {$} {FD.distinct2 [V] [1] [V] nil} end}
% expect: 'FD.distinct2'#4#'the vectors must be of one length, but have 1 and 0 elements'
{Show V} % expect: _{0#9}
