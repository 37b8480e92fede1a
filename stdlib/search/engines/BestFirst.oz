%% Best-first search: the open node with the least cost is always explored next.
functor
import
   FD Space
   DepthFirst at 'DepthFirst.ozf'
export
   search: Cheapest
define
   %% The open nodes are a skew heap of node(cost:_ age:_ ...). Among equals the youngest comes first,
   %% so that the search goes down and not across.
   fun {Precedes A B}
      A.cost < B.cost orelse (A.cost == B.cost andthen A.age < B.age)
   end

   fun {Meld Heap1 Heap2}
      case Heap1#Heap2
      of empty#_ then Heap2
      [] _#empty then Heap1
      [] heap(A Left Right)#heap(B _ _) then
         if {Precedes A B} then heap(A {Meld Right Heap2} Left) else {Meld Heap2 Heap1} end
      end
   end

   %% The cost is computed inside a spare clone, and leaves it through a port.
   fun {Measure S Cost}
      Answers
      Outlet = {NewPort Answers}
   in
      {Space.inject S proc {$ Root} {Send Outlet {Estimate {Cost Root}}} end}
      {Wait {DepthFirst.stableStatus S}}
      if {IsDet Answers} then Answers.1
      else {Exception.raiseError search(cost Cost)} unit
      end
   end

   %% A finite-domain variable costs at least its minimum.
   fun {Estimate X}
      if {IsKinded X} then {FD.reflect.min X} else {Wait X} X end
   end

   %% A node has a copy of its own space or of an ancestor's, and the steps from there, the last first.
   fun {Recompute Copy Steps}
      case Steps
      of nil then {Space.clone Copy}
      [] I#N|Earlier then S = {Recompute Copy Earlier} in
         {DepthFirst.replay S I N}
         S
      end
   end

   %% The solved space of least cost, in a list, or nil.
   fun {Cheapest Root Cost plan(distance:Distance ...) Stop}
      %% Adds the node for S, unless it has failed. Copy is unit for the root.
      fun {Add Open S Copy Steps Age}
         case {Space.ask S}
         of failed then Open
         [] Status then
            IsKept = Status == succeeded orelse Copy == unit
                     orelse (Distance >= 1 andthen {Length Steps} >= Distance)
            Node = node(cost:{Measure {Space.clone S} Cost} age:Age status:Status
                        copy:if IsKept then S else Copy end
                        steps:if IsKept then nil else Steps end)
         in
            {Meld heap(Node empty empty) Open}
         end
      end

      fun {Explore Open Age}
         case Open
         of heap(Node Left Right) andthen {Not {IsDet Stop}} then
            case Node.status
            of succeeded then {Space.checkSolved Node.copy} [Node.copy]
            [] alternatives(N) then
               S = {Recompute Node.copy Node.steps}
               fun {AddChild Others I}
                  Child = {Space.clone S}
               in
                  {Space.commit1 Child I}
                  {Add Others Child Node.copy I#N|Node.steps Age-N+I}
               end
            in
               {Explore {ForThread 1 N 1 AddChild {Meld Left Right}} Age-N}
            end
         else nil
         end
      end
   in
      {Explore {Add empty Root unit nil 0} 0}
   end
end
