%% Search.parallel. The host hands out the jobs (tools/parallel), and ParallelJob.oz does them.
functor
export
   'class': Engine
define
   proc {Refuse Cause Message}
      {Exception.raiseError search(parallel Cause {VirtualString.toAtom Message})}
   end

   %% The fields of init: Host, Host:Count, Host:Method, Host:Count#Method, or queue:Url.
   fun {PlaceFor Feature#Given}
      if {IsInt Feature} then host(Given 1 automatic)
      elsecase Given
      of Count#Method andthen {IsInt Count} then host(Feature Count Method)
      elseif {IsInt Given} then host(Feature Given automatic)
      elseif Feature == queue then queue(Given)
      else host(Feature 1 Given)
      end
   end

   %% Workers have no files, so the functors that the problem imports travel with it.
   fun {ProblemFor Given}
      Modules = {NewDictionary}
      fun {Describe Functor Base}
         module('functor':Functor imports:{Record.mapInd Functor.'import' fun {$ Name Info} {Source Name Info Base} end})
      end
      fun {Source Name Info Base}
         {Load {`Boot.resolveUrl` case Info of info('from':From ...) then From else {`Boot.urlOfName` Name} end Base}}
      end
      fun {Load Url}
         Key = {`Boot.moduleKey` Url}
      in
         if {Dictionary.member Modules Key} then file(Key)
         elsecase {`Boot.findModule` Url}
         of library(Name) then library(Name)
         [] file(Main) then
            Modules.Key := _
            Modules.Key = {Describe {`Boot.runUnit` Main unit} Url}
            file(Key)
         else {Refuse problem 'only modules written in Oz can be sent to a worker, and not '#Url} unit
         end
      end
      Root = if {Functor.is Given} then Modules.main := {Describe Given unit} file(main)
             elseif {IsVirtualString Given} then {Load {`Boot.resolveUrl` Given unit}}
             else {Exception.raiseError kernel(type 'Search.parallel' [Given] 'functor or URL' 1 '')} unit
             end
   in
      problem(root:Root modules:{Dictionary.toRecord modules Modules})
   end

   fun {Pack Problem}
      try {`Pickle.pack` Problem}
      catch error(dp(generic 'pickle:resources' _ Details) ...) then
         {Refuse problem 'the functor cannot be sent to a worker, because it uses '#
                         {Value.toVirtualString Details.1.2 3 10}#' from outside'}
         unit
      end
   end

   %% The solutions are unpacked as they arrive, and put in depth-first order at the end.
   fun {Gather Workers}
      fun {Receive Arrived}
         case {`Boot.parallelNext` Workers}
         of nil then {List.toTuple lists {Reverse Arrived}}
         [] Batch then {Receive {FoldL Batch fun {$ Earlier Bytes} {`Pickle.unpack` Bytes}|Earlier end Arrived}}
         end
      end
      Lists = {Receive nil}
   in
      {FoldR {`Boot.parallelOrder` Workers} fun {$ I Rest} {Append Lists.I Rest} end nil}
   end

   %% A worker may not have heard of the best solution in time, so each of its solutions is compared again.
   %% Found is the list of those that were better, the latest first.
   fun {Improve Workers Order Found}
      fun {Judge Better Bytes}
         [Solution] = {`Pickle.unpack` Bytes}
      in
         if Better == nil orelse {`ParallelJob.isBetter` Order Better.1 Solution} then
            {`Boot.parallelBound` Workers Bytes}
            {`Boot.noteBest` Solution}
            Solution|Better
         else Better
         end
      end
   in
      case {`Boot.parallelNext` Workers}
      of nil then {`Boot.forgetBest`} {Reverse Found}
      [] Batch then {Improve Workers Order {FoldL Batch Judge Found}}
      end
   end

   class Engine
      feat Workers Turn
      attr Stops: 0

      meth init(...) = Message
         self.Workers = {`Boot.parallelOpen` {Map {Record.toListInd Message} PlaceFor}}
         self.Turn = {NewLock}
         {Wait self.Workers}
      end

      %% An engine runs one search at a time. One that waits for its turn is stopped with the others.
      meth Run(Goal Given ?Solutions)
         Before = @Stops
         Problem = {ProblemFor Given}
         Bytes = {Pack Problem}
         Order = if Goal == best then {`ParallelJob.exported` {`ParallelJob.link` Problem} order 2} else unit end
      in
         lock self.Turn then
            Solutions = if @Stops \= Before then nil
                        else
                           {`Boot.parallelStart` self.Workers Goal Bytes}
                           try
                              case Goal
                              of best then {Improve self.Workers Order nil}
                              [] all then {Gather self.Workers}
                              [] one then {List.take {Gather self.Workers} 1}
                              end
                           finally {Wait {`Boot.parallelStop` self.Workers}}
                           end
                        end
         end
      end

      meth one(Given $) Engine, Run(one Given $) end
      meth all(Given $) Engine, Run(all Given $) end
      meth best(Given $) Engine, Run(best Given $) end

      meth stop
         Stops := @Stops + 1
         {Wait {`Boot.parallelStop` self.Workers}}
      end

      meth close
         {Wait {`Boot.parallelClose` self.Workers}}
      end

      meth trace(IsOn <= true)
         {`Boot.parallelTrace` self.Workers IsOn}
      end
   end
end
