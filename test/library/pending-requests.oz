%% What `flush` and `close` wait for, and in which order an object serves its requests.
declare
class TextPipe from Open.pipe Open.text end
proc {Say X} {System.showInfo X} end
%% Returns when the new thread has got as far as it can.
proc {Start P}
   T
in
   thread {Thread.this T} {P} end
   for until:{Thread.state T} \= runnable do {Delay 1} end
end
fun {Shell Script} {New TextPipe init(cmd:sh args:['-c' Script])} end
proc {Connect ?Near ?Far}
   Number
in
   thread Far = {New Open.socket server(port:Number)} end
   Near = {New Open.socket client(port:Number)}
   {Wait Far}
end

%% The answer comes later than a closed pipe's process is allowed to live.
local P = {Shell 'sleep 1.2; echo late'}  Got in
   {Start proc {$} {P getS(Got)} end}
   {P close}
   {Say Got}                                            % expect: late
end
local P = {Shell sort}  Got  Word in
   {Start proc {$} {P read(list:Got size:all)} end}
   {Start proc {$} {P putS(Word)} end}
   thread {Delay 20} Word = unsorted end
   {P close}
   {System.printInfo Got}                               % expect: unsorted
end
local P = {Shell 'exec sleep 1000'}  Got in
   {Start proc {$} {P getS(Got)} end}
   {Start proc {$} {P close} end}
   {P close(true)}
   {Wait Got} {Show Got}                                % expect: false
end
local P = {Shell cat}  Got in
   {Start proc {$} {P getS(Got)} end}
   {P flush(how:[send])}
   thread {Delay 20} {P putS(echo)} end
   {P flush}
   {Show {IsDet Got}}                                   % expect: true
   {Show try {P flush(how:nil)} no catch system(open(Kind ...) ...) then Kind end}   % expect: illegalFlags
   {P close}
end

local Near Far First Got in
   {Connect Near Far}
   {Start proc {$} {Near write(vs:First)} end}
   {Start proc {$} {Near send(vs:b)} end}
   {Start proc {$} {Far read(list:Got size:all)} end}
   thread {Delay 20} First = a end
   {Near flush(how:[send])}
   {Show {IsDet First}}                                 % expect: true
   thread {Delay 20} {Near close} end
   {Far flush(how:[receive])}
   {Say if {IsDet Got} then Got else unread end}        % expect: ab
end
local Near Far Got in
   {Connect Near Far}
   {Start proc {$} {Near read(list:Got)} end}
   {Near shutDown(how:[receive])} {Near flush}
   {Show Got}                                           % expect: nil
end
local F = {New Open.file init(name:late flags:[write create])}  Text in
   {Start proc {$} {F write(vs:Text)} end}
   thread {Delay 20} Text = kept end
   {F close}
   {Say {{New Open.file init(name:late)} read(list:$)}}   % expect: kept
end

%% A connection starts from the port that the socket was bound to.
for Host in ['127.0.0.1' localhost] Peer in [localhost '127.0.0.1'] do
   Server = {New Open.socket init}
   Client = {New Open.socket init}
   Number = {Client bind(host:Host port:$)}
in
   {Client connect(host:Peer port:{Server bind(port:$)})}
   {Show {Server accept(port:$)} == Number}
   {Client close} {Server close}
end
% expect: true
% expect: true

{Say {{Shell 'for i in 1 2 3; do printf o$i; printf e$i >&2; done'} read(list:$ size:all)}}   % expect: o1e1o2e2o3e3
{OS.putEnv 'TMPDIR' absent}
{Say {{Shell 'printf a >&2; printf b; printf c >&2'} read(list:$ size:all)}}   % expect: abc
{Application.exit 0}
