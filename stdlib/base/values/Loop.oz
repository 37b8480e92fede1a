%% Loops over integers, as procedures. A negative step counts down.
functor
export
   'for': For
   ForThread MultiFor MultiForThread
define
   proc {CheckStep Operation From To Step}
      if Step == 0 then
         {`Exception.raiseError` kernel(type Operation [From To Step] 'non-zero int' 3 '')}
      end
   end

   local
      proc {Up I To Step P}
         if I =< To then {P I} {Up I+Step To Step P} end
      end
      proc {Down I To Step P}
         if I >= To then {P I} {Down I+Step To Step P} end
      end
   in
      proc {For From To Step P}
         {CheckStep 'Loop.for' From To Step}
         if Step > 0 then {Up From To Step P} else {Down From To Step P} end
      end
   end

   local
      fun {Up I To Step F Result}
         if I =< To then {Up I+Step To Step F {F Result I}} else Result end
      end
      fun {Down I To Step F Result}
         if I >= To then {Down I+Step To Step F {F Result I}} else Result end
      end
   in
      fun {ForThread From To Step F Start}
         {CheckStep 'Loop.forThread' From To Step}
         if Step > 0 then {Up From To Step F Start} else {Down From To Step F Start} end
      end
   end

   %% Each range is From#To#Step. The body gets a list with an index for each, the outermost first.
   fun {MultiForThread Ranges F Start}
      case Ranges of nil then {F Start nil}
      [] From#To#Step|Inner then
         fun {RunInner SoFar I}
            {MultiForThread Inner fun {$ Result Is} {F Result I|Is} end SoFar}
         end
      in
         {ForThread From To Step RunInner Start}
      end
   end

   proc {MultiFor Ranges P}
      _ = {MultiForThread Ranges fun {$ _ Is} {P Is} unit end unit}
   end
end
