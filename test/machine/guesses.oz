%% Translated code counts on the callees, layouts and paths seen so far. Each guess here turns out wrong, first once
%% and then often enough for a new translation.
declare
proc {Heat Action} for I in 1..300 do _ = {Action I} end end
fun {Total Action} for I in 1..300 sum:Add do {Add {Action I}} end end
fun {Kind Action} try {Action} catch error(kernel(K ...) ...) then K end end

%% Another callee.
declare
fun {Apply F X} 1 + {F X} end
fun {Double X} 2 * X end
{Heat fun {$ I} {Apply Double I} end}
{Show {Apply Abs ~5}#{Apply thread Double end 5}}   % expect: 6#11
{Show {Kind fun {$} {Apply Max 1} end}#{Kind fun {$} {Apply 7 1} end}}   % expect: arity#apply
{Show {Total fun {$ I} {Apply if I mod 2 == 0 then Double else fun {$ X} ~X end end I} end}}   % expect: 23100

%% A procedure is called for the value of its last argument, after it was translated for callers that pass one.
declare
proc {Count N ?R} if N == 0 then R = 0 else R = 1 + {Count N-1} end end
proc {Successor X ?Y} Y = X + 1 end
proc {Ignore _} skip end
{Heat fun {$ I} {Successor I I+1} {Ignore I} unit end}
{Show {Successor 1}#{Ignore}#{Successor thread 2 end}}   % expect: 2#_#3
{Show {Total Successor}#{Count 100000}}   % expect: 45450#100000

%% Other methods, attributes and features at the same place.
declare
class Base
   attr x:1 feat f:10
   meth value($) @x + self.f end
   meth swap(New $) x := New end
end
class Shifted from Base attr a:0 x:2 feat e:0 f:20 meth aaa skip end end
class Overriding from Base meth value($) 100 + Base,value($) end end
class Catching meth otherwise(M) M.1 = 1000 end end
Objects = objects({New Base swap(1 _)} {New Shifted aaa} {New Overriding swap(1 _)} {New Catching any(_)})
fun {ValueOf Object} {Object value($)} end
{Heat fun {$ _} {Objects.1 swap(1 $)} + {ValueOf Objects.1} end}
{Show {Record.map Objects ValueOf}}   % expect: objects(11 22 111 1000)
{Show {Total fun {$ I} {ValueOf Objects.(I mod 4 + 1)} end}}   % expect: 85800
{Show {Objects.2 swap(5 $)}#{ValueOf Objects.2}}   % expect: 2#25

%% A register that is known to be one box is given another.
declare
fun {Chase R N} if N == 0 then R.tag else _ = R.tag {Chase R.next N-1} end end
Ring = link(next:Ring tag:ring)
{Heat fun {$ _} {Chase Ring 3} end}
{Show {Chase link(next:other(a:0 next:Ring tag:middle) tag:start) 1}}   % expect: middle

%% The place of `@` and `:=` is no longer a cell, or not of this space.
declare
fun {Bump Place} Place := @Place + 1 @Place end
Counter = {NewCell 0}
Table = {NewDictionary}
Table.n := 0
{Heat fun {$ _} {Bump Counter} end}
{Show {SearchOne fun {$} {Kind fun {$} {Bump Counter} end} end}}   % expect: [globalState]
{Show {Total fun {$ _} {Bump Table#n} end}#@Counter}   % expect: 45150#300

%% A clause that never matched, and a subject that is not there yet.
declare
fun {Area Shape} case Shape of square(S) then S * S [] box(W H) then W * H else 0 end end
{Heat fun {$ I} {Area square(I)} end}
{Show [{Area box(2 3)} {Area dot} {Area thread square(4) end}]}   % expect: [6 0 16]
{Show {Total fun {$ I} {Area box(I 2)} end}}   % expect: 90300

%% A caller tries the base cases of a recursion itself, but only on the values that they were seen with.
declare
fun {Fib N} if N < 2 then N else {Fib N-1} + {Fib N-2} end end
fun {Leaves T} case T of node(L R) then {Leaves L} + {Leaves R} else 1 end end
{Show {Fib 20}}   % expect: 6765
{Heat fun {$ _} {Leaves node(node(a b) c)} end}
{Show {Leaves node(thread node(a b) end {ByNeed fun {$} node(c node(d e)) end})}}   % expect: 5
fun {Least X Y} if X < Y then X else Below = {Least Y X+X} in Below + Below end end
{Heat fun {$ I} {Least 2 1} end}
{Show {Least 2.5 1.5}#{Least 3000000000 2000000000}}   % expect: 3.0#4000000000

%% Unboxed numbers are saved when a loop is preempted, blocks or takes a detour.
declare
fun {Gather Xs Sum Large}
   case Xs of nil then Sum#Large [] X|Rest then {Gather Rest Sum+0.25 Large+X*4000000000} end
end
{Heat fun {$ _} {Gather [1 2] 0.0 5000000000} end}
Tail
Result = thread {Gather {Append {Map {MakeList 200000} fun {$ _} 1 end} Tail} 0.0 5000000000} end
{Delay 20}
Tail = [thread 2 end 100000000000]
{Wait Result}
{Show Result}   % expect: 50000.5#400000800013000000000
