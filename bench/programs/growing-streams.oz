%% ==, unification and StringToAtom on streams whose elements come one at a time.
functor
import System
define
   Size = 1000
   fun {Trickle}
      proc {Fill Left Stream}
         {WaitNeeded Stream}
         if Left == 0 then Stream = nil else Rest in Stream = &a|!!Rest {Fill Left - 1 Rest} end
      end
   in
      !!thread {Fill Size} end
   end
   First = {Trickle}
   First = {Trickle}
   {System.show ({Trickle} == {Trickle})#{VirtualString.length {StringToAtom {Trickle}}}}
end
