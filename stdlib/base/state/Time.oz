functor
export Repeat
define
   fun {OneSecond} 1000 end

   %% Performs an action again and again, with a delay after each time, and then a final action.
   %% An action is a procedure without arguments, or a message to the object itself.
   class Repeat
      attr
         Action: dummyRep
         Final: finalRep
         DelayFun: OneSecond
         LastDelay: 1000
         Limit: ~1
         Left: ~1
         Run: idle   % or running(Stopped), where binding Stopped ends the loop

      meth dummyRep skip end
      meth finalRep skip end

      meth setRepAll(action:A<=dummyRep final:F<=finalRep number:N<=~1
                     delay:Milliseconds<=1000 delayFun:Fun<=unit) = Message
         if {HasFeature Message delay} andthen {HasFeature Message delayFun} then
            {Exception.raiseError kernel(type setRepAll [Message] 'delay or delayFun, not both' 1 '')}
         end
         Repeat,setRepAction(A)
         Repeat,setRepFinal(F)
         Repeat,setRepNum(N)
         if {HasFeature Message delayFun} then Repeat,setRepDelayFun(Fun)
         else Repeat,setRepDelay(Milliseconds)
         end
      end

      meth getRep(action:A<=_ final:F<=_ delay:Milliseconds<=_ delayFun:Fun<=_ number:N<=_ actual:L<=_)
         A = @Action
         F = @Final
         Milliseconds = @LastDelay
         Fun = @DelayFun
         N = @Limit
         L = @Left
      end

      meth setRepAction(A<=dummyRep) Action := A end
      meth setRepFinal(F<=finalRep) Final := F end

      meth setRepNum(N<=~1)
         Limit := N
         Left := N
      end

      meth setRepDelay(Milliseconds<=1000)
         DelayFun := fun {$} Milliseconds end
         LastDelay := Milliseconds
      end

      meth setRepDelayFun(Fun<=OneSecond)
         DelayFun := Fun
         LastDelay := ~1
      end

      meth go
         Stopped Next
         Current = Run := Next
      in
         if Current == idle then
            Next = running(Stopped)
            try Repeat,Iterate(Stopped)
            finally
               if {IsFree Stopped} then Repeat,stop end
            end
         else
            Next = Current
         end
      end

      meth stop
         case Run := idle of running(Stopped) then Stopped = unit else skip end
         Left := @Limit
      end

      meth Iterate(Stopped)
         if {IsDet Stopped} then
            skip
         elseif @Left == 0 then
            Repeat,Perform(@Final)
         else
            if @Left > 0 then Left := @Left - 1 end
            Repeat,Perform(@Action)
            if {IsFree Stopped} then
               LastDelay := {@DelayFun}
               {WaitOr {Alarm @LastDelay} Stopped}
            end
            Repeat,Iterate(Stopped)
         end
      end

      meth Perform(A)
         if {IsProcedure A} then {A} else {self A} end
      end
   end
end
