%% The constraints of FS.reified that are made of others.
functor
export
   AreIn Bounds BoundsN Partition
define
   Refuse = `SetArguments.refuse`
   VectorAt = `SetArguments.vectorAt`

   %% The elements of a specification, in the order in which it gives them.
   fun {Expand Spec}
      Parts = if {IsList Spec} then Spec else [Spec] end
   in
      {FoldR Parts fun {$ Part Rest} {Append {`FS.reflect.lowerBoundList` {`FS.value.make` Part}} Rest} end nil}
   end

   proc {AreIn Spec M ?Ds}
      Is = try {Expand Spec}
           catch error(kernel(type _ _ Expected _ Remark) ...) then
              {Refuse 'FS.reified.areIn' [Spec M Ds] 1 Expected Remark} nil
           end
   in
      if {IsFree Ds} then Ds = {MakeList {Length Is}} end
      {`Boot.areIn` Is M Ds}
   end

   fun {IsWeight X} {IsInt X} andthen {`FD.is` X} end

   proc {Bounds M Full ?D Weight ?B}
      {`Boot.selectSet` M Full D Weight B}
      D :: [0 Weight]
      D =: Weight * B
   end

   %% The vectors among Args as lists of one length: the values, their weights, and others that may be free.
   fun {ParallelVectors Operation Args FullsAt WeightsAt OthersAt}
      proc {CheckAll Position Test Expected}
         if {Not {All {VectorAt Operation Args Position} Test}} then {Refuse Operation Args Position Expected ''} end
      end
      {CheckAll FullsAt `FS.value.is` 'vector of finite set values'}
      {CheckAll WeightsAt IsWeight 'vector of ints in 0..FS.sup'}
      N = {Length {VectorAt Operation Args FullsAt}}
   in
      for Position in FullsAt|WeightsAt|OthersAt collect:Collect do
         if {IsFree {Nth Args Position}} then {Nth Args Position} = {MakeList N} end
         Items = {VectorAt Operation Args Position}
      in
         if {Length Items} \= N then {Refuse Operation Args Position vector 'the vectors must be of one length'} end
         {Collect Items}
      end
   end

   proc {BoundsN Mv Fullv ?Dv Weightv ?Bv}
      [Fulls Weights Ms Ds Bs] = {ParallelVectors 'FS.reified.boundsN' [Mv Fullv Dv Weightv Bv] 2 4 [1 3 5]}
   in
      for M in Ms Full in Fulls D in Ds Weight in Weights B in Bs do {Bounds M Full D Weight B} end
   end

   proc {Partition Fullv Weightv Whole ?Dv}
      Args = [Fullv Weightv Whole Dv]
      [Fulls Weights Ds] = {ParallelVectors 'FS.reified.partition' Args 1 2 [4]}
   in
      if {Not {`FS.value.is` Whole}} then {Refuse 'FS.reified.partition' Args 3 'finite set value' ''} end
      {`FS.partition` {BoundsN $ Fulls Ds Weights _} Whole}
   end
end
