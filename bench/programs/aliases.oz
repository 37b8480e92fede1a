%% The variables of one long sum are unified, one after the other.
functor
import FD Search System
define
   Size = 1000
   proc {Script Root}
      Xs = {FD.list Size 0#9}
   in
      {FD.sum Xs '=<:' 8 * Size}
      for X in Xs do X \=: {FD.int 0#9} end
      for X in Xs do X = Root end
      Root = 3
   end
   {System.show {Search.base.one Script}}
end
