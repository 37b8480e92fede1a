%% The Browser as an object. There is one display, without a window, so options have no effect.
functor
export
   'class': BrowserClass
   object: BrowserObject
define
   BrowserClass = {ByNeedFuture fun {$} {`Boot.library` 'Viewer.class'} end}
   BrowserObject = {ByNeedFuture fun {$} {New BrowserClass init} end}
end
