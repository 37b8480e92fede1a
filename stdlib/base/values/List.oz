%% A function that builds a list makes its recursive call in the tail of the new cell. That is a last
%% call, so it needs no stack, and it works on a stream: each result appears when its input does.
%% The procedures named ...Ind also pass each element's position, counted from 1.
functor
export
   is: IsList
   make: MakeList
   number: Numbers
   WithTail Length Nth Last Member Sub IsPrefix
   Append Reverse Flatten Subtract Take Drop TakeDrop Zip Merge Sort
   Map MapInd Filter FilterInd Partition PartitionInd
   TakeWhile TakeWhileInd DropWhile DropWhileInd TakeDropWhile TakeDropWhileInd
   FoldL FoldLInd FoldLTail FoldLTailInd FoldR FoldRInd FoldRTail FoldRTailInd
   ForAll ForAllInd ForAllTail ForAllTailInd
   All AllInd AllTail AllTailInd Some SomeInd
define
   %% Making lists

   fun {WithTail N Tail}
      if N > 0 then _|{WithTail N-1 Tail} else Tail end
   end

   fun {MakeList N}
      if N < 0 then _ = {`Boot.typeError` 'List.make' [N] 'non-negative int' 1} end
      {WithTail N nil}
   end

   local
      fun {Up I To Step}
         if I =< To then I|{Up I+Step To Step} else nil end
      end
      fun {Down I To Step}
         if I >= To then I|{Down I+Step To Step} else nil end
      end
   in
      fun {Numbers From To Step}
         if Step == 0 then _ = {`Boot.typeError` 'List.number' [From To Step] 'non-zero int' 3} end
         if Step > 0 then {Up From To Step} else {Down From To Step} end
      end
   end

   %% Looking at lists

   fun {IsList X}
      case X of _|Xr then {IsList Xr} [] nil then true else false end
   end

   local
      fun {Count Xs N}
         case Xs of _|Xr then {Count Xr N+1} [] nil then N
         else {`Boot.typeError` 'List.length' [Xs] list 0}
         end
      end
   in
      fun {Length Xs} {Count Xs 0} end
   end

   local
      fun {Find Xs Passed I}
         case Xs of X|Xr then
            if Passed + 1 == I then X else {Find Xr Passed+1 I} end
         [] nil then
            {`Boot.typeError` 'List.nth' [_ I] {`VirtualString.toAtom` 'index from 1 to '#Passed} 2}
         else {`Boot.typeError` 'List.nth' [Xs] list 0}
         end
      end
   in
      fun {Nth Xs I}
         if I < 1 then _ = {`Boot.typeError` 'List.nth' [Xs I] 'positive int' 2} end
         {Find Xs 0 I}
      end
   end

   fun {Last Xs}
      case Xs of [X] then X
      [] _|Xr then {Last Xr}
      else {`Boot.typeError` 'List.last' [Xs] 'non-empty list' 1}
      end
   end

   fun {Member X Ys}
      case Ys of Y|Yr then X == Y orelse {Member X Yr} [] nil then false
      else {`Boot.typeError` 'List.member' [Ys] list 0}
      end
   end

   fun {Sub Xs Ys}
      case Xs of nil then true
      [] X|Xr then
         case Ys of nil then false
         [] Y|Yr then {Sub if X == Y then Xr else Xs end Yr}
         end
      end
   end

   local
      %% Xs from the first place on where Ys differs or has ended.
      fun {Unmatched Xs Ys}
         case Xs#Ys
         of (X|Xr)#(Y|Yr) then if X == Y then {Unmatched Xr Yr} else Xs end
         [] nil#_ then nil
         [] (_|_)#nil then Xs
         end
      end
   in
      fun {IsPrefix Xs Ys} {Unmatched Xs Ys} == nil end
   end

   %% Rearranging

   fun {Append Xs Ys}
      case Xs of X|Xr then X|{Append Xr Ys} [] nil then Ys
      else {`Boot.typeError` 'List.append' [Xs] list 0}
      end
   end

   local
      fun {ReverseOnto Xs Ys}
         case Xs of X|Xr then {ReverseOnto Xr X|Ys} [] nil then Ys
         else {`Boot.typeError` 'List.reverse' [Xs] list 0}
         end
      end
   in
      fun {Reverse Xs} {ReverseOnto Xs nil} end
   end

   local
      %% Later holds the unfinished lists that enclose Tree, the innermost first.
      fun {Leaves Tree Later}
         case Tree of First|Rest then
            case First of _|_ then {Leaves First Rest|Later}
            [] nil then {Leaves Rest Later}
            else First|{Leaves Rest Later}
            end
         [] nil then
            case Later of Next|Others then {Leaves Next Others} [] nil then nil end
         else Tree|{Leaves nil Later}
         end
      end
   in
      fun {Flatten Xs} {Leaves Xs nil} end
   end

   fun {Subtract Xs Y}
      case Xs of X|Xr then
         if X == Y then Xr else X|{Subtract Xr Y} end
      [] nil then nil
      end
   end

   %% The count is tested first, so no more of a lazy list is needed than is taken.
   fun {Take Xs N}
      if N =< 0 then nil
      else
         case Xs of X|Xr then X|{Take Xr N-1} [] nil then nil
         else {`Boot.typeError` 'List.take' [Xs] list 0}
         end
      end
   end

   fun {Drop Xs N}
      if N =< 0 then Xs
      else
         case Xs of _|Xr then {Drop Xr N-1} [] nil then nil
         else {`Boot.typeError` 'List.drop' [Xs] list 0}
         end
      end
   end

   proc {TakeDrop Xs N ?Taken ?Dropped}
      if N =< 0 then Taken = nil  Dropped = Xs
      else
         case Xs of X|Xr then More in
            Taken = X|More
            {TakeDrop Xr N-1 More Dropped}
         [] nil then Taken = nil  Dropped = nil
         end
      end
   end

   fun {Zip Xs Ys F}
      case Xs#Ys of (X|Xr)#(Y|Yr) then {F X Y}|{Zip Xr Yr F}
      [] nil#nil then nil
      else {`Boot.typeError` 'List.zip' [Xs Ys F] 'list as long as the first' 2}
      end
   end

   %% Sorting

   fun {Merge Xs Ys Before}
      case Xs of X|Xr then
         case Ys of Y|Yr then
            if {Before X Y} then X|{Merge Xr Ys Before} else Y|{Merge Xs Yr Before} end
         [] nil then Xs
         end
      [] nil then Ys
      end
   end

   local
      %% Sorts the first N > 0 elements, so the list is never split. Of two equal elements, Merge takes
      %% that of its first list under an order like =<, and that of its second under one like <.
      fun {SortFirst N Xs Before IsStrict}
         case N of 1 then [Xs.1]
         [] 2 then X|Y|_ = Xs in
            if IsStrict then if {Before Y X} then [Y X] else [X Y] end
            elseif {Before X Y} then [X Y]
            else [Y X]
            end
         else
            Half = N div 2
            Front = {SortFirst Half Xs Before IsStrict}
            Back = {SortFirst N-Half {Drop Xs Half} Before IsStrict}
         in
            if IsStrict then {Merge Back Front Before} else {Merge Front Back Before} end
         end
      end
   in
      fun {Sort Xs Before}
         N = {Length Xs}
      in
         if N < 2 then Xs else {SortFirst N Xs Before {Not {Before Xs.1 Xs.1}}} end
      end
   end

   %% Mapping and selecting

   fun {Map Xs F}
      case Xs of X|Xr then {F X}|{Map Xr F} [] nil then nil
      else {`Boot.typeError` 'List.map' [Xs] list 0}
      end
   end

   fun {MapInd Xs F}
      fun {From I Xs}
         case Xs of X|Xr then {F I X}|{From I+1 Xr} [] nil then nil
         else {`Boot.typeError` 'List.mapInd' [Xs] list 0}
         end
      end
   in
      {From 1 Xs}
   end

   fun {Filter Xs Test}
      case Xs of X|Xr then
         if {Test X} then X|{Filter Xr Test} else {Filter Xr Test} end
      [] nil then nil
      else {`Boot.typeError` 'List.filter' [Xs] list 0}
      end
   end

   fun {FilterInd Xs Test}
      fun {From I Xs}
         case Xs of X|Xr then
            if {Test I X} then X|{From I+1 Xr} else {From I+1 Xr} end
         [] nil then nil
         end
      end
   in
      {From 1 Xs}
   end

   proc {Partition Xs Test ?Yes ?No}
      case Xs of X|Xr then More in
         if {Test X} then Yes = X|More  {Partition Xr Test More No}
         else No = X|More  {Partition Xr Test Yes More}
         end
      [] nil then Yes = nil  No = nil
      end
   end

   proc {PartitionInd Xs Test ?Yes ?No}
      proc {From I Xs ?Yes ?No}
         case Xs of X|Xr then More in
            if {Test I X} then Yes = X|More  {From I+1 Xr More No}
            else No = X|More  {From I+1 Xr Yes More}
            end
         [] nil then Yes = nil  No = nil
         end
      end
   in
      {From 1 Xs Yes No}
   end

   proc {TakeDropWhileInd Xs Test ?Taken ?Dropped}
      proc {From I Xs ?Taken}
         case Xs of X|Xr then
            if {Test I X} then Taken = X|{From I+1 Xr} else Taken = nil  Dropped = Xs end
         [] nil then Taken = nil  Dropped = nil
         end
      end
   in
      {From 1 Xs Taken}
   end

   proc {TakeDropWhile Xs Test ?Taken ?Dropped}
      {TakeDropWhileInd Xs fun {$ _ X} {Test X} end Taken Dropped}
   end

   fun {TakeWhile Xs Test}
      case Xs of X|Xr then
         if {Test X} then X|{TakeWhile Xr Test} else nil end
      [] nil then nil
      end
   end

   fun {TakeWhileInd Xs Test} {TakeDropWhileInd Xs Test $ _} end

   fun {DropWhile Xs Test}
      case Xs of X|Xr then
         if {Test X} then {DropWhile Xr Test} else Xs end
      [] nil then nil
      end
   end

   fun {DropWhileInd Xs Test}
      fun {From I Xs}
         case Xs of X|Xr then
            if {Test I X} then {From I+1 Xr} else Xs end
         [] nil then nil
         end
      end
   in
      {From 1 Xs}
   end

   %% Folding

   fun {FoldL Xs F Result}
      case Xs of X|Xr then {FoldL Xr F {F Result X}} [] nil then Result
      else {`Boot.typeError` 'List.foldL' [Xs] list 0}
      end
   end

   fun {FoldLTail Xs F Result}
      case Xs of _|Xr then {FoldLTail Xr F {F Result Xs}} [] nil then Result end
   end

   fun {FoldLTailInd Xs F Start}
      fun {From I Xs Result}
         case Xs of _|Xr then {From I+1 Xr {F I Result Xs}} [] nil then Result end
      end
   in
      {From 1 Xs Start}
   end

   fun {FoldLInd Xs F Start}
      {FoldLTailInd Xs fun {$ I Result X|_} {F I Result X} end Start}
   end

   local
      fun {FoldBack Xs F Result}
         case Xs of X|Xr then {FoldBack Xr F {F X Result}} [] nil then Result end
      end
      fun {FoldBackInd I Xs F Result}
         case Xs of X|Xr then {FoldBackInd I-1 Xr F {F I X Result}} [] nil then Result end
      end
      fun {ShortestTailFirst Xs}
         {FoldLTail Xs fun {$ Tails Tail} Tail|Tails end nil}
      end
   in
      fun {FoldR Xs F Start} {FoldBack {Reverse Xs} F Start} end
      fun {FoldRInd Xs F Start} {FoldBackInd {Length Xs} {Reverse Xs} F Start} end
      fun {FoldRTail Xs F Start} {FoldBack {ShortestTailFirst Xs} F Start} end
      fun {FoldRTailInd Xs F Start} {FoldBackInd {Length Xs} {ShortestTailFirst Xs} F Start} end
   end

   %% Iterating and testing

   proc {ForAll Xs P}
      case Xs of X|Xr then {P X} {ForAll Xr P} [] nil then skip
      else _ = {`Boot.typeError` 'List.forAll' [Xs] list 0}
      end
   end

   proc {ForAllTail Xs P}
      case Xs of _|Xr then {P Xs} {ForAllTail Xr P} [] nil then skip end
   end

   proc {ForAllTailInd Xs P}
      proc {From I Xs}
         case Xs of _|Xr then {P I Xs} {From I+1 Xr} [] nil then skip end
      end
   in
      {From 1 Xs}
   end

   proc {ForAllInd Xs P}
      {ForAllTailInd Xs proc {$ I X|_} {P I X} end}
   end

   fun {All Xs Test}
      case Xs of X|Xr then {Test X} andthen {All Xr Test} [] nil then true
      else {`Boot.typeError` 'List.all' [Xs] list 0}
      end
   end

   fun {AllTail Xs Test}
      case Xs of _|Xr then {Test Xs} andthen {AllTail Xr Test} [] nil then true end
   end

   fun {AllTailInd Xs Test}
      fun {From I Xs}
         case Xs of _|Xr then {Test I Xs} andthen {From I+1 Xr} [] nil then true end
      end
   in
      {From 1 Xs}
   end

   fun {AllInd Xs Test}
      {AllTailInd Xs fun {$ I X|_} {Test I X} end}
   end

   fun {Some Xs Test}
      case Xs of X|Xr then {Test X} orelse {Some Xr Test} [] nil then false
      else {`Boot.typeError` 'List.some' [Xs] list 0}
      end
   end

   fun {SomeInd Xs Test}
      {Not {AllInd Xs fun {$ I X} {Not {Test I X}} end}}
   end
end
