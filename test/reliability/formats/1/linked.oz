%% A functor with another linked into it.
functor
require System(show:Early)
import Instructions at 'instructions.ozf' System(show:Show)
prepare {Early prepared}
define
   {Wait Instructions}
   {Show linked}
end

% input of: linked.ozb
