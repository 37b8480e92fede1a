%% The three basic engines. They keep a clone of every node on the way to the current one, and cannot be
%% stopped, which makes them the shortest and the fastest. Held counts those clones. Where they would take
%% too much memory, what lies below is left to Search.engine.explore, which recomputes.
functor
import
   Search Space
export
   One All Best
define
   %% A node of a small problem costs little more than the question, so it is asked at few levels.
   fun {IsCrowded S Held}
      Held >= 16 andthen Held mod 16 == 0 andthen {Search.engine.isCrowded S Held}
   end

   fun {One Script}
      {Map {First {Space.new Script} 0} Space.merge}
   end

   %% The first solved space at or below S, in a list, or nil.
   fun {First S Held}
      case {Space.ask S}
      of failed then nil
      [] succeeded then {Space.checkSolved S} [S]
      [] alternatives(N) then
         if {Not {IsCrowded S Held}} then {FirstFrom S 1 N Held}
         elsecase {Search.engine.explore S unit} of Solved#_ then [Solved] [] nil then nil
         end
      end
   end

   fun {FirstFrom S I N Held}
      if I == N then {Space.commit1 S I} {First S Held}
      else Rest = {Space.clone S} in
         {Space.commit1 S I}
         case {First S Held+1} of nil then {FirstFrom Rest I+1 N Held} [] Found then Found end
      end
   end

   proc {All Script ?Solutions}
      {Gather {Space.new Script} 0 Solutions} = nil
   end

   %% Binds the unbound List to the solutions at or below S, and gives its unbound tail.
   fun {Gather S Held List}
      case {Space.ask S}
      of failed then List
      [] succeeded then Tail in
         {Space.checkSolved S}
         List = {Space.merge S}|Tail
         Tail
      [] alternatives(N) then
         if {IsCrowded S Held} then
            {GatherExplored {Search.engine.explore S unit} List}
         else {GatherFrom S 1 N Held List}
         end
      end
   end

   fun {GatherFrom S I N Held List}
      if I == N then {Space.commit1 S I} {Gather S Held List}
      else Rest = {Space.clone S} in
         {Space.commit1 S I}
         {GatherFrom Rest I+1 N Held {Gather S Held+1 List}}
      end
   end

   fun {GatherExplored Found List}
      case Found
      of nil then List
      [] Solved#More then Tail in
         List = {Space.merge Solved}|Tail
         {GatherExplored {More} Tail}
      end
   end

   fun {Best Script Order}
      Record = {Improve {Space.new Script} Order unit nil 0}
   in
      {Search.engine.forgetBest}
      if Record == unit then nil else [{Space.merge Record.space}] end
   end

   %% Record is the best solved space so far with its bound, or unit; S has been told that bound. Open has
   %% the nodes to come back to, the deepest first, as open(Space NextAlternative Alternatives RecordItKnows).
   fun {Improve S Order Record Open Held}
      case {Space.ask S}
      of failed then {Resume Open Held Order Record}
      [] succeeded then
         {Space.checkSolved S}
         New = {NewRecord S Order}
      in
         {Resume {Refute Open Held New} Held Order New}
      [] alternatives(N) then
         if {IsCrowded S Held} then
            {ImproveExplored {Search.engine.explore S Order} Order Record Open Held}
         else {ImproveFrom S 1 N Order Record Open Held}
         end
      end
   end

   fun {NewRecord Solved Order}
      Bound = {Search.engine.betterThan Solved Order}
   in
      {Search.engine.noteBest Solved}
      record(space:Solved bound:Bound)
   end

   fun {ImproveFrom S I N Order Record Open Held}
      if I == N then {Space.commit1 S I} {Improve S Order Record Open Held}
      else Rest = {Space.clone S} in
         {Space.commit1 S I}
         {Improve S Order Record open(Rest I+1 N Record)|Open Held+1}
      end
   end

   fun {ImproveExplored Found Order Record Open Held}
      case Found
      of nil then {Resume Open Held Order Record}
      [] Solved#More then New = {NewRecord Solved Order} in
         {ImproveExplored {More} Order New {Refute Open Held New} Held}
      end
   end

   fun {Resume Open Held Order Record}
      case Open
      of nil then Record
      [] open(S I N Known)|Above then
         if Known \= Record then {Space.inject S Record.bound} end
         {ImproveFrom S I N Order Record Above Held-1}
      end
   end

   %% Fails those of the first Count open nodes that a new record rules out. Such a node takes all the deeper
   %% ones along, so bisection finds them, and most need not be told. They stay, as leaves of the tree.
   fun {Refute Open Count Record}
      if Count == 0 then Open
      else
         Half = Count div 2
         Deeper
         open(S I N _)|Above = {List.takeDrop Open Half ?Deeper}
         Told = open(S I N Record)
         fun {Fail open(_ Next Last _)} open({Space.clone S} Next Last Record) end
      in
         {Space.inject S Record.bound}
         if {Search.engine.stableStatus S} == failed then
            {Append {Map Deeper Fail} Told|{Refute Above Count-Half-1 Record}}
         else {Append {Refute Deeper Half Record} Told|Above}
         end
      end
   end
end
