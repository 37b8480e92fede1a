declare
Distributors = [firstsDist lastsDist firstsLastsDist taskIntervalsDistP taskIntervalsDistO]
Seed = {NewCell 11}
fun {Below N}
   Seed := @Seed * 48271 mod 2147483647
   @Seed mod N
end
fun {Sorted Solutions} {Sort {Map Solutions fun {$ S} {Record.foldL S fun {$ Code X} 16*Code + X end 0} end} Value.'<'} end

%% Five tasks, some of no length, on two resources that share one of them.
fun {RandomShop}
   Names = starts(a b c d e)
in
   shop(resources:[[1 2 3 4] [5 4]]
        durations:{Record.map Names fun {$ _} {Below 3} end}
        windows:{Record.map Names fun {$ _} Low = {Below 4} in Low#(Low + {Below 5}) end})
end

fun {Script shop(resources:Resources durations:Durations windows:Windows) Modules}
   proc {$ Starts}
      Starts = {Record.map Windows FD.int}
      for Name in Modules do {Schedule.Name Resources Starts Durations} end
      {FD.distribute naive Starts}
   end
end

%% What reified constraints find.
fun {Expected Shop}
   {SearchAll proc {$ Starts}
                 Starts = {Record.map Shop.windows FD.int}
                 for Tasks in Shop.resources do
                    for A in Tasks do
                       for B in Tasks do
                          if A < B then
                             (Starts.A + Shop.durations.A =<: Starts.B) + (Starts.B + Shop.durations.B =<: Starts.A) >: 0
                          end
                       end
                    end
                 end
                 {FD.distribute naive Starts}
              end}
end

% Every distributor finds each schedule once, alone or with a propagator, and also by recomputation
declare
Total = {NewCell 0}
for _ in 1..8 do
   Shop = {RandomShop}
   Schedules = {Sorted {Expected Shop}}
in
   Total := @Total + {Length Schedules}
   for Dist in Distributors  Propagator in [serializedDisj serialized taskIntervals serialized serializedDisj] do
      if {Sorted {SearchAll {Script Shop [Dist]}}} \= Schedules then {Show wrong(Dist Shop)} end
      if {Sorted {Search.all {Script Shop [Propagator Dist]} 4 _}} \= Schedules then {Show wrong(Propagator Dist Shop)} end
   end
end
{Show @Total > 100} % expect: true

% Tasks have any names, and a distributor's choice survives an injection and a merge
declare
Odd = {NewName}
Durations = durations(Odd:4 x:3 7:2)
Resources = machines(only:tasks(Odd x 7) idle:nil)
fun {Begun Dist}
   {Space.new proc {$ Starts}
                 Starts = {FD.record starts [Odd x 7] 0#7}
                 {Schedule.Dist Resources Starts Durations}
                 {FD.assign min Starts}
              end}
end
fun {Finished S}
   {Map {SearchAll proc {$ Starts} Starts = {Space.merge {Space.clone S}} end} fun {$ R} R.Odd + 10*R.x + 100*R.7 end}
end
for Dist in Distributors do S = {Begun Dist} in
   {Wait {Space.ask S}}
   {Space.inject S proc {$ Starts} Starts.x >: 4 end}
   {Show {Sort {Finished S} Value.'<'}}
end
% expect: [62 460]
% expect: [62 460]
% expect: [62 460]
% expect: [62 460]
% expect: [62 460]

% The rules differ in strength
declare
fun {Narrowed Name Windows Durations}
   Starts = {Record.map Windows FD.int}
in
   {Schedule.Name [{Arity Windows}] Starts Durations}
   Starts.1
end
{Show {Map [serializedDisj serialized] fun {$ Name} {Narrowed Name t(0#20 1#7 1#7) t(4 4 4)} end}}
% expect: [_{0#20} _{9#20}]
{Show {Map [serialized taskIntervals] fun {$ Name} {Narrowed Name t(1#20 0#5 0#5) t(1 4 4)} end}}
% expect: [_{1#20} _{4#20}]
fun {Shared Name Windows Durations}
   Starts = {Record.map Windows FD.int}
in
   {Schedule.Name [{Arity Windows}] Starts Durations {Record.map Windows fun {$ _} 1 end} [2]}
   Starts.1
end
Cumulatives = [cumulative cumulativeEF cumulativeTI]
{Show {Map Cumulatives fun {$ Name} {Shared Name t(0#9 0#2 0#2 0#2 0#2) t(2 2 2 2 2)} end}}
% expect: [_{0#9} _{4#9} _{4#9}]
{Show {Map Cumulatives fun {$ Name} {Shared Name t(1#9 1#3 1#3 1#3 0#3) t(4 2 2 2 3)} end}}
% expect: [_{1#9} _{3#9} _{5#9}]
[X Y] = {FD.list 2 0#10}
{Schedule.disjoint X 8 Y 8}
{Show X} % expect: _{0#10}
X >: 2
{Show X#Y} % expect: _{8#10}#_{0#2}

% A resource that is used in full
declare
Sides = sides(2 1 1)
{Show {SearchAll proc {$ Starts}
                    Starts = starts(0 {FD.int 0#9} {FD.int 0#9})
                    {Schedule.cumulative [[1 2 3]] Starts Sides Sides [2]}
                    {Schedule.cumulativeUp [[1 2 3]] Starts Sides Sides [2]}
                    {FD.distribute naive Starts}
                 end}}
% expect: [starts(0 2 2)]

% Wrong arguments
declare
proc {Try P}
   try {P} {Show accepted}
   catch error(kernel(type Operation _ _ Position Remark) ...) then {Show Operation#Position#Remark}
   [] error(Other ...) then {Show Other}
   end
end
S = {FD.record s [a b] 0#9}
D = d(a:1 b:2)
{Try proc {$} {Schedule.serialized [[a 1.5]] S D} end} % expect: 'Schedule.serialized'#1#'element 2 is no task name'
{Try proc {$} {Schedule.serialized [[a a]] S D} end}
% expect: 'Schedule.serialized'#1#'the task a is on one resource twice'
{Try proc {$} {Schedule.serialized [a b] S D} end}
% expect: 'Schedule.serialized'#1#'a is a task, where the vector of the tasks of a resource belongs'
{Try proc {$} {Schedule.taskIntervals [[a b]] s(a:S.a) D} end}
% expect: 'Schedule.taskIntervals'#2#'it has no field for the task b'
{Try proc {$} {Schedule.serializedDisj [[a b]] S d(a:1 b:~2)} end}
% expect: 'Schedule.serializedDisj'#3#'the field for the task b is no int in 0..134217726'
{Try proc {$} {Schedule.cumulative [[a b]] S D 3 [1]} end} % expect: 'Schedule.cumulative'#4#''
{Try proc {$} {Schedule.cumulativeEF [[a b]] S D D [1 2]} end}
% expect: 'Schedule.cumulativeEF'#5#'the vectors must be of one length, but have 1 and 2 elements'
{Try proc {$} {Schedule.firstsDist [[a b]] S D} end} % expect: kernel(spaceTopLevel 'Schedule.firstsDist')
