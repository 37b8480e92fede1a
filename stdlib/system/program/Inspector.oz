%% The Inspector shows values as the Browser does. There is one display, so options have no effect.
functor
export
   InspectN Configure ConfigureN Close
   new: NewInspector
   object: InspectorObject
define
   proc {InspectN _ X} {`Inspector.inspect` X} end
   proc {Configure _ _} skip end
   proc {ConfigureN _ _ _} skip end
   proc {Close} skip end

   fun {NewInspector _} {New {`Boot.library` 'Viewer.class'} init} end
   InspectorObject = {ByNeedFuture fun {$} {NewInspector unit} end}
end
