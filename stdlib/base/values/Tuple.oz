functor
export
   ToArray
define
   proc {ToArray T ?Result}
      if {Not {IsTuple T}} then {`Exception.raiseError` kernel(type 'Tuple.toArray' [T] tuple 1 '')} end
      Result = {NewArray 1 {Width T} unit}
      for I in 1..{Width T} do Result.I := T.I end
   end
end
