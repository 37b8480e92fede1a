%% The parts of a call between Oz and JavaScript that have to wait.
functor
export
   CallWhenComplete Await CallIn Itself NewSearch
define
   %% Waits for, and so needs, every variable in a list of terms.
   proc {Complete Terms}
      case {`Boot.findUnbound` Terms}
      of nil then skip
      [] Unchecked then {Wait Unchecked.1} {Complete Unchecked}
      end
   end

   proc {CallWhenComplete Unchecked P Arguments ?Result}
      {Complete Unchecked}
      {Procedure.apply P {Append Arguments [Result]}}
   end

   fun {Await Reply}
      Reply.1
   end

   fun {Itself X} X end

   %% A call from JavaScript, which Ticket stands for. With Patient, it waits until the result is complete.
   proc {CallIn Ticket Patient P Arguments}
      proc {Refuse Exception}
         {`Boot.refuseCall` Ticket Exception {`Boot.exceptionText` Exception}}
      end
   in
      try
         Result
      in
         if {IsProcedure P} andthen {Procedure.arity P} == {Length Arguments} then
            {Procedure.apply P Arguments}
            Result = unit
         else
            {Procedure.apply P {Append Arguments [Result]}}
         end
         if Patient then {Complete [Result]} end
         {`Boot.answerCall` Ticket Result}
      catch Exception then
         try {Refuse Exception} catch TooLarge then {Refuse TooLarge} end
      end
   end

   %% Gives a function whose every call gives [Solution], and at last nil. The script is P after its first arguments.
   fun {NewSearch P Arguments}
      proc {Script Root} {Procedure.apply P {Append Arguments [Root]}} end
      Rest = {NewCell {{`Boot.library` 'Search.lazy'} Script}}
   in
      fun {$}
         case @Rest
         of Solution|Later then Rest := Later [Solution]
         else nil
         end
      end
   end
end
