%% Search.object: an engine that finds solutions on request.
functor
import
   Search Space
   DepthFirst at 'DepthFirst.ozf'
   Engines at 'Engines.ozf'
   SearchArguments at 'SearchArguments.ozf'
export
   'class': Engine
define
   %% What the engine is at between requests: search(state:_ isBest:_ unseen:_). The state is DepthFirst's,
   %% or exhausted. A request for the last solution that is stopped leaves the latest in unseen.
   Finished = search(state:exhausted isBest:false unseen:nil)

   %% Gives a list of at most one solved space, or stopped, and what is left of the search.
   fun {Advance Progress WantsLast Stop ?Rest}
      if Progress.state == exhausted orelse (Progress.unseen \= nil andthen {Not WantsLast}) then
         Rest = {AdjoinAt Progress unseen nil}
         Progress.unseen
      elsecase {DepthFirst.next Progress.state Stop}
      of solved(S Later) then
         if Progress.isBest then {Search.engine.noteBest S} end
         {Advance {Adjoin Progress search(state:Later unseen:[S])} WantsLast Stop ?Rest}
      [] stopped(Later) then
         Rest = {AdjoinAt Progress state Later}
         stopped
      [] exhausted then
         if Progress.isBest then {Search.engine.forgetBest} end
         {Advance {AdjoinAt Progress state exhausted} WantsLast Stop ?Rest}
      end
   end

   class Engine
      attr
         Current: Finished
         Stop: _

      meth script(Script Order <= unit rcd:Distance <= auto)
         Plan
      in
         {SearchArguments.check 'Search.object'
          if Order == unit then [script#Script distance#Distance]
          else [script#Script order#Order distance#Distance]
          end}
         Plan = {AdjoinAt {Engines.planFor Distance} order Order}
         Engine, stop
         Current := search(state:{DepthFirst.start {Space.new Script} Plan} isBest:Order \= unit unseen:nil)
      end

      %% Requests from several threads are served in turn: each waits for what the one before has left.
      meth Request(WantsLast Output ?Result)
         Flag = @Stop
         Rest
         Progress = Current := Rest
         Found
      in
         try Found = {Advance Progress WantsLast Flag ?Rest}
         finally if {IsFree Rest} then Rest = Finished end
         end
         Result = case Found of [S] then [{Output S}] else Found end
      end

      meth next($) Engine, Request(false Space.merge $) end
      meth nextS($) Engine, Request(false SearchArguments.asSpace $) end
      meth nextP($) Engine, Request(false SearchArguments.asProcedure $) end

      meth last($) Engine, Request(true Space.merge $) end
      meth lastS($) Engine, Request(true SearchArguments.asSpace $) end
      meth lastP($) Engine, Request(true SearchArguments.asProcedure $) end

      meth stop
         (Stop := _) = unit
      end

      meth clear
         Engine, stop
         Current := Finished
      end
   end
end
