%% Stateless values as bytes. The format is described in format.ts.
functor
export
   Pack PackWithCells Unpack
   Save SaveCompressed SaveWithHeader SaveWithCells Load LoadWithHeader
define
   fun {Pack X} {`Boot.pack` X false} end
   fun {PackWithCells X} {`Boot.pack` X true} end

   proc {Save X Path} {`Boot.save` X Path '' 0 false} end
   proc {SaveCompressed X Path Level} {`Boot.save` X Path '' Level false} end
   proc {SaveWithHeader X Path Header Level} {`Boot.save` X Path Header Level false} end
   proc {SaveWithCells X Path Header Level} {`Boot.save` X Path Header Level true} end

   %% A pickle names the library's values that it needs, and their modules may have to be loaded first.
   fun {Unpack Bytes} {`Boot.whenLinked` {`Boot.unpack` Bytes}} end

   fun {LoadWithHeader Path}
      case {`Boot.load` Path}
      of compiled then file(Main) = {`Boot.findModule` {`Boot.resolveUrl` Path unit}} in
         nil#{`Boot.runUnit` Main unit}
      [] Pair then {`Boot.whenLinked` Pair}
      end
   end

   fun {Load Path} {LoadWithHeader Path}.2 end
end
