%% The objects of Browser and Inspector. They show values, and let pass what concerns Mozart's windows.
functor
export
   'class': Viewer
define
   class Viewer
      meth init(...) skip end
      meth browse(X) {`Browser.browse` X} end
      meth inspect(X) {`Inspector.inspect` X} end
      meth inspectN(_ X) {`Inspector.inspect` X} end
      meth otherwise(_) skip end
   end
end
