%% Links functors by need. A table maps each module's key to module(Future).
%% Every functor that runs passes through here, so this loads no other module: hence no class.
functor
export
   Link Apply Enter Run IsTracing
define
   IsTracing = {NewCell false}

   %% Gives the module that the table has for a full URL; if there is none yet, it gets Module.
   fun {Claim Table Url Module}
      Old New
   in
      {Dictionary.condExchange Table {`Boot.moduleKey` Url} none Old New}
      New = case Old of none then module(Module) else Old end
      New.1
   end

   fun {Link Table Url}
      {Claim Table Url {ByNeedFuture fun {$} {Install Table Url} end}}
   end

   %% What goes wrong is raised in each thread that needs the module.
   fun {Install Table Url}
      if @IsTracing then {`System.showError` '% loading '#Url} end
      try
         case {`Boot.findModule` Url}
         of library(Name) then {`Boot.library` Name}
         [] value(Module) then Module
         [] file(Main) then {Apply Table Url {`Boot.runUnit` Main unit}}
         end
      catch Exception then
         {Value.failed Exception}
      end
   end

   %% Base is the full URL that the functor's imports are relative to, or unit.
   fun {Apply Table Base Functor}
      Imports = Functor.'import'
      fun {LinkAll Names}
         case Names
         of nil then nil
         [] Name|Rest then
            Url = case Imports.Name of info('from':From ...) then From else {`Boot.urlOfName` Name} end
         in
            Name#{Link Table {`Boot.resolveUrl` Url Base}} | {LinkAll Rest}
         end
      end
   in
      {Functor.apply {List.toRecord 'IMPORT' {LinkAll {Arity Imports}}}}
   end

   proc {Enter Table Url Module}
      if {`System.eq` {Claim Table Url Module} Module} then skip
      else raise system(module(alreadyInstalled Url) debug:unit) end
      end
   end

   %% Applies a program's own functor, which the modules that it imports may import in turn.
   proc {Run Url Main Outer ?Module}
      Table = {Dictionary.new}
   in
      {Enter Table Url Module}
      Module = {Apply Table Url {`Boot.runUnit` Main Outer}}
   end
end
