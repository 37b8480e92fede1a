%% A worker's part in a parallel search: to go back to a place in the tree, and search on from there,
%% depth first, for a number of nodes. A place is a path, with a step for each choice from the root down:
%%
%%    step(Taken Last Count Bound Mark)
%%
%% The choice has Count alternatives. The path goes on in the alternative Taken, and those after it up to
%% Last are still to be searched. Bound is the number of the solution that the space was told to improve on
%% before the commit, or 0. Mark is a fingerprint of the space, or 0; in a path that is returned it is the
%% space itself, or unit.
functor
export
   Link Exported IsBetter Prepare Run
define
   %% The module of a problem, as Parallel.oz describes it.
   fun {Link problem(root:Root modules:Modules)}
      fun {Find Source}
         case Source
         of library(Name) then {ByNeedFuture fun {$} {`Boot.library` Name} end}
         [] file(Key) then Linked.Key
         end
      end
      Linked = {Record.map Modules
                fun {$ module('functor':Functor imports:Imports)}
                   {ByNeedFuture fun {$} {Functor.apply {Adjoin {Record.map Imports Find} 'IMPORT'}} end}
                end}
   in
      {Find Root}
   end

   fun {Exported Module Name Arity}
      P = {CondSelect Module Name unit}
   in
      if {Not {IsProcedure P} andthen {ProcedureArity P} == Arity} then
         Message = 'the functor must export '#Name#', a procedure of '#Arity#' argument'#if Arity > 1 then s else '' end
      in
         {Exception.raiseError search(parallel problem {VirtualString.toAtom Message})}
      end
      P
   end

   fun {IsBetter Order Old New}
      {`DepthFirst.stableStatus` {`Space.new` proc {$ _} {Order Old New} end}} \= failed
   end

   %% What all the jobs of one problem share.
   fun {Prepare Bytes}
      Module = {Link {`Pickle.unpack` Bytes}}
   in
      prepared(module:Module root:{`Space.new` {Exported Module script 1}})
   end

   fun {PackSolutions Solutions}
      try {`Pickle.pack` Solutions}
      catch error(dp(generic 'pickle:resources' _ Details) ...) then
         Message = 'a solution cannot be pickled, because it has stateful or unbound parts: '#
                   {Value.toVirtualString Details.1.2 3 10}
      in
         {Exception.raiseError search(parallel solution {VirtualString.toAtom Message})}
         unit
      end
   end

   %% Bounds is a list of pickles, each of a list of one solution, and the last is the best so far. The
   %% solutions that this job finds are numbered after them. The result is Pickles#Path, and the path is nil
   %% if nothing is left.
   fun {Run prepared(module:Module root:Root) Goal Path Bounds Budget}
      Order = if Goal == best then {Exported Module order 2} else unit end
      Known = {NewDictionary}
      Best = {NewCell {Length Bounds}}
      Found = {NewCell nil}

      proc {Constrain S Bound}
         Old = Known.Bound
      in
         {`Space.inject` S proc {$ New} {Order Old New} end}
      end

      proc {Keep Solution Knows}
         if Goal \= best then Found := Solution|@Found
         elseif Knows == @Best orelse {IsBetter Order Known.@Best Solution} then
            Found := {PackSolutions [Solution]}|@Found
            Best := @Best + 1
            Known.@Best := Solution
         end
      end

      %% These three give what is left of the budget, or the path to where it ran out. Knows is the number
      %% of the last bound that S has been told.
      fun {Explore S Knows Left}
         case {`Space.ask` S}
         of failed then Left - 1
         [] succeeded then
            {`Boot.checkSolved` S}
            {Keep {`Space.merge` S} Knows}
            if Goal == one then 0 else Left - 1 end
         [] alternatives(N) then {Branch S 1 N N Knows Left-1}
         end
      end

      fun {Branch S I Last N Knows Left}
         if Left =< 0 then [step(I Last N 0 S)]
         else
            Rest = if I < Last then {`Space.clone` S} else unit end
            Bound = @Best
            if Bound \= Knows then {Constrain S Bound} end
            {`Space.commit1` S I}
            Outcome = {Explore S Bound Left}
         in
            case Outcome
            of _|_ then step(I Last N if Bound == Knows then 0 else Bound end Rest)|Outcome
            elseif I == Last then Outcome
            else {Branch Rest I+1 Last N Knows Outcome}
            end
         end
      end

      fun {Resume S Steps Knows}
         case Steps
         of nil then {Explore S Knows Budget}
         [] step(I Last N Bound Mark)|Deeper then
            {`DepthFirst.expect` S N}
            if Mark \= 0 andthen Mark \= {`Boot.fingerprint` S} then
               {Exception.raiseError search(replayValues)}
            end
            Rest = if I < Last then {`Space.clone` S} else unit end
            if Bound > 0 then {Constrain S Bound} end
            if Deeper \= nil then {`Boot.countRecomputation`} end
            {`Space.commit1` S I}
            Outcome = {Resume S Deeper {Max Knows Bound}}
         in
            case Outcome
            of _|_ then step(I Last N Bound Rest)|Outcome
            elseif I == Last then Outcome
            else {Branch Rest I+1 Last N Knows Outcome}
            end
         end
      end

      {List.forAllInd Bounds proc {$ I Bytes} Known.I := {`Pickle.unpack` Bytes}.1 end}
      Outcome = {Resume {`Space.clone` Root} Path 0}
   in
      if Goal == best then {Reverse @Found}
      elseif @Found == nil then nil
      else [{PackSolutions {Reverse @Found}}]
      end#if {IsInt Outcome} then nil else Outcome end
   end
end
