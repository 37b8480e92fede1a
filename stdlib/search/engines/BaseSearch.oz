%% The three basic engines. They keep a clone of every node on the way to the current one, and cannot be
%% stopped, which makes them the shortest and the fastest.
functor
export
   One All Best
define
   fun {One Script}
      {Map {First {`Space.new` Script}} `Space.merge`}
   end

   %% The first solved space at or below S, in a list, or nil.
   fun {First S}
      case {`Space.ask` S}
      of failed then nil
      [] succeeded then {`Boot.checkSolved` S} [S]
      [] alternatives(N) then {FirstFrom S 1 N}
      end
   end

   fun {FirstFrom S I N}
      if I == N then {`Space.commit1` S I} {First S}
      else Rest = {`Space.clone` S} in
         {`Space.commit1` S I}
         case {First S} of nil then {FirstFrom Rest I+1 N} [] Found then Found end
      end
   end

   proc {All Script ?Solutions}
      {Gather {`Space.new` Script} Solutions} = nil
   end

   %% Binds the unbound List to the solutions at or below S, and gives its unbound tail.
   fun {Gather S List}
      case {`Space.ask` S}
      of failed then List
      [] succeeded then Tail in
         {`Boot.checkSolved` S}
         List = {`Space.merge` S}|Tail
         Tail
      [] alternatives(N) then {GatherFrom S 1 N List}
      end
   end

   fun {GatherFrom S I N List}
      if I == N then {`Space.commit1` S I} {Gather S List}
      else Rest = {`Space.clone` S} in
         {`Space.commit1` S I}
         {GatherFrom Rest I+1 N {Gather S List}}
      end
   end

   fun {Best Script Order}
      Record = {Improve {`Space.new` Script} Order unit nil}
   in
      {`Boot.forgetBest`}
      if Record == unit then nil else [{`Space.merge` Record.space}] end
   end

   %% Record is the best solved space so far with its bound, or unit; S has been told that bound. Open has
   %% the nodes to come back to, the deepest first, as open(Space NextAlternative Alternatives RecordItKnows).
   fun {Improve S Order Record Open}
      case {`Space.ask` S}
      of failed then {Resume Open Order Record}
      [] succeeded then
         {`Boot.checkSolved` S}
         New = record(space:S bound:{`DepthFirst.betterThan` S Order})
      in
         {`Boot.noteBest` S}
         {Resume {Refute Open {Length Open} New} Order New}
      [] alternatives(N) then {ImproveFrom S 1 N Order Record Open}
      end
   end

   fun {ImproveFrom S I N Order Record Open}
      if I == N then {`Space.commit1` S I} {Improve S Order Record Open}
      else Rest = {`Space.clone` S} in
         {`Space.commit1` S I}
         {Improve S Order Record open(Rest I+1 N Record)|Open}
      end
   end

   fun {Resume Open Order Record}
      case Open
      of nil then Record
      [] open(S I N Known)|Above then
         if Known \= Record then {`Space.inject` S Record.bound} end
         {ImproveFrom S I N Order Record Above}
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
         fun {Fail open(_ Next Last _)} open({`Space.clone` S} Next Last Record) end
      in
         {`Space.inject` S Record.bound}
         if {`DepthFirst.stableStatus` S} == failed then
            {Append {Map Deeper Fail} Told|{Refute Above Count-Half-1 Record}}
         else {Append {Refute Deeper Half Record} Told|Above}
         end
      end
   end
end
