%% Loops over integers, as procedures. A negative step counts down.
functor
export
   'for': For
   ForThread MultiFor MultiForThread
define
   %% How often the body runs, or less than 1 if never. Knowing that, a loop need not know its direction.
   fun {CountTurns Operation From To Step}
      if Step == 0 then
         {`Exception.raiseError` kernel(type Operation [From To Step] 'non-zero int' 3 '')}
      end
      (To - From + Step) div Step
   end

   proc {Visit Turns Index Step P}
      if Turns > 0 then {P Index} {Visit Turns-1 Index+Step Step P} end
   end

   proc {For From To Step P}
      {Visit {CountTurns 'Loop.for' From To Step} From Step P}
   end

   fun {Accumulate Turns Index Step F SoFar}
      if Turns > 0 then {Accumulate Turns-1 Index+Step Step F {F SoFar Index}} else SoFar end
   end

   fun {ForThread From To Step F Start}
      {Accumulate {CountTurns 'Loop.forThread' From To Step} From Step F Start}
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
