%% A search tree that is explored piece by piece, in any order, and can give the space of any of its nodes.
%% Few nodes keep a space. The others are recomputed from the nearest ancestor that does.
functor
export new:NewTree
define
   NoBound = bound(rank:0)

   fun {IsSolution Kind} Kind == solved orelse Kind == stuck end

   %% Whether a node keeps its space, at a recomputation distance of none, full or an integer.
   fun {Keeps Distance Depth}
      Depth == 0 orelse Distance == none orelse (Distance \= full andthen Depth mod Distance == 0)
   end

   class Node
      feat tree id parent alternative depth
      attr
         kind: unexplored   % or choice, failed, solved, stuck, suspended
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

      %% A space of this node that the caller may use up.
      meth space($)
         if @space \= unit then {`Space.clone` @space}
         else {`Boot.countRecomputation`} Node,Compute(unit $)
         end
      end

      %% Spare is a space of the parent, or unit.
      meth Compute(Spare $)
         if self.parent == unit then
            {`Space.new` self.tree.script}
         else
            S = if Spare == unit then {self.parent space($)} else Spare end
            Bound = @bound
            Order = self.tree.order
         in
            if Bound.rank > {self.parent get(bound $)}.rank then
               {`Space.inject` S proc {$ Root} {Order Bound.solution Root} end}
            end
            {`Space.commit` S self.alternative}
            S
         end
      end

      %% Explores this node and those below it, depth first, until Search.stop is bound.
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
         S = Node,Compute(Spare $)
         Status = {`Space.askVerbose` S}
      in
         if {IsDet Status} then skip else {WaitOr Status Search.stop} end
         if {IsDet Search.stop} orelse @kind \= unexplored then
            {`Space.kill` S}
            unit
         else
            Node,Settle(Search S Status $)
         end
      end

      meth Settle(Search S Status $)
         %% Asking is what makes a node count in the machine's statistics.
         if {Label Status} \= suspended then {Wait {`Space.ask` S}} end
         case Status
         of failed then Node,Become(failed S) unit
         [] succeeded(How) then
            if self.tree.order \= unit then
               (self.tree.best) := bound(rank:@(self.tree.best).rank + 1 solution:{`Space.merge` {`Space.clone` S}})
            end
            if self.depth == 0 then space := S end
            Node,Become(if How == entailed then solved else stuck end S)
            if Search.goal == next then Search.stop = unit end
            unit
         [] alternatives(Count) then
            IsKept = {Keeps @(self.tree.options).search self.depth}
         in
            children := {NewChildren self Count}
            if IsKept then space := S end
            Node,Become('choice' S)
            if IsKept then unit else S end
         [] suspended(_) then
            %% The node changes when its space becomes stable, even if the search has stopped by then.
            Settled
         in
            Node,Become(suspended S)
            thread
               {Wait {`Space.ask` S}}
               Node,Settle(Search S {`Space.askVerbose` S} _)
               Settled = unit
            end
            {WaitOr Settled Search.stop}
            unit
         end
      end

      meth Become(Kind S)
         kind := Kind
         hasSolution := {IsSolution Kind}
         finished := (Kind == failed orelse @hasSolution)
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
      {New Node init({Adjoin Setting tree(size:{NewCell 1} best:{NewCell NoBound})} 0 unit 0)}
   end
end
