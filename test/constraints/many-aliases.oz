%% So many unifications of a long constraint's variables that it is not posted again for each.
declare
Size = 1500
proc {AllEqual Xs} for X in Xs.2 do X = Xs.1 end end

{Show {SearchAll proc {$ Root}
                    Xs = {FD.list Size 0#9}
                 in
                    {FD.sum Xs '=<:' 2 * Size + 1}
                    {FD.sum Xs '>=:' Size}
                    {AllEqual Xs}
                    Root = Xs.1
                    {FD.distribute naive [Root]}
                 end}}   % expect: [1 2]

%% A distributor that was posted on them first.
{Show {SearchAll proc {$ Root}
                    Xs = {FD.list Size 0#2}
                 in
                    Root = {List.last Xs}
                    thread {FD.distribute naive Xs} end
                    {Thread.preempt {Thread.this}}
                    {AllEqual Xs}
                 end}}   % expect: [0 1 2]

%% The last pair is found equal, and a space in which the constraint is entailed is entailed.
{Show {SearchOne proc {$ Root}
                    Xs = {FD.list Size 0#9}
                    [A B] = {FD.list 2 0#1}
                 in
                    {FD.sum Xs '=<:' 5 * Size}
                    {AllEqual Xs}
                    {FD.distinct A|B|{List.number 2 Size 1}}
                    A = B
                    {FD.distribute naive [A]}
                 end}}   % expect: nil
{Show {Space.askVerbose {Space.new proc {$ _}
                                      Xs = {FD.list Size 0#9}
                                   in
                                      {FD.sum Xs '=<:' 5 * Size}
                                      {AllEqual Xs}
                                      Xs.1 <: 3
                                   end}} == succeeded(entailed)}   % expect: true

%% Merged, collected and told more.
Xs = {SearchOne proc {$ Root} Root = {FD.list Size 0#9} {FD.sum Root '=<:' 5 * Size} {AllEqual Root} end}.1
{System.gcDo}
{Show try Xs.1 = 6 told catch failure(...) then failure end}   % expect: failure
