%% The general-purpose engines of Search. Each takes the space of a script and a variable that stops it when
%% bound, and gives a list of solved spaces.
functor
import
   Search Space
   DepthFirst at 'DepthFirst.ozf'
export
   PlanFor Every First Bounded Iterate Discrepancies BranchAndBound Restart Lazily Explore
define
   Start = DepthFirst.start
   Next = DepthFirst.next

   %% A plain depth-first plan for a recomputation distance, which is an integer, adaptive(Integer) or auto.
   fun {PlanFor Distance}
      case Distance
      of adaptive(D) then plan(distance:D isAdaptive:true pace:fixed order:unit limit:unit)
      [] auto then plan(distance:1 isAdaptive:true pace:roomy order:unit limit:unit)
      else plan(distance:Distance isAdaptive:false pace:fixed order:unit limit:unit)
      end
   end

   fun {First S Plan Stop}
      case {Next {Start S Plan} Stop} of solved(Solved _) then [Solved] else nil end
   end

   %% Each solution is passed through Output and appears in the list as soon as it is found.
   fun {Every S Plan Output Stop}
      fun {From State}
         case {Next State Stop} of solved(Solved Later) then {Output Solved}|{From Later} else nil end
      end
   in
      {From {Start S Plan}}
   end

   fun {Lazily S}
      fun lazy {From State}
         case {Next State _} of solved(Solved Later) then {Space.merge Solved}|{From Later} else nil end
      end
   in
      {From {Start S {PlanFor auto}}}
   end

   %% Gives nil, or a solved space and a function that goes on likewise. It is for an engine that has no room
   %% for more clones, so it keeps few from the start.
   fun {Explore S Order}
      fun {From State}
         case {Next State _} of solved(Solved Later) then Solved#fun {$} {From Later} end else nil end
      end
   in
      {From {Start S {Adjoin {PlanFor auto} plan(pace:crowded(0) order:Order)}}}
   end

   %% Gives cut in place of nil if the tree is deeper than Limit.
   fun {Bounded S Limit Plan Stop}
      fun {From State Otherwise}
         case {Next State Stop}
         of solved(Solved _) then [Solved]
         [] cut(Later) then {From Later cut}
         [] stopped(_) then nil
         [] exhausted then Otherwise
         end
      end
   in
      {From {Start S {AdjoinAt Plan limit {Max Limit 0}}} nil}
   end

   fun {Iterate S Plan Stop}
      fun {Deepen Limit}
         case {Bounded {Space.clone S} Limit Plan Stop} of cut then {Deepen 2*Limit} [] Found then Found end
      end
   in
      {Deepen 1}
   end

   %% Limited discrepancy search. To take the alternative I of a choice is to disagree I-1 times with the
   %% distributor. The probes allow 0, 1, ... Most disagreements, and spend them as early as they can.
   fun {Discrepancies S Most Stop}
      %% Gives a solved space in a list, or cut if it has had to leave out an alternative, or else nil.
      fun {Probe S Allowed}
         if {IsDet Stop} then nil
         elsecase {Space.ask S}
         of failed then nil
         [] succeeded then {Space.checkSolved S} [S]
         [] alternatives(N) then
            if Allowed+1 < N then {ProbeFrom S Allowed+1 Allowed cut} else {ProbeFrom S N Allowed nil} end
         end
      end

      fun {ProbeFrom S I Allowed Otherwise}
         if I == 0 then Otherwise
         else Child = if I == 1 then S else {Space.clone S} end in
            {Space.commit1 Child I}
            case {Probe Child Allowed-(I-1)}
            of nil then {ProbeFrom S I-1 Allowed Otherwise}
            [] cut then {ProbeFrom S I-1 Allowed cut}
            [] Found then Found
            end
         end
      end

      fun {Widen Allowed}
         if Allowed > Most then nil
         elsecase {Probe {Space.clone S} Allowed} of cut then {Widen Allowed+1} [] Found then Found
         end
      end
   in
      {Widen 0}
   end

   fun {BranchAndBound S Order Plan Stop}
      fun {From State Best}
         case {Next State Stop}
         of solved(Solved Later) then {Search.engine.noteBest Solved} {From Later [Solved]}
         else {Search.engine.forgetBest} Best
         end
      end
   in
      {From {Start S {AdjoinAt Plan order Order}} nil}
   end

   fun {Restart S Order Plan Stop}
      fun {From Best}
         case {First {Space.clone S} Plan Stop}
         of [Solved] then
            {Search.engine.noteBest Solved}
            {Space.inject S {DepthFirst.betterThan Solved Order}}
            {From [Solved]}
         [] nil then {Search.engine.forgetBest} Best
         end
      end
   in
      {From nil}
   end
end
