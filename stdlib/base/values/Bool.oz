functor
export
   'true': True
   'false': False
define
   True = true
   False = false
end
