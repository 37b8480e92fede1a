%% Actions that follow when the collector finds a value unreachable.
functor
export Guardian Register EveryGC Postmortem
define
   %% Gives a procedure that takes a value and its handler. A weak dictionary holds the value and an
   %% ordinary one the handler, so a handler that refers to its value keeps that alive.
   fun {NewRegistry}
      Expired
      Values = {NewWeakDictionary Expired}
      Handlers = {NewDictionary}
      LastKey = {NewCell 0}
   in
      thread
         for Key#X in Expired do
            Handler = {Dictionary.condGet Handlers Key X}
         in
            {Dictionary.remove Handlers Key}
            thread {Handler X} end
         end
      end
      proc {$ X Handler}
         Key
      in
         Key = (LastKey := Key) + 1
         if {Not {`System.eq` X Handler}} then Handlers.Key := Handler end
         Values.Key := X
      end
   end

   Register = {NewRegistry}

   fun {Guardian Finalizer}
      Guard = {NewRegistry}
   in
      proc {$ X} {Guard X Finalizer} end
   end

   proc {EveryGC Action}
      {Register {NewCell unit} proc {$ _} {EveryGC Action} {Action} end}
   end

   proc {Postmortem X P Message}
      {Register X proc {$ _} {Send P Message} end}
   end
end
