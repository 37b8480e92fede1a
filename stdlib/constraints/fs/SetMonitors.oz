%% Streams of the elements that are in a set, or are not.
functor
export
   MonitorIn MonitorOut
define
   %% Most of what lies outside a set is of no interest, so a longer stretch of a stream is made by need.
   LongestEagerStretch = 100000

   fun lazy {LazyElements Spec Rest}
      case Spec
      of nil then Rest
      [] (Low#High)|Others then Low|{LazyElements if Low < High then (Low + 1#High)|Others else Others end Rest}
      [] I|Others then I|{LazyElements Others Rest}
      end
   end

   fun {PrependElements Set Rest}
      if {`FS.reflect.cardOf.lowerBound` Set} > LongestEagerStretch then
         {LazyElements {`FS.reflect.lowerBound` Set} Rest}
      else {Append {`FS.reflect.lowerBoundList` Set} Rest}
      end
   end

   %% Seen holds the elements before Stream. What others put on the stream is told to the set.
   proc {Monitor M Inside Seen Stream}
      if {IsDet Stream} then
         case Stream
         of nil then M = if Inside then Seen else {`FS.compl` Seen} end
         [] I|Rest then
            if Inside then {`FS.include` I M} else {`FS.exclude` I M} end
            {Monitor M Inside {`FS.union` Seen {`FS.value.singl` I}} Rest}
         end
      else
         IsComplete = {IsDet M}
         Decided = {`Boot.decidedElements` M Inside}
         Rest = if IsComplete then nil else _ end
      in
         Stream = {PrependElements {`FS.diff` Decided Seen} Rest}
         if {Not IsComplete} then
            {`Boot.awaitElements` M Inside Decided Rest}
            {Monitor M Inside Decided Rest}
         end
      end
   end

   proc {StartMonitor M Inside ?Stream}
      {`Boot.decidedElements` M Inside _}
      thread {Monitor M Inside {`FS.value.make` nil} Stream} end
   end

   fun {MonitorIn M} {StartMonitor M true} end
   fun {MonitorOut M} {StartMonitor M false} end
end
