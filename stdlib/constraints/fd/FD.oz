%% Finite-domain constraints: making variables, and distribution. Propagators and reflection are primitives.
functor
export
   Inf Sup Distribute Choose Assign
   list: DomainList
   tuple: DomainTuple
   record: DomainRecord
define
   Inf = 0
   Sup = 134217726

   proc {Refuse Operation Args Position Expected Remark}
      Text = {StringToAtom {VirtualString.toString Remark}}
   in
      {Exception.raiseError kernel(type Operation Args Expected Position Text)}
   end

   %% Checks the arguments of a call, so that an error names what the user wrote. The last is a domain.
   proc {Check Operation Args Types}
      for Arg in Args  Expected#Test in Types  Position in 1;Position+1 do
         if {Not {Test Arg}} then {Refuse Operation Args Position Expected ''} end
      end
      try nil ::: {List.last Args}
      catch error(kernel(type _ _ Expected _ Remark) ...) then {Refuse Operation Args {Length Args} Expected Remark}
      end
   end

   Count = 'natural number'#fun {$ N} {IsInt N} andthen N >= 0 end
   Features = 'list of features'#fun {$ Fs} {IsList Fs} andthen {All Fs fun {$ F} {IsInt F} orelse {IsLiteral F} end} end

   proc {DomainList N Spec ?Xs}
      {Check 'FD.list' [N Spec] [Count]}
      Xs = {MakeList N}
      Xs ::: Spec
   end

   proc {DomainTuple L N Spec ?Xs}
      {Check 'FD.tuple' [L N Spec] [literal#IsLiteral Count]}
      Xs = {MakeTuple L N}
      Xs ::: Spec
   end

   proc {DomainRecord L Fs Spec ?Xs}
      {Check 'FD.record' [L Fs Spec] [literal#IsLiteral Features]}
      Xs = {MakeRecord L Fs}
      Xs ::: Spec
   end

   Lowest = `FD.reflect.min`
   Highest = `FD.reflect.max`
   Middle = `FD.reflect.mid`
   Size = `FD.reflect.size`
   Spread = `FD.reflect.width`
   Suspensions = `FD.reflect.nbSusps`

   %% What the names in a generic strategy stand for. An order says whether X is strictly better than Y.
   Named =
   named(order: orders(naive: fun {$ _ _} false end
                       size: fun {$ X Y} {Size X} < {Size Y} end
                       width: fun {$ X Y} {Spread X} < {Spread Y} end
                       min: fun {$ X Y} {Lowest X} < {Lowest Y} end
                       max: fun {$ X Y} {Highest X} > {Highest Y} end
                       nbSusps: fun {$ X Y}
                                   {Suspensions X} > {Suspensions Y} orelse
                                   {Suspensions X} == {Suspensions Y} andthen {Size X} < {Size Y}
                                end)
         filter: filters(undet: fun {$ X} {Size X} > 1 end)
         select: selections(id: fun {$ X} X end)
         value: values(min: Lowest
                       max: Highest
                       mid: Middle
                       splitMin: fun {$ X} 0#{Middle X} end
                       splitMax: fun {$ X} {Middle X} + 1#Sup end)
         procedure: procedures(none: proc {$} skip end))
   Arities = arities(order:3 filter:2 select:2 value:2 procedure:0)
   Defaults = generic(order:size filter:undet select:id value:min procedure:none)
   Abbreviations = strategies(naive:generic(order:naive) ff:generic split:generic(value:splitMin))

   fun {Listing Choices}
      {FoldL {Arity Choices}.2 fun {$ Text Name} Text#', '#Name end {Arity Choices}.1}
   end

   %% The strategy as a record with all five features.
   fun {Complete Operation Dist Xv}
      proc {Wrong Remark} {Refuse Operation [Dist Xv] 1 'distribution strategy' Remark} end
      Given = if {IsAtom Dist} then {CondSelect Abbreviations Dist Dist} else Dist end
   in
      if {Not {IsRecord Given}} orelse {Label Given} \= generic then
         {Wrong 'the strategies are naive, ff, split and generic(...)'}
      end
      for Feature in {Arity Given} do Part = Given.Feature in
         if {Not {HasFeature Named Feature}} then
            {Wrong 'the features of generic are '#{Listing Named}}
         elseif {IsAtom Part} andthen {HasFeature Named.Feature Part} then skip
         elseif {IsProcedure Part} andthen {ProcedureArity Part} == Arities.Feature then skip
         else
            {Wrong Feature#' is one of '#{Listing Named.Feature}#', or a procedure of '#
             Arities.Feature#' arguments'}
         end
      end
      {Adjoin Defaults Given}
   end

   %% The strategy with procedures for its names.
   fun {Resolve Strategy}
      {Record.mapInd Strategy
       fun {$ Feature Part} if {IsAtom Part} then Named.Feature.Part else Part end end}
   end

   fun {Elements Operation Dist Xv}
      if {IsList Xv} then Xv
      elseif {IsRecord Xv} andthen {Label Xv} \= '|' then {Record.toList Xv}
      else {Refuse Operation [Dist Xv] 2 vector ''} nil
      end
   end

   %% The leftmost of the best elements.
   fun {Best X|Xr IsBetter}
      {FoldL Xr fun {$ Leader Y} if {IsBetter Y Leader} then Y else Leader end end X}
   end

   %% The native distributor counts propagators, and knows nothing of threads.
   fun {IsUnwatched Dist Xv}
      if {`Boot.isInSpace`} then {`Space.waitStable`} end
      {Not {Some {Elements 'FD.distribute' Dist Xv} `Boot.isAwaited`}}
   end

   proc {Distribute Dist Xv}
      case {Complete 'FD.distribute' Dist Xv}
      of generic(order:Order filter:undet select:id value:Value procedure:none)
         andthen {IsAtom Order} andthen {IsAtom Value} andthen (Order \= nbSusps orelse {IsUnwatched Dist Xv})
      then {`Boot.distribute` Order#Value Xv}
      [] Strategy then
         if {Not {`Boot.isInSpace`}} then {Exception.raiseError kernel(spaceTopLevel 'FD.distribute')} end
         {Branch {Resolve Strategy} Strategy.procedure \= none {Elements 'FD.distribute' Dist Xv}}
      end
   end

   proc {Branch Strategy HasProcedure Xs}
      {`Space.waitStable`}
      if HasProcedure then
         {Strategy.procedure}
         {`Space.waitStable`}
      end
      case {Filter Xs Strategy.filter}
      of nil then skip
      [] Open then
         X = {Strategy.select {Best Open Strategy.order}}
         Spec = {Strategy.value X}
      in
         if {`Space.choose` 2} == 1 then X :: Spec else X :: {Complement Spec} end
         {Branch Strategy HasProcedure Open}
      end
   end

   fun {Complement Spec}
      case Spec of compl(Others) then Others else compl(Spec) end
   end

   proc {Choose Dist Xv ?X ?Spec}
      Strategy = {Resolve {Complete 'FD.choose' Dist Xv}}
   in
      case {Filter {Elements 'FD.choose' Dist Xv} Strategy.filter}
      of nil then {Exception.raiseError fd(noChoice 'FD.choose' [Dist Xv] 2 'no element is left to choose')}
      [] Open then
         X = {Strategy.select {Best Open Strategy.order}}
         Spec = {Strategy.value X}
      end
   end

   proc {Assign Which Xv}
      if {Not {Member Which [min mid max]}} then {Refuse 'FD.assign' [Which Xv] 1 'min, mid or max' ''} end
      for X in {Elements 'FD.assign' Which Xv} do
         if {`Boot.isInSpace`} then {`Space.waitStable`} end
         X = {Named.value.Which X}
      end
   end
end
