declare
fun {Animal} choice choice ape [] bear end [] fail [] cat end end
proc {Nothing _} choice fail [] fail end end
proc {Endless X} choice {Endless X} [] {Endless X} end end
fun {From N} choice N [] {From N+1} end end
fun {Raised Action}
   try {Action} none catch error(Detail ...) then Detail end
end
proc {Pair R} X Y in R = X#Y R ::: 0#6 X + 2*Y =<: 9 {FD.distribute naive R} end
proc {Larger Old New} New.1 * New.2 >: Old.1 * Old.2 end

%% The three kinds of output.
{Show {Search.one.depth Animal 1 _}#{Search.all Animal 2 _}#{Search.one.depth Nothing 1 _}}
% expect: [ape]#[ape bear cat]#nil
{Show {Map {Search.allS Animal 0 _} Space.merge}}   % expect: [ape bear cat]
[Make] = {Search.one.depthP fun {$} f(_) end 1 _}
{Make}.1 = 1
{Show {Make}}   % expect: f(_)
{Show {Map {Search.best.babP Pair Larger 2 _} fun {$ P} {P} end}#{Map {Search.best.restartS Pair Larger 2 _} Space.merge}}
% expect: [5#2]#[5#2]

%% An order gets its own copy of a solution that has variables or state.
{Show {Map {SearchBest fun {$} N = choice 1 [] 3 [] 2 end in N#{NewCell N}#_ end
            proc {$ Old New} {Assign Old.2 0} Old.3 = used New.1 > Old.1 = true end}
       fun {$ N#C#Free} N#@C#Free end}}   % expect: [3#3#_]

%% Limits on depth and on discrepancies.
proc {TwoDeep X} choice {Nothing X} [] {Nothing X} end end
{Show [{Search.one.bound Nothing 1 1 _} {Search.one.bound TwoDeep 1 1 _} {Search.one.bound TwoDeep 2 1 _}]}
% expect: [nil cut nil]
{Show {Search.one.bound Animal 1 1 _}#{Search.one.bound Animal 2 1 _}}   % expect: [cat]#[ape]
{Show {Search.one.iter proc {$ X} choice {Endless X} [] {Animal X} end end 1 _}#{Search.one.iter TwoDeep 1 _}}
% expect: [cat]#nil
fun {Bit} choice 0 [] 1 end end
fun {Among Wanted} fun {$} Bits = [{Bit} {Bit} {Bit}] in {Member Bits Wanted} = true Bits end end
{Show {Map [0 1 2] fun {$ Most} {Search.one.lds {Among [[0 1 1]]} Most _} end}}   % expect: [nil nil [[0 1 1]]]
{Show {Search.one.lds {Among [[0 1 1] [1 0 0]]} 9 _}#{Search.one.lds TwoDeep 1000000000 _}}   % expect: [[1 0 0]]#nil

%% Best first: a cost that never overestimates gives the cheapest solution.
proc {Change R} A B C in
   R = r(coins:[A B C] count:{FD.decl})
   R.coins ::: 0#30
   A + 6*B + 10*C =: 24
   R.count =: A + B + C
   {FD.distribute naive R.coins}
end
{Show {Search.one.bestFirst Change fun {$ R} R.count end 1 _}}
% expect: [r(coins:[0 4 0] count:4)]
{Show {Raised proc {$} _ = {Search.one.bestFirst Animal fun {$ R} R + 1 end 1 _} end}.1}   % expect: cost

%% Lazy search does no more than is needed.
Visits = {NewPort Visited}
Naturals = {Search.lazy proc {$ N} N = {From 0} {Send Visits N} end}
Visited
{Show {List.take Naturals 3}#{IsDet {List.drop Visited 3}}}   % expect: [0 1 2]#false
{Show {Length {Search.lazy Animal}}}   % expect: 3

%% Killing: each engine gives what it has found by then.
fun {Killed Run}
   Kill
   Result = thread {Run Kill} end
in
   {Delay 5} {Kill} {Wait {Length Result}} Result
end
proc {Any _ _} skip end
{Show {Map [fun {$ K} {Search.one.depth Endless 1 K} end
            fun {$ K} {Search.one.iter Endless 3 K} end
            fun {$ K} {Search.one.bound Endless 1000 3 K} end
            fun {$ K} {Search.one.lds Endless 3 K} end
            fun {$ K} {Search.one.bestFirst Endless fun {$ _} 0 end 1 K} end] Killed}}
% expect: [nil nil nil nil nil]
fun {KilledBelow Run}
   Kill Signal
   Alarm = {NewPort Signal}
   Result = thread {Run proc {$ X} choice X = 1 [] {Send Alarm unit} {Endless X} end end Kill} end
in
   {Wait Signal} {Kill} {Wait {Length Result}} Result
end
{Show {KilledBelow fun {$ P K} {Search.all P 1 K} end}#{KilledBelow fun {$ P K} {Search.best.bab P Any 1 K} end}}
% expect: [1]#[1]

%% Search.object
E = {New Search.object script(Animal rcd:2)}
{Show [{E next($)} {Map {E nextS($)} Space.merge} [{{E nextP($)}.1}] {E next($)} {E last($)}]}
% expect: [[ape] [bear] [cat] nil nil]
{E script(Pair Larger)}
{Show [{E next($)} {E next($)} {E last($)} {E next($)}]}   % expect: [[0#0] [1#1] [5#2] nil]
{E script(Animal)} {E clear}
{Show {E next($)}}   % expect: nil

%% A stopped object goes on where it was, and has not lost the solution that it had passed.
Gate Signal
Alarm = {NewPort Signal}
{E script(proc {$ X} choice X = 1 [] {Send Alarm unit} {Wait Gate} {Nothing X} end end)}
Stopped = thread {E last($)} end
{Wait Signal} {E stop} Gate = open {Wait Stopped}
{Show Stopped#{E last($)}}   % expect: stopped#[1]

%% Threads that ask at once each get a solution of their own.
{E script(fun {$} {From 1} end)}
{Show {Sort {Map {Map [a b c d] fun {$ _} thread {E next($)} end end} fun {$ [N]} N end} Value.'<'}}
% expect: [1 2 3 4]

%% Bad arguments are named.
{Show {Raised proc {$} _ = {Search.all Animal far _} end}.4#{Raised proc {$} _ = {Search.best.babS Animal 3 1 _} end}.2}
% expect: 'int, adaptive(int) or auto'#'Search.best.babS'
{Show {Raised proc {$} _ = {SearchOne Larger} end}.4#{Raised proc {$} {E script(Animal Animal)} end}.5}
% expect: 'procedure/1'#2

%% A script that does not repeat itself is reported.
Width = {NewCell 2}
{E script(proc {$ X} choice X = {Space.choose @Width} [] fail end end rcd:10)}
{Show {E next($)}}   % expect: [1]
Width := 3
{Show {Raised proc {$} {E next(_)} end}#{E next($)}}   % expect: search(replay alternatives(2) alternatives(3))#nil
