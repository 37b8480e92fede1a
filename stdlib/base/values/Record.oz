%% Each procedure visits the fields in the order of the arity. Those named ...Ind also pass the feature.
functor
export
   map: MapFields
   mapInd: MapInd
   foldL: FoldFieldsL
   foldR: FoldFieldsR
   forAll: ForAllFields
   all: AllFields
   some: SomeField
   filter: FilterFields
   FoldLInd FoldRInd ForAllInd AllInd SomeInd FilterInd Partition PartitionInd
   TakeWhile TakeWhileInd DropWhile DropWhileInd TakeDropWhile TakeDropWhileInd
   Zip ToDictionary
define
   Fields = `Record.toList`

   %% The part of R that has these features.
   fun {Project R Features}
      {`List.toRecord` {Label R} {Map Features fun {$ Feature} Feature#R.Feature end}}
   end

   fun {IgnoringFeature F}
      fun {$ _ X} {F X} end
   end

   %% Turns a test of a feature and its field into a test of the feature alone.
   fun {OnFeature R Test}
      fun {$ Feature} {Test Feature R.Feature} end
   end

   proc {ForAllFields R P} {ForAll {Fields R} P} end

   proc {ForAllInd R P}
      for Feature in {Arity R} do {P Feature R.Feature} end
   end

   proc {MapInd R F ?Result}
      Result = {`Record.clone` R}
      for Feature in {Arity R} do {F Feature R.Feature Result.Feature} end
   end

   proc {MapFields R F ?Result}
      Result = {`Record.clone` R}
      for Feature in {Arity R} do {F R.Feature Result.Feature} end
   end

   fun {Zip R1 R2 F}
      Common = {FilterInd R1 fun {$ Feature _} {HasFeature R2 Feature} end}
   in
      {MapInd Common fun {$ Feature X} {F X R2.Feature} end}
   end

   fun {FoldFieldsL R F Start} {FoldL {Fields R} F Start} end
   fun {FoldFieldsR R F Start} {FoldR {Fields R} F Start} end

   fun {FoldLInd R F Start}
      {FoldL {Arity R} fun {$ Result Feature} {F Feature Result R.Feature} end Start}
   end

   fun {FoldRInd R F Start}
      {FoldR {Arity R} fun {$ Feature Result} {F Feature R.Feature Result} end Start}
   end

   fun {AllFields R Test} {All {Fields R} Test} end
   fun {SomeField R Test} {Some {Fields R} Test} end
   fun {AllInd R Test} {All {Arity R} {OnFeature R Test}} end
   fun {SomeInd R Test} {Some {Arity R} {OnFeature R Test}} end

   fun {FilterInd R Test} {Project R {Filter {Arity R} {OnFeature R Test}}} end
   fun {TakeWhileInd R Test} {Project R {`List.takeWhile` {Arity R} {OnFeature R Test}}} end
   fun {DropWhileInd R Test} {Project R {`List.dropWhile` {Arity R} {OnFeature R Test}}} end

   proc {PartitionInd R Test ?Yes ?No}
      Yes = {FilterInd R Test}
      No = {`Record.subtractList` R {Arity Yes}}
   end

   proc {TakeDropWhileInd R Test ?Taken ?Dropped}
      Taken = {TakeWhileInd R Test}
      Dropped = {`Record.subtractList` R {Arity Taken}}
   end

   fun {FilterFields R Test} {FilterInd R {IgnoringFeature Test}} end
   fun {TakeWhile R Test} {TakeWhileInd R {IgnoringFeature Test}} end
   fun {DropWhile R Test} {DropWhileInd R {IgnoringFeature Test}} end
   proc {Partition R Test ?Yes ?No} {PartitionInd R {IgnoringFeature Test} Yes No} end
   proc {TakeDropWhile R Test ?Taken ?Dropped} {TakeDropWhileInd R {IgnoringFeature Test} Taken Dropped} end

   proc {ToDictionary R ?Result}
      Result = {NewDictionary}
      for Feature in {Arity R} do Result.Feature := R.Feature end
   end
end
