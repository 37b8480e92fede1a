%% Every request is a search, whose solution keeps constraints that the server then adds to.
functor
import FD Search System
define
   Size = 1000
   fun {Answer I}
      proc {Script Root}
         Slots = {FD.list 8 1#12}
      in
         Root = plan(key:{NewName} slots:Slots)
         {FD.distinct Slots}
         Slots.1 >: I mod 10
         {FD.distribute ff {List.take Slots 3}}
      end
      [plan(slots:Slots ...)] = {Search.base.one Script}
   in
      {List.last Slots} <: {Nth Slots 7}
      Slots.1 > I mod 10
   end
   {System.show for I in 1..Size count:Count do {Count {Answer I}} end}
end
