declare
proc {Try P}
   try {P} {Show accepted}
   catch error(kernel(type Operation _ Expected Position _) ...) then {Show Operation#Position#Expected}
   [] error(Other ...) then {Show Other}
   end
end
X = {FD.int 0#9}
{Try proc {$} _ :: 1#a end} % expect: 'FD.int'#1#'domain specification'
{Try proc {$} _ :: ~1#3 end} % expect: 'FD.int'#1#'domain specification'
{Try proc {$} _ :: [0#FD.sup+1] end} % expect: 'FD.int'#1#'domain specification'
{Try proc {$} _ :: 1|2 end} % expect: 'FD.int'#1#'domain specification'
{Try proc {$} a :: 1#3 end} % expect: 'FD.int'#2#'finite-domain integer'
{Try proc {$} 3 ::: 1#3 end} % expect: 'FD.dom'#2#'vector of finite-domain integers'
{Try proc {$} X ::: 1#3 end} % expect: 'FD.dom'#2#'vector of finite-domain integers'
{Try proc {$} {FD.list a 1#3 _} end} % expect: 'FD.list'#1#'natural number'
{Try proc {$} {FD.list 2 1.0 _} end} % expect: 'FD.list'#2#'domain specification'
{Try proc {$} {FD.tuple t 2 a#b _} end} % expect: 'FD.tuple'#3#'domain specification'
{Try proc {$} {FD.distinct [X 1.5]} end} % expect: 'FD.distinct'#1#'vector of finite-domain integers'
{Try proc {$} L = X|L in {FD.distinct L} end} % expect: 'FD.distinct'#1#'vector of finite-domain integers'
{Try proc {$} {FD.sum [X] '==' 3} end} % expect: 'FD.sum'#2#relation
{Try proc {$} {FD.sumC [1 2] [X] '=:' 3} end} % expect: 'FD.sumC'#2#'vector of finite-domain integers'
{Try proc {$} {FD.sumCN [1] [X] '=:' 3} end} % expect: 'FD.sumCN'#2#'vector of vectors of finite-domain integers'
{Try proc {$} {FD.plus X ~1 _} end} % expect: 'FD.plus'#2#'finite-domain integer'
{Try proc {$} {FD.reflect.min a _} end} % expect: 'FD.reflect.min'#1#'finite-domain integer'
{Try proc {$} {FD.distribute best [X]} end} % expect: 'FD.distribute'#1#'distribution strategy'
{Try proc {$} {FD.distribute generic(value:least) [X]} end} % expect: 'FD.distribute'#1#'distribution strategy'
{Try proc {$} {FD.distribute ff [a]} end} % expect: 'FD.distribute'#2#'vector of finite-domain integers'
{Try proc {$} {FD.distribute ff X} end} % expect: 'FD.distribute'#2#'vector of finite-domain integers'
{Try proc {$} {FD.assign first [X]} end} % expect: 'FD.assign'#1#'min, mid or max'
{Try proc {$} {FD.distribute ff [X]} end} % expect: kernel(spaceTopLevel 'FD.distribute')
{Try proc {$} {FD.distribute generic(value:FD.reflect.min) [X]} end} % expect: kernel(spaceTopLevel 'FD.distribute')
{Try proc {$} {Pow 2 5000}*X =: 0 end}
% expect: fd(limit 'FD.sumCN' 'a coefficient or constant of a sum is beyond 2^4096')
for Strategy in [ff generic(value:FD.reflect.min)] do
   try {SearchAll proc {$ Xs} Xs = [{FD.int 1#2} _] {FD.distribute Strategy Xs} end _}
   catch error(search(Kind ...) ...) then {Show Kind}
   end
end
% expect: noDomain
% expect: noDomain
{Show {FD.reflect.dom X}} % expect: [0#9]
{FD.sum [X] '=' 3} % expect error: the relations are
