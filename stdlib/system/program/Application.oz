%% A program's arguments. Most programs want only `exit`, which is a primitive, so the parser loads by need.
functor
export
   GetArgs GetCmdArgs GetCgiArgs ProcessArgv ProcessCgiString PostProcess
define
   fun {Parser} {`Boot.library` 'Arguments'} end

   fun {GetArgs Spec} {GetCmdArgs Spec} end

   fun {GetCmdArgs Spec}
      {ProcessArgv Spec {`Property.get` 'application.args'}}
   end

   fun {GetCgiArgs Spec}
      {ProcessCgiString Spec {{Parser}.cgiQuery}}
   end

   fun {ProcessArgv Spec Words} {{Parser}.parseWords Spec Words} end
   fun {ProcessCgiString Spec Query} {{Parser}.parseQuery Spec Query} end

   %% Turns what a list(...) specification has found into what record(...) would give.
   fun {PostProcess Found Spec} {{Parser}.toRecord Spec Found} end
end
