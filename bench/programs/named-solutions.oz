%% Each solution has a name of its own and reaches two long lists, of which the script has made one.
functor
import FD Search System
define
   Size = 1000
   Outer = {List.number 1 100 * Size 1}
   proc {Script Root}
      Choice = {FD.int 1#Size}
   in
      Root = solution({NewName} Choice Outer {List.number 1 100 * Size 1})
      {FD.distribute split [Choice]}
   end
   {System.show {Length {Search.base.all Script}}}
end
