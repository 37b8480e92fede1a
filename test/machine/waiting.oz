%% A thread that waits alone for one variable has no suspension, and gets one when anything else looks.
declare
fun {Start Action} T in thread T = {Thread.this} {Action} end {Settle T} T end
proc {Settle T} if {Thread.state T} == runnable then {Thread.preempt {Thread.this}} {Settle T} end end
Log = {NewCell nil}
proc {Note X} Log := X|@Log end
fun {Notes} {Reverse Log := nil} end

%% Waiters that come later are woken later.
declare
X
Threads = {Map [a b c] fun {$ Name} {Start proc {$} {Note Name#(X + 1)} end} end}
{Show {System.nbSusps X}}   % expect: 3
X = 1
{ForAll Threads Settle}
{Show {Notes}}   % expect: [a#2 b#2 c#2]

%% It is counted, survives a collection, and follows its variable to another.
declare
X Y
T = {Start proc {$} {Note X + 1} end}
U = {Start proc {$} {Note Y + 2} end}
{System.gcDo}
{Show {System.nbSusps X}#{IsNeeded Y}#{Thread.state U}}   % expect: 1#true#blocked
X = Y
{ForAll [T U] Settle}
Y = 10
{ForAll [T U] Settle}
{Show {Sort {Notes} Value.'<'}}   % expect: [11 12]

%% An exception takes it away, and the old variable does not wake it again.
declare
X Y
T = {Start proc {$} try {Note X + 1} catch stop then {Note Y + 2} end end}
{Thread.injectException T stop}
{Settle T}
{Show {System.nbSusps X}}   % expect: 0
X = 1
{Show {Thread.state T}#{Notes}}   % expect: blocked#nil
Y = 1
{Settle T}
{Show {Notes}}   % expect: [3]

%% A space's binding of the variable does not wake it.
declare
X
T = {Start proc {$} {Note X + 1} end}
S = {Space.new proc {$ _} X = 5 end}
{Wait {Space.askVerbose S}}
{Show {Thread.state T}}   % expect: blocked
{Space.merge S _}
{Settle T}
{Show {Notes}}   % expect: [6]

%% Each clone has its own.
declare
S = {Space.new fun {$} In in In#thread In + 1 end end}
fun {Try N} C = {Space.clone S} in
   {Space.inject C proc {$ Root} Root.1 = N end}
   {Wait {Space.ask C}}
   {Space.merge C}
end
{Show {Map [1 2] Try}}   % expect: [1#2 2#3]

%% A queue keeps its order while it grows, and through a collection.
declare
Go
Threads = {Map {List.number 1 200 1} fun {$ I} {Start proc {$} {Wait Go} {Note I} end} end}
Go = unit
{System.gcDo}
{ForAll Threads Settle}
{Show {Notes} == {List.number 1 200 1}}   % expect: true
