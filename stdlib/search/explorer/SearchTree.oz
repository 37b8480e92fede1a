%% A search tree that is explored piece by piece, in any order, and can give the space of any of its nodes.
%% Few nodes keep a space. The others are recomputed from the nearest ancestor that does.
functor
export new:NewTree Interrupt
define
   NoBound = bound(rank:0)

   fun {IsSolution Kind} Kind == solved orelse Kind == stuck end

   %% Whether a node keeps its space, at a recomputation distance of none, full or an integer.
   fun {Keeps Distance Depth}
      Depth == 0 orelse Distance == none orelse (Distance \= full andthen Depth mod Distance == 0)
   end

   %% Waits until S is stable. Kills it instead once Stop is bound.
   proc {AwaitStable S Stop}
      proc {Await Status}
         if {IsDet Status} then skip else {WaitOr Status Stop} end
         if {Not {IsDet Status}} then {`Space.kill` S}
         elsecase Status of suspended(Next) then {Await Next}
         else skip
         end
      end
   in
      {Await {`Space.askVerbose` S}}
   end

   %% Notes that a node keeps a space like S. When the kept spaces are too many, every other one goes. That happens
   %% again and again, so they lie close together where the search has just been, and far apart where it was long ago.
   proc {NoteKept Node S}
      Kept = Node.tree.kept
      Count#Nodes = @Kept
      fun {AreTooMany Number} {`Search.engine.isCrowded` S 4 * Number} end
   in
      if {AreTooMany Count} then
         Live = {Filter Nodes fun {$ Other} {Other get(space $)} \= unit end}
         Left = if {AreTooMany 2 * {Length Live}} then {EveryOther Live} else Live end
      in
         Kept := ({Length Left} + 1)#(Node|Left)
      else Kept := (Count + 1)#(Node|Nodes)
      end
   end

   fun {EveryOther Nodes}
      case Nodes
      of First|Second|Rest then
         {Second dropSpace}
         First|{EveryOther Rest}
      else Nodes
      end
   end

   class Node
      feat tree id parent alternative depth
      attr
         kind: unexplored   % or choice, failed, raised, solved, stuck, suspended
         children: nil
         space: unit
         bound: NoBound     % the best solution at the time when it was explored
         finished: false    % nothing below it is left to explore
         hasSolution: false

      meth init(Tree Id Parent Alternative)
         self.tree = Tree
         self.id = Id
         self.parent = Parent
         self.alternative = Alternative
         self.depth = if Parent == unit then 0 else Parent.depth + 1 end
      end

      meth get(Attribute $) @Attribute end

      meth dropSpace space := unit end

      %% A space of this node that the caller may use up. It may have failed if Stop is bound.
      meth space($ stop:Stop <= _)
         case @space
         of unit then {`Boot.countRecomputation`} Node,Compute(unit Stop $)
         [] Kept then {`Space.clone` Kept}
         end
      end

      %% The same, but computed from the top, in a space where Prepare has run before the script.
      meth replay(Prepare $)
         Script = self.tree.script
      in
         if self.parent == unit then {`Space.new` proc {$ Root} {Prepare} {Script Root} end}
         else Node,Compute({self.parent replay(Prepare $)} _ $)
         end
      end

      %% Spare is a space of the parent, or unit.
      meth Compute(Spare Stop $)
         if self.parent == unit then
            {`Space.new` self.tree.script}
         else
            S = if Spare == unit then {self.parent space($ stop:Stop)} else Spare end
            Bound = @bound
            Order = self.tree.order
         in
            if Bound.rank > {self.parent get(bound $)}.rank then
               {`Space.inject` S proc {$ Root} {Order Bound.solution Root} end}
            end
            {AwaitStable S Stop}
            {`Space.commit` S self.alternative}
            S
         end
      end

      %% Explores this node and those below it, depth first, until Search.stop is bound.
      %% A tree has one search at a time.
      meth explore(Search Spare <= unit)
         if {Not @finished} andthen {IsFree Search.stop} then
            S = if @kind == unexplored then Node,Expand(Search Spare $) else unit end
         in
            if @kind == 'choice' andthen Search.goal \= step then Node,ExploreChildren(Search S) end
         end
      end

      meth ExploreChildren(Search Spare)
         for Child in @children do
            {Child explore(Search if Child.alternative == 1 then Spare else unit end)}
         end
         if {All @children fun {$ Child} {Child get(finished $)} end} then Node,Finish end
      end

      meth Finish
         Options = @(self.tree.options)
      in
         hasSolution := {Some @children fun {$ Child} {Child get(hasSolution $)} end}
         finished := true
         if {Not {Keeps Options.information self.depth}}
            orelse (Options.failed andthen {Not @hasSolution} andthen self.depth > 0)
         then space := unit
         end
         if self.tree.forgets then
            children := nil
            space := unit
         end
      end

      %% Finds out what kind of node this is. Gives its space if that is still to be had, else unit.
      meth Expand(Search Spare $)
         if self.parent \= unit then bound := @(self.tree.best) end
         S = Node,Compute(Spare Search.stop $)
         Status = {`Space.askVerbose` S}
      in
         if {IsDet Status} then skip else {WaitOr Status Search.stop} end
         if {IsDet Search.stop} then
            {`Space.kill` S}
            unit
         elsecase Status of suspended(_) then
            {WaitOr Node,Suspend(Search S $) Search.stop}
            unit
         else lock self.tree.settling then Node,Settle(Search S Status $) end
         end
      end

      %% The node changes when its space becomes stable, even if the search has stopped by then.
      meth Suspend(Search S ?Settled)
         Tree = self.tree
         proc {Follow}
            {AwaitStable S _}
            lock Tree.settling then
               if {`System.eq` {Dictionary.condGet Tree.suspended self.id unit#unit}.2 S} then
                  {Dictionary.remove Tree.suspended self.id}
                  Node,Settle(Search S {`Space.askVerbose` S} _)
               end
            end
            Settled = unit
         end
      in
         lock Tree.settling then
            Tree.suspended.(self.id) := self#S
            Node,Become(suspended S)
         end
         {`Boot.startSpared` Follow}
      end

      meth unexplore(S)
         {`Space.kill` S}
         Node,Become(unexplored S)
      end

      meth Settle(Search S Status $)
         %% Asking is what makes a node count in the machine's statistics.
         {Wait {`Space.ask` S}}
         case Status
         of failed then
            Node,Become(if {`Boot.raisedAt` S} == unit then failed else raised end S)
            unit
         [] succeeded(How) then
            if self.tree.order \= unit then
               (self.tree.best) := bound(rank:@(self.tree.best).rank + 1 solution:{`Space.merge` {`Space.clone` S}})
            end
            if self.depth == 0 then space := S end
            Node,Become(if How == entailed then solved else stuck end S)
            if Search.goal == next then Search.stop = unit end
            unit
         [] alternatives(Count) then
            Distance = @(self.tree.options).search
            IsKept = {Keeps Distance self.depth}
         in
            children := {NewChildren self Count}
            if IsKept then space := S end
            if IsKept andthen self.depth > 0 andthen Distance \= none then {NoteKept self S} end
            Node,Become('choice' S)
            if IsKept then unit else S end
         end
      end

      meth Become(Kind S)
         kind := Kind
         hasSolution := {IsSolution Kind}
         finished := (Kind == failed orelse Kind == raised orelse @hasSolution)
         {self.tree.observe self S}
      end
   end

   fun {NewChildren Parent Count}
      Tree = Parent.tree
      Last
      First = (Tree.size) := Last
   in
      Last = First + Count
      for Alternative in 1..Count collect:Collect do
         {Collect {New Node init(Tree First + Alternative - 1 Parent Alternative)}}
      end
   end

   %% Gives the top node. Setting has these fields:
   %%   script, order  the order is unit, unless the search is by branch and bound
   %%   options        a cell with options(search:Distance information:Distance failed:Bool)
   %%   observe        is called with each node and its space, when the node's kind is known
   %%   forgets        whether a subtree is dropped once it is explored
   fun {NewTree Setting}
      Own = tree(size:{NewCell 1} best:{NewCell NoBound} kept:{NewCell 0#nil}
                 suspended:{Dictionary.new} settling:{NewLock})
   in
      {New Node init({Adjoin Setting Own} 0 unit 0)}
   end

   %% Each suspended node whose space has begun to run again, and might do so for ever, becomes unexplored.
   proc {Interrupt Top}
      Tree = Top.tree
   in
      lock Tree.settling then
         for Suspended#S in {Dictionary.items Tree.suspended} do
            if {Not {IsDet {`Space.askVerbose` S}}} then
               {Dictionary.remove Tree.suspended Suspended.id}
               {Suspended unexplore(S)}
            end
         end
      end
   end
end
