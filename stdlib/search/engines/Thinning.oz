%% Which copies a depth-first search keeps once there is no room for all. Most backtracking is short, so they
%% lie close together near the current node and ever further apart above it: their number grows only with the
%% logarithm of the depth. Plans and edges are those of DepthFirst.
functor
import
   Space
export
   AfterCopy AfterLeaf CanRecompute
define
   %% The search has gone down and made a copy. The longer it goes without a leaf, the rarer the next ones.
   %% The pace crowded(Credit) has the bytes that it may yet copy before it drops some. That walks along
   %% all the edges, so a deep search gets more.
   fun {AfterCopy Plan Edges}
      Edge|_ = Edges
      Credit = case Plan.pace of crowded(Before) then Before - {Space.size Edge.copy} else 0 end
      fun {With Left} {Adjoin Plan plan(distance:Plan.distance + Plan.distance div 2 + 1 pace:crowded(Left))} end
   in
      if Credit > 0 then {With Credit}#Edges
      else {With 4000000 + 256 * Edge.count}#(Edge|{Thin Edges.2 Edge.depth Edge.depth})
      end
   end

   fun {AfterLeaf Plan}
      case Plan.pace of crowded(_) then {AdjoinAt Plan distance 1} else Plan end
   end

   %% Whether the node of the first edge follows from the other edges: no step is missing, and no bound.
   fun {CanRecompute Edges}
      case Edges
      of Edge|Parent|_ then Edge.depth == Parent.depth + 1 andthen Edge.knows == Parent.told
      else false
      end
   end

   %% Drops a copy if the gap that this leaves is no longer than the way from the gap to the current node.
   %% Kept is the depth of the last copy that stays.
   fun {Thin Edges Current Kept}
      case Edges
      of nil then nil
      [] Edge|Above then
         if Edge.copy == unit then Edge|{Thin Above Current Kept}
         elseif {CanRecompute Edges} andthen Kept - {DepthOfCopy Above} =< Current - Kept then
            {AdjoinAt Edge copy unit}|{Thin Above Current Kept}
         else Edge|{Thin Above Current Edge.depth}
         end
      end
   end

   fun {DepthOfCopy Edge|Above}
      if Edge.copy == unit then {DepthOfCopy Above} else Edge.depth end
   end
end
