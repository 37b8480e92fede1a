%% FS.distribute. A strategy without weights or procedures runs natively.
functor
export
   MakeWeights Distribute
define
   fun {MakeWeights Specs}
      proc {Wrong}
         {`SetArguments.refuse` 'FS.makeWeights' [Specs] 1 'weight specification'
          'weights are written [3#10 (5#9)#20 default#1]'}
      end
      Table = {NewDictionary}
      if {Not {IsList Specs}} then {Wrong} end
      Spans = for Spec in Specs collect:Collect do
                 case Spec
                 of (Low#High)#W andthen {All [Low High W] IsInt} then {Collect Spec}
                 [] Key#W andthen {IsInt W} andthen (Key == default orelse {IsInt Key}) then Table.Key := W
                 else {Wrong}
                 end
              end
      Weights = {Dictionary.toRecord weights Table}
      fun {InSpans I Rest}
         case Rest
         of nil then {CondSelect Weights default 0}
         [] ((Low#High)#W)|Others then if Low =< I andthen I =< High then W else {InSpans I Others} end
         end
      end
   in
      fun {$ I} if {HasFeature Weights I} then Weights.I else {InSpans I Spans} end end
   end

   %% For each part of a strategy that is a record, the values of its features, with the default first.
   Options = options(order: order(sel:[min max]
                                  cost:[card weightSum weightMin weightMax]
                                  comp:[unknown lowerBound upperBound])
                     element: element(sel:[min max] wrt:[unknown weight]))

   Defaults = generic(order:order filter:true select:id element:element rrobin:false weights:nil procedure:none)

   fun {IsProcedureOf Arity P} {IsProcedure P} andthen {ProcedureArity P} == Arity end

   fun {Listing Names} {FoldL Names.2 fun {$ Text Name} Text#', '#Name end Names.1} end

   %% The strategy with all its features, and all those of its order and element.
   fun {Complete Dist Mv}
      proc {Wrong Remark} {`SetArguments.refuse` 'FS.distribute' [Dist Mv] 1 'distribution strategy' Remark} end
      proc {CheckFeatures Given Known}
         if {Not {All {Arity Given} fun {$ Feature} {HasFeature Known Feature} end}} then
            {Wrong 'the features of '#{Label Known}#' are '#{Listing {Arity Known}}}
         end
      end
      fun {WithOptions Given Known}
         {CheckFeatures Given Known}
         {Record.mapInd Known
          fun {$ Feature Names}
             Name = {CondSelect Given Feature Names.1}
          in
             if {Not {Member Name Names}} then {Wrong Feature#' is one of '#{Listing Names}} end
             Name
          end}
      end
      fun {CompletePart Feature Part}
         if Part == Defaults.Feature andthen {Not {HasFeature Options Feature}} then Part
         else
            case Feature#Part
            of order#naive then Part
            [] order#order(...) then {WithOptions Part Options.order}
            [] element#element(...) then {WithOptions Part Options.element}
            [] weights#(_|_) then {MakeWeights Part}
            [] rrobin#true then Part
            [] rrobin#_ then {Wrong 'rrobin is true or false'} unit
            [] procedure#_ then
               if {Not {IsProcedureOf 0 Part}} then {Wrong 'procedure is a procedure without arguments'} end
               Part
            elseif {IsProcedureOf 2 Part} then Part
            else
               {Wrong Feature#' is '#
                usual(order:'naive, order(...)' filter:'true' select:id element:'element(...)' weights:'a list').Feature#
                ' or a function of one argument'}
               unit
            end
         end
      end
      Given = if Dist == naive then generic(order:naive) else Dist end
   in
      if {Not {IsRecord Given}} orelse {Label Given} \= generic then
         {Wrong 'the strategies are naive and generic(...)'}
      end
      {CheckFeatures Given Defaults}
      {Record.mapInd {Adjoin Defaults Given} CompletePart}
   end

   %% The first of the items whose cost is least, or greatest.
   fun {Extreme Sel X|Xr Cost}
      fun {Better Leader Y}
         Candidate = Y#{Cost Y}
      in
         if Sel == min andthen Candidate.2 < Leader.2 orelse Sel == max andthen Candidate.2 > Leader.2
         then Candidate
         else Leader
         end
      end
   in
      {FoldL Xr Better X#{Cost X}}.1
   end

   Sizes = parts(unknown:`FS.reflect.cardOf.unknown`
                 lowerBound:`FS.reflect.cardOf.lowerBound`
                 upperBound:`FS.reflect.cardOf.upperBound`)
   Lists = parts(unknown:`FS.reflect.unknownList`
                 lowerBound:`FS.reflect.lowerBoundList`
                 upperBound:`FS.reflect.upperBoundList`)
   Folds = costs(weightSum:Number.'+' weightMin:Min weightMax:Max)

   proc {Branch Strategy Items}
      fun {SetOf Item} if Strategy.select == id then Item else {Strategy.select Item} end end
      fun {Weight I} if Strategy.weights == nil then 0 else {Strategy.weights I} end end
      fun {IsOpen _#Item} {Sizes.unknown {SetOf Item}} > 0 end
      fun {IsWanted _#Item} Strategy.filter == true orelse {Strategy.filter Item} end

      %% Of pairs of a position and an item.
      fun {ChoosePair Pairs}
         case Strategy.order
         of naive then Pairs.1
         [] order(sel:Sel cost:card comp:Part) then {Extreme Sel Pairs fun {$ _#Item} {Sizes.Part {SetOf Item}} end}
         [] order(sel:Sel cost:Cost comp:Part) then
            {Extreme Sel Pairs
             fun {$ _#Item}
                case {Map {Lists.Part {SetOf Item}} Weight} of nil then 0 [] W|Wr then {FoldL Wr Folds.Cost W} end
             end}
         [] Order then
            Answer = {Order {Map Pairs fun {$ _#Item} Item end}}
            Best = if {IsDet Answer} andthen {IsList Answer} then Answer.1 else Answer end
         in
            {CondSelect {Filter Pairs fun {$ _#Item} {`System.eq` Item Best} end} 1 Pairs.1.1#Best}
         end
      end

      fun {ChooseElement Item}
         case Strategy.element
         of element(sel:min wrt:unknown) then
            case {`FS.reflect.unknown` {SetOf Item}}.1 of Low#_ then Low [] I then I end
         [] element(sel:max wrt:unknown) then
            case {List.last {`FS.reflect.unknown` {SetOf Item}}} of _#High then High [] I then I end
         [] element(sel:Sel wrt:weight) then {Extreme Sel {Lists.unknown {SetOf Item}} Weight}
         [] Element then {Element Item}
         end
      end

      proc {Step Pairs Previous}
         {`Space.waitStable`}
         if Strategy.procedure \= none then
            {Strategy.procedure}
            {`Space.waitStable`}
         end
         Open = {Filter Pairs IsOpen}
         Earlier Later
      in
         {List.takeDropWhile {Filter Open IsWanted} fun {$ Position#_} Position =< Previous end Earlier Later}
         case {Append Later Earlier}
         of nil then skip
         [] Wanted then
            Position#Item = {ChoosePair Wanted}
            I = {ChooseElement Item}
         in
            if {`Space.choose` 2} == 1 then {`FS.include` I {SetOf Item}} else {`FS.exclude` I {SetOf Item}} end
            {Step Open if Strategy.rrobin then Position else 0 end}
         end
      end
   in
      {Step {List.mapInd Items fun {$ Position Item} Position#Item end} 0}
   end

   proc {Distribute Dist Mv}
      Strategy = {Complete Dist Mv}
      Items = {`SetArguments.vectorAt` 'FS.distribute' [Dist Mv] 2}
      NativeOrder = case Strategy.order
                    of naive then naive#unknown
                    [] order(sel:Sel cost:card comp:Part) then Sel#Part
                    else none
                    end
   in
      case NativeOrder#Strategy
      of (Order#Part)#generic(filter:true select:Select element:element(sel:Sel wrt:unknown) rrobin:Rotates procedure:none ...)
      then {`Boot.distributeSets` Order#Part#Sel#Rotates if Select == id then Items else {Map Items Select} end}
      elseif {`Boot.isInSpace`} then {Branch Strategy Items}
      else {Exception.raiseError kernel(spaceTopLevel 'FS.distribute')}
      end
   end
end
