%% What ByNeedFuture runs when its result is needed.
functor
export Resolve
define
   proc {Resolve Compute Future}
      {`Boot.bindReadOnly` Future try {Compute} catch E then {`Value.failed` E} end}
   end
end
