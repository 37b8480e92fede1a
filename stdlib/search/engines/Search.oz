%% The search engines as a program sees them. Each general-purpose engine comes in three forms, which give
%% solutions, solved spaces (...S), or procedures that make a fresh copy of a solution (...P).
functor
import
   Space
   BaseSearch at 'BaseSearch.ozf'
   BestFirst at 'BestFirst.ozf'
   DepthFirst at 'DepthFirst.ozf'
   Engines at 'Engines.ozf'
   SearchArguments at 'SearchArguments.ozf'
   SearchObject('class':ObjectEngine) at 'SearchObject.ozf'
   Parallel('class':ParallelEngine) at 'x-oz://system/Parallel.ozf'
export
   Base One All AllS AllP Best Engine
   'lazy': Lazy
   object: ObjectEngine
   parallel: ParallelEngine
define
   Check = SearchArguments.check
   PlanFor = Engines.planFor

   Base = base(one: fun {$ Script}
                       {Check 'Search.base.one' [script#Script]}
                       {BaseSearch.one Script}
                    end
               all: fun {$ Script}
                       {Check 'Search.base.all' [script#Script]}
                       {BaseSearch.all Script}
                    end
               best: fun {$ Script Order}
                        {Check 'Search.base.best' [script#Script order#Order]}
                        {BaseSearch.best Script Order}
                     end)

   fun {Lazy Script}
      {Check 'Search.lazy' [script#Script]}
      {Engines.lazily {Space.new Script}}
   end

   %% A variable that Kill binds.
   fun {StoppedBy ?Kill}
      Stop
   in
      proc {Kill} Stop = unit end
      Stop
   end

   fun {Deliver Found Output}
      case Found of [S] then [{Output S}] else Found end
   end

   %% Each of these makes one form of an engine, given its name for messages and its kind of output.

   fun {Every Name Output}
      fun {$ Script Distance ?Kill}
         {Check Name [script#Script distance#Distance]}
         {Engines.every {Space.new Script} {PlanFor Distance} Output {StoppedBy Kill}}
      end
   end

   fun {Single Find}
      fun {$ Name Output}
         fun {$ Script Distance ?Kill}
            {Check Name [script#Script distance#Distance]}
            {Deliver {Find {Space.new Script} {PlanFor Distance} {StoppedBy Kill}} Output}
         end
      end
   end

   %% For an engine with one more argument, of the given kind.
   fun {SingleWith Kind Find}
      fun {$ Name Output}
         fun {$ Script Argument Distance ?Kill}
            {Check Name [script#Script Kind#Argument distance#Distance]}
            {Deliver {Find {Space.new Script} Argument {PlanFor Distance} {StoppedBy Kill}} Output}
         end
      end
   end

   fun {Discrepancies Name Output}
      fun {$ Script Most ?Kill}
         {Check Name [script#Script limit#Most]}
         {Deliver {Engines.discrepancies {Space.new Script} Most {StoppedBy Kill}} Output}
      end
   end

   %% The module with the three forms of each engine.
   fun {Forms Label Prefix Makers}
      Outputs = [''#Space.merge 'S'#SearchArguments.asSpace 'P'#SearchArguments.asProcedure]
   in
      {List.toRecord Label
       for Name#Make in Makers  collect:Collect do
          for Suffix#Output in Outputs do
             {Collect {VirtualString.toAtom Name#Suffix}#{Make {VirtualString.toAtom Prefix#Name#Suffix} Output}}
          end
       end}
   end

   One = {Forms one 'Search.one.'
          [depth#{Single Engines.first}
           iter#{Single Engines.iterate}
           bound#{SingleWith limit Engines.bounded}
           bestFirst#{SingleWith cost BestFirst.search}
           lds#Discrepancies]}

   Best = {Forms best 'Search.best.'
           [bab#{SingleWith order Engines.branchAndBound}
            restart#{SingleWith order Engines.restart}]}

   all(all:All allS:AllS allP:AllP) = {Forms all 'Search.' [all#Every]}

   %% For those who write an engine. The features that report to the machine are primitives.
   Engine = engine(betterThan:DepthFirst.betterThan stableStatus:DepthFirst.stableStatus explore:Engines.explore)
end
