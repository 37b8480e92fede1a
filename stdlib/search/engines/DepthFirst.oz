%% Depth-first search that can be interrupted and taken up again, with recomputation, branch and bound,
%% and a limit on depth. Most engines of Search are a loop around Next.
%%
%% The way from the root to the current node is a stack of edges, the deepest first:
%%
%%    taken, last   the alternative that is being explored, and how many there are
%%    depth         of the node that the edge starts from
%%    count         of the edges up to the root, with this one
%%    copy          that node's space, or unit if it has to be recomputed from the edges below
%%    knows         the latest bound that the node had been told, or unit
%%    told          the one that it was told before the alternative was taken
%%
%% A bound changes the choices that follow it, so recomputation tells it again at the same place.
functor
import
   Search Space
   Thinning at 'Thinning.ozf'
export
   Start Next BetterThan Replay Expect StableStatus
define
   %% Plan is plan(distance:_ isAdaptive:_ pace:_ order:_ limit:_), where the last two may be unit. The distance
   %% stays as it is if the pace is fixed, and while it is roomy. Once it is crowded(_), Thinning sets it.
   fun {Start S Plan}
      visit(S Plan unit nil 0 unit)
   end

   %% Searches on until there is something to report. Each outcome but the last has the state to go on from:
   %% solved(Space State), cut(State) at the limit, stopped(State) once Stop is bound, and exhausted.
   fun {Next State Stop}
      case State
      of visit(S Plan Best Edges Depth Gap) then {Visit S Plan Best Edges Depth Gap Stop}
      [] backtrack(Plan Best Edges) then {Backtrack Plan Best Edges Stop}
      end
   end

   %% Gap is the number of steps from the nearest copy to S, or unit if there is no copy.
   fun {Visit S Plan Best Edges Depth Gap Stop}
      if {IsDet Stop} then stopped(visit(S Plan Best Edges Depth Gap))
      elsecase {Space.ask S}
      of failed then {Backtrack {Thinning.afterLeaf Plan} Best Edges Stop}
      [] succeeded then
         {Space.checkSolved S}
         Bound = if Plan.order == unit then unit else {BetterThan S Plan.order} end
      in
         solved(S backtrack({Thinning.afterLeaf Plan} Bound Edges))
      [] alternatives(N) then
         if Depth == Plan.limit then cut(backtrack(Plan Best Edges))
         else
            IsKept = Gap == unit orelse (Plan.distance >= 1 andthen Gap >= Plan.distance)
            Copy = if IsKept then {Space.clone S} else unit end
            Count = case Edges of Parent|_ then Parent.count + 1 else 1 end
            Path = edge(taken:1 last:N depth:Depth count:Count copy:Copy knows:Best told:Best)|Edges
         in
            {Space.commit1 S 1}
            if {Not IsKept} then {Visit S Plan Best Path Depth+1 Gap+1 Stop}
            elseif Plan.pace == fixed orelse (Plan.pace == roomy andthen {Not {Search.engine.isCrowded Copy Count}})
            then {Visit S Plan Best Path Depth+1 1 Stop}
            else NewPlan#NewPath = {Thinning.afterCopy Plan Path} in
               {Visit S NewPlan Best NewPath Depth+1 1 Stop}
            end
         end
      end
   end

   fun {Backtrack Plan Best Edges Stop}
      case Edges
      of nil then exhausted
      [] edge(taken:Taken last:Last depth:Depth count:Count copy:Copy knows:Knows ...)|Above then
         I = Taken + 1
      in
         if Taken == Last then {Backtrack Plan Best Above Stop}
         elseif Copy == unit andthen Knows \= Best andthen Plan.pace \= fixed andthen {IsRefuted Edges Best} then
            {Backtrack Plan Best {List.drop Above {StepsToCopy Edges 0}} Stop}
         elseif Copy == unit then
            Gap = {StepsToCopy Edges 0}
            Middle = if Plan.isAdaptive then Gap div 2 else 0 end
            NewAbove
            S = {Recompute Above Middle ?NewAbove}
            Edge = edge(taken:I last:Last depth:Depth count:Count copy:unit knows:Knows told:Best)
         in
            {Expect S Last}
            if Knows \= Best then {Space.inject S Best} end
            {Space.commit1 S I}
            {Visit S Plan Best Edge|NewAbove Depth+1 if Middle > 0 then Middle else Gap end + 1 Stop}
         else
            if Knows \= Best then {Space.inject Copy Best} end
            if I == Last then
               %% Nothing else needs the copy, so it is used up. Without the edge, the next copy could never be dropped.
               Path = if Plan.pace \= fixed andthen Plan.pace \= roomy andthen {Thinning.canRecompute Edges} then
                         edge(taken:I last:Last depth:Depth count:Count copy:unit knows:Knows told:Best)|Above
                      else Above
                      end
            in
               {Space.commit1 Copy I}
               {Visit Copy Plan Best Path Depth+1 unit Stop}
            else
               S = {Space.clone Copy}
               Edge = edge(taken:I last:Last depth:Depth count:Count copy:Copy knows:Best told:Best)
            in
               {Space.commit1 S I}
               {Visit S Plan Best Edge|Above Depth+1 1 Stop}
            end
         end
      end
   end

   fun {StepsToCopy Edge|Above Steps}
      if Edge.copy == unit then {StepsToCopy Above Steps+1} else Steps end
   end

   %% Whether the bound fails the nearest copy, and so all the nodes that would be recomputed from it.
   fun {IsRefuted Edges Bound}
      S = {Space.clone {Nth Edges {StepsToCopy Edges 1}}.copy}
   in
      {Space.inject S Bound}
      {StableStatus S} == failed
   end

   %% The space that the edges lead to. NewEdges are the same, but the one at the position Middle gets a copy:
   %% where one node has failed, its neighbours are likely to, and they will then be cheaper to reach.
   fun {Recompute Edge|Above Middle ?NewEdges}
      S
   in
      if Edge.copy \= unit then
         S = {Space.clone Edge.copy}
         NewEdges = Edge|Above
      else NewAbove in
         S = {Recompute Above Middle-1 ?NewAbove}
         NewEdges = if Middle == 1 then {AdjoinAt Edge copy {Space.clone S}} else Edge end|NewAbove
      end
      if Edge.knows \= Edge.told then
         %% The choice was open before the bound came.
         {Expect S Edge.last}
         {Space.inject S Edge.told}
      end
      {Replay S Edge.taken Edge.last}
      S
   end

   %% Takes the alternative I again, of a choice that had N of them.
   proc {Replay S I N}
      {Expect S N}
      {Search.engine.countRecomputation}
      {Space.commit1 S I}
   end

   proc {Expect S N}
      Status = {StableStatus S}
   in
      case Status of alternatives(!N) then skip
      else {Exception.raiseError search(replay alternatives(N) Status)}
      end
   end

   %% Unlike Space.ask, it does not count S as a node in the statistics.
   fun {StableStatus S}
      case {Space.askVerbose S} of suspended(Later) then {Wait Later} {StableStatus S} [] Status then Status end
   end

   %% A bound: the procedure that constrains a root to be better than the solution of the solved space S.
   %% A solution with variables or state is copied into each space that it is compared in.
   fun {BetterThan S Order}
      case {Space.plainRoot S}
      of [Solution] then proc {$ Root} {Order Solution Root} end
      [] nil then Copy = {Space.clone S} in
         proc {$ Root} {Order {Space.merge {Space.clone Copy}} Root} end
      end
   end
end
