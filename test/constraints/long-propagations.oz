%% A propagation that takes too long for one turn is taken up again, and no program can tell.
declare
%% Each turn round the cycle takes one from each bound, until the domains end.
Sup = 10000000
proc {Cycle X Y} [X Y] ::: 0#Sup X <: Y Y <: X end
%% The same, with an end at 1200000 unless Switch is 0.
proc {Ladder Switch X}
   Y = {FD.int 0#Sup}
in
   X :: 0#Sup
   Switch :: 0#1
   Y =: X + Switch
   X >=: {FD.min Y 1200000}
end
fun {Outcome Tell} try {Tell} told catch failure(...) then failure end end

{Show {Outcome proc {$} {Cycle _ _} end}}   % expect: failure
{Show {SearchOne proc {$ X} {Cycle X _} end}}   % expect: nil

%% By a unification, at the top level and in a space.
{Show local Switch X in {Ladder Switch X} Switch = 1 {FD.reflect.min X} end}   % expect: 1200000
{Show {SearchOne fun {$} Switch X in {Ladder Switch X} Switch = 1 {FD.reflect.min X} end}}   % expect: [1200000]

%% By a distributor's choice.
{Show {SearchAll fun {$} Switch X in {Ladder Switch X} {FD.distribute naive [Switch]} {FD.reflect.min X} end}}
% expect: [0 1200000]

%% By what an ancestor tells, and by a merge.
Outer = {FD.int 0#1}
Child = {Space.new proc {$ X} {Ladder Outer X} end}
Outer = 1
{Wait {Space.ask Child}}
{Show {FD.reflect.min {Space.merge Child}}}   % expect: 1200000

%% Other threads get their turns meanwhile.
Done
Turns = thread for while:{IsFree Done} sum:Add do {Add 1} {Thread.preempt {Thread.this}} end end
Done = {Outcome proc {$} {Cycle _ _} end}
{Show Turns > 0}   % expect: true
