functor
export
   'unit': TheUnit
define
   TheUnit = unit
end
