%% Linked into code.ozb.
functor
export Area
define
   fun {Area square(Side)} Side * Side end
end

% input of: code.ozb
