%% Loops over integers, as procedures. A negative step counts down.
functor
export
   'for': For
   ForThread MultiFor MultiForThread
define
   %% The first index that a loop does not reach. Knowing it beforehand, a loop need not know its direction.
   fun {Beyond Operation From To Step}
      if Step == 0 then
         {`Exception.raiseError` kernel(type Operation [From To Step] 'non-zero int' 3 '')}
      end
      From + Step * {Max 0 (To - From + Step) div Step}
   end

   proc {Visit Index End Step P}
      if Index \= End then {P Index} {Visit Index+Step End Step P} end
   end

   proc {For From To Step P}
      {Visit From {Beyond 'Loop.for' From To Step} Step P}
   end

   fun {Accumulate Index End Step F SoFar}
      if Index == End then SoFar else {Accumulate Index+Step End Step F {F SoFar Index}} end
   end

   fun {ForThread From To Step F Start}
      {Accumulate From {Beyond 'Loop.forThread' From To Step} Step F Start}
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
