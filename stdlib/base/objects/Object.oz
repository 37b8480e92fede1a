functor
export
   new: NewObject
   base: Base
define
   proc {NewObject C Message ?Result}
      Result = {`Boot.newObject` C}
      {Result Message}
   end

   Base = local class BaseObject meth noop skip end end in BaseObject end
end
