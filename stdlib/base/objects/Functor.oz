%% A functor is a chunk that describes its imports and exports, with a function from the record of
%% its imported modules to its own module.
functor
export
   is: IsFunctor
   new: NewFunctor
define
   fun {IsFunctor X}
      {IsChunk X} andthen {All ['import' 'export' apply] fun {$ Feature} {HasFeature X Feature} end}
   end

   fun {NewFunctor Import Export Apply}
      {NewChunk 'functor'('import':Import 'export':Export apply:Apply)}
   end
end
