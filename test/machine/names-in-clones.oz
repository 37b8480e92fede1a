%% Random histories of cloning, injecting, committing and merging. Each space that comes of one is compared with
%% the same steps run at the top level, where nothing is cloned or renamed.
declare
State = {NewCell 0}
fun {Random N} State := (@State * 1103515245 + 12345) mod 2147483648 @State div 65536 mod N end
fun {OneOf Xs} {Nth Xs 1 + {Random {Length Xs}}} end

Kinds = [name name name outer pair list record record cell assign closure dictionary object port send chunk
         waiter 'lazy' open space long]
fun {RandomSteps}
   for collect:C _ in 1..1 + {Random 8} do {C step({OneOf Kinds} {Random 99} {Random 99} {NewName})} end
end

%% A world is a cell with a list of values. A step makes one more from earlier ones.
proc {Apply World Go step(Kind I J Outer)}
   fun {Pick Test N}
      case {Filter @World fun {$ V} {IsDet V} andthen {Test V} end}
      of nil then none
      [] Fit then {Nth Fit 1 + N mod {Length Fit}}
      end
   end
   fun {Any _} true end
   A = {Pick Any I}
   B = {Pick Any J}
   K = {Pick IsName I}
   L = {Pick IsName J}
   Made =
   case Kind
   of name then {NewName}
   [] outer then Outer
   [] pair then A#B
   [] list then [1 A 2 B]
   [] long then long({Append {List.number 1 150 1} [K]})
   [] record then {List.toRecord K [L#A Outer#B plain#K]}
   [] cell then {NewCell A}
   [] assign then C = {Pick IsCell I} in if C \= none then C := B end done
   [] closure then fun {$} A#L end
   [] dictionary then D = {NewDictionary} in D.K := A D.L := B D.Outer := K D
   [] object then
      {New class $
              attr !K:A !Outer:B plain:L
              feat !L:K
              meth init skip end
              meth !Outer($) @K#@Outer#@plain#self.L end
              meth !K($) {self Outer($)} end
              meth show($) {self K($)} end
           end init}
   [] port then Stream in port({NewPort Stream} Stream)
   [] send then
      case {Pick fun {$ V} {IsRecord V} andthen {Label V} == port end I} of port(P _) then {Send P B} else skip end
      done
   [] chunk then chunk({NewChunk wrapped(K:A)} K)
   [] waiter then Start in later(Start thread {Wait Start} A#K end)
   [] 'lazy' then later(_ {ByNeed fun {$} B#L end})
   [] open then R in R^K = A R^Outer = L open(R K Outer)
   [] space then S = {Space.new proc {$ R} N = {NewName} in R = inner(N:K K:N) end} in {Wait {Space.ask S}} S
   [] blocked then later(_ thread {Wait Go} A#K end)
   [] busy then later(_ thread for _ in 1..60000 do skip end B#L end)
   end
in
   World := Made|@World
end

%% All that a program can see of some worlds. Names are numbered as they are met, so equal ones have equal numbers.
fun {Describe Worlds}
   Seen = {NewDictionary}
   Opened = {NewCell nil}
   fun {Number Name}
      if {Not {Dictionary.member Seen Name}} then Seen.Name := {Length {Dictionary.keys Seen}} end
      Seen.Name
   end
   fun {RootOf S}
      case {Filter @Opened fun {$ Known#_} Known == S end}
      of [_#Root] then Root
      else Root = {Space.merge S} in Opened := S#Root|@Opened Root
      end
   end
   fun {Sent Stream} if {IsDet Stream} then Stream.1|{Sent Stream.2} else nil end end
   fun {See Depth V}
      fun {Part X} {See Depth - 1 X} end
      fun {Entries Pairs} {Map Pairs fun {$ F#X} {See 1 F}#{Part X} end} end
   in
      if Depth == 0 then cut
      elseif {IsName V} then name({Number V})
      elseif {IsCell V} then cell({Part @V})
      elseif {IsProcedure V} then closure({Part {V}})
      elseif {IsDictionary V} then dictionary({Entries {Dictionary.entries V}})
      elseif {IsObject V} then object({Part {V show($)}})
      elseif {Space.is V} then space({Part {RootOf V}})
      else
         case V
         of port(_ Stream) then port({Map {Sent Stream} Part})
         [] chunk(C K) then chunk({Part C.K})
         [] long(Xs) then long({Part {List.last Xs}})
         [] later(Start X) then Start = unit {Wait X} later({Part X})
         [] open(R K Outer) then open({Part R^K} {Part R^Outer})
         elseif {IsRecord V} andthen {Width V} > 0 then
            record({See 1 {Label V}} {Entries {Map {Arity V} fun {$ F} F#V.F end}})
         else V
         end
      end
   end
in
   {Map Worlds fun {$ World} {Map @World fun {$ V} {See 4 V} end} end}
end

%% Gives the worlds of the merged spaces, and the steps that have led to each.
proc {Experiment Go ?Worlds ?Histories}
   proc {Run World Steps} for Step in Steps do {Apply World Go Step} end end
   First = step(name 0 0 unit)|{RandomSteps}
   Forks = for collect:C _ in 1..3 do {C {RandomSteps}#{RandomSteps}} end
   proc {Script World}
      World = {NewCell nil}
      {Run World First}
      for Left#Right in Forks do choice {Run World Left} [] {Run World Right} end end
   end
   Nodes = {NewCell [node({Space.new Script} {NewCell First} {NewCell Forks})]}
   proc {Extend node(S History _) Steps}
      {Space.inject S proc {$ World} {Run World Steps} end}
      History := {Append @History Steps}
   end
in
   for _ in 1..12 do
      Node = {OneOf @Nodes}
      node(S History Left) = Node
      Status = {Space.ask S}
   in
      case {Random 7}
      of 0 then {Extend Node {RandomSteps}}
      [] 1 then
         Within = {Space.new fun {$} {Space.merge {Space.clone S}} end}
      in
         if Status == succeeded then Nodes := node(Within {NewCell @History} {NewCell nil})|@Nodes end
      [] Dice andthen Dice < 5 andthen Status \= succeeded then
         Taken = 1 + {Random 2}
      in
         {Space.commit S Taken}
         History := {Append @History @Left.1.Taken}
         Left := @Left.2
      else Nodes := node({Space.clone S} {NewCell @History} {NewCell @Left})|@Nodes
      end
   end
   Worlds =
   {Map @Nodes
    fun {$ Node}
       node(S History Left) = Node
    in
       for Fork in @Left do {Wait {Space.ask S}} {Space.commit S 1} History := {Append @History Fork.1} end
       {Wait {Space.ask S}}
       case {Random 6}
       of 0 then {Extend Node [step(blocked {Random 99} {Random 99} unit)]}
       [] 1 then {Extend Node [step(busy {Random 99} {Random 99} unit)]}
       else skip
       end
       {Space.merge S}
    end}
   Histories = {Map @Nodes fun {$ node(_ History _)} @History end}
end

fun {Agrees Seed}
   Go Worlds Histories
in
   State := Seed
   {Experiment Go Worlds Histories}
   Go = unit
   {Thread.preempt {Thread.this}}
   {Describe Worlds} ==
   {Describe {Map Histories
              proc {$ Steps World} World = {NewCell nil} for Step in Steps do {Apply World Go Step} end end}}
end

{Show for collect:C Seed in 1..24 do if {Not {Agrees Seed}} then {C Seed} end end}   % expect: nil

%% A name is itself wherever it stands in a solution.
proc {Script Root}
   Key = {NewName}
in
   Root = solution(Key table(Key:1) [Key Key] {Map [1 2 3] fun {$ I} I#Key end} Key(1))
   choice skip [] skip end
end
Solutions = {SearchAll Script}
for solution(Key Table Keys Pairs Labelled) in Solutions do
   {Show [{HasFeature Table Key} Keys.1 == Key {All Pairs fun {$ _#K} K == Key end} {Label Labelled} == Key]}
end
% expect: [true true true true]
% expect: [true true true true]
{Show Solutions.1.1 == Solutions.2.1.1}   % expect: false

%% A clone that is made inside its twin has other names than the twin.
Original = {Space.new fun {$} {NewName}#_ end}
{Wait {Space.ask Original}}
Twin = {Space.clone Original}
{Space.inject Twin
 proc {$ Own#Verdict}
    Inner = {Space.clone Original}
 in
    {Space.inject Inner proc {$ Name#IsSame} IsSame = Name == Own end}
    Verdict = {Space.merge Inner}.2
 end}
{Wait {Space.ask Twin}}
{Show {Space.merge Twin}.2}   % expect: false
