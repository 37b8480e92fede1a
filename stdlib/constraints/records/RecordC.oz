%% Open records. The rest of the module is in primitives.ts.
functor
export
   MonitorArity
define
   proc {MonitorArity R ?Close ?Features}
      Last  % the features that were known when Close was first applied
      Seen = {NewDictionary}
      fun {AddNew Known Rest}
         case Known
         of nil then Rest
         [] F|Fr andthen {Dictionary.member Seen F} then {AddNew Fr Rest}
         [] F|Fr then Seen.F := unit F|{AddNew Fr Rest}
         end
      end
      proc {Follow Stream}
         IsComplete = {IsDet R}
         Known = {`Boot.knownFeatures` R}
      in
         if {IsDet Last} then Stream = {AddNew Last nil}
         elseif IsComplete then Stream = {AddNew Known nil}
         else Rest in
            Stream = {AddNew Known Rest}
            {`Boot.awaitFeatures` R {Length Known} Last}
            {Follow Rest}
         end
      end
   in
      {`Boot.knownFeatures` R _}
      proc {Close}
         if {Not {IsDet Last}} then Last = {`Boot.knownFeatures` R} end
      end
      thread {Follow Features} end
   end
end
