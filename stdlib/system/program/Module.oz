%% Module managers. Each loads a module once, when it is first needed.
functor
export
   Manager Link Apply Trace
define
   %% While it is on, each module that is loaded is named on standard error. As in Mozart,
   %% `get` takes an argument.
   Trace = trace(get: fun {$ _} @`Linker.isTracing` end
                 set: proc {$ On} `Linker.isTracing` := On end)

   fun {Resolve Url}
      {`Boot.resolveUrl` Url unit}
   end

   %% The full URL that a message gives by its feature url or name, or unit if it has neither.
   fun {UrlIn Message}
      if {HasFeature Message url} then {Resolve Message.url}
      elseif {HasFeature Message name} then {Resolve {`Boot.urlOfName` Message.name}}
      else unit
      end
   end

   class Manager
      feat Table

      meth init
         self.Table = {Dictionary.new}
      end

      %% Without a place for the module, it is loaded at once.
      meth link(?Module <= _ url:_ <= unit name:_ <= unit) = Message
         Module = {`Linker.link` self.Table {UrlIn Message}}
         if {Not {HasFeature Message 1}} then {Wait Module} end
      end

      meth apply(Functor ?Module <= _ url:_ <= unit name:_ <= unit) = Message
         Module = {`Linker.apply` self.Table {UrlIn Message} Functor}
      end

      meth enter(Module url:_ <= unit name:_ <= unit) = Message
         {`Linker.enter` self.Table {UrlIn Message} Module}
      end
   end

   fun {Link Urls}
      Modules = {New Manager init}
   in
      {Map Urls fun {$ Url} {Modules link(url:Url $)} end}
   end

   %% Each functor may come as Url#Functor, with the URL that its imports are relative to.
   fun {Apply Functors}
      Modules = {New Manager init}
   in
      {Map Functors
       fun {$ Given}
          case Given
          of Url#Functor then {Modules apply(url:Url Functor $)}
          else {Modules apply(Given $)}
          end
       end}
   end
end
