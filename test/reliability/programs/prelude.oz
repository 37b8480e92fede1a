%% What every generated program begins with.
declare
fun {Id X} X end
fun {Tame X} if {IsInt X} then X mod 18446744073709551629 else X end end
fun {Upto From Count} if Count =< 0 then nil else From|{Upto From+1 Count-1} end end
fun lazy {Lazily From Count} if Count =< 0 then nil else From|{Lazily From+1 Count-1} end end
%% A wrong argument raises in the caller's thread.
fun {LazyUpto From Count} {Lazily From+0 Count} end
fun {Sum Xs} {FoldL Xs Number.'+' 0} end

%% What an exception says, without its call stack.
fun {Kind E}
   case E
   of failure(...) then failure
   [] error(kernel(K ...) ...) then kernel(K)
   [] error(Other ...) then {Label Other}
   else E
   end
end

%% Waits for all of a value, and folds it into a number.
fun {Digest Seed X}
   {Wait X}
   if {IsInt X} then (Seed*31 + X) mod 1000003
   elseif {IsFloat X} then {FoldL {FloatToString X} Digest Seed+1}
   elseif {IsAtom X} then {FoldL {AtomToString X} Digest Seed+2}
   elseif {IsBool X} then if X then Seed+3 else Seed+4 end
   elseif {IsLiteral X} then Seed+5
   else {Record.foldL X Digest {Digest Seed {Label X}}}
   end
end
fun {Complete X} {Wait {Digest 0 X}} X end

Trace = {NewCell 0}
fun {Log X} Trace := {Digest @Trace X} X end

%% Calls each function of a group with one kind of arguments after another, and with one often enough to make it hot.
proc {Exercise Name Rounds Functions F}
   Borders = b(1073741823 ~1073741824 536870912 2147483647 ~2147483648 4294967296 46341 94906266
               9007199254740991 ~9007199254740992 4503599627370496 18446744073709551616 0)
   fun {Border I} Borders.(I mod {Width Borders} + 1) + I mod 3 - 1 end
   fun {Small I} I mod 23 - 5 end
   fun {Real I} {IntToFloat {Small I}} / 4.0 end
   fun {Later I} thread {Small I} end end
   fun lazy {Lazy I} {Border I} end
   fun {Wrong I} w(3 a 2.5 f(1) [1] 4).(I mod 6 + 1) end
   fun {Directly _ Call} {Call} end
   %% The result is a variable that another thread waits for.
   fun {Watched _ Call} R in thread {Value.waitQuiet R} end {Thread.preempt {Thread.this}} {Call R} R end
   %% The host's stack may run out at any point of the call.
   fun {Deeply I Call}
      fun {Down N} if N == 0 then [{Call}] else [{Down N-1}.1] end end
   in {Down I*397 mod 3000}.1
   end
   proc {Phase Count MakeInt MakeNum MakeList}
      for I in 1..Count do for Which in 1..Functions do
         Way = case I mod 32 of 3 then Deeply [] 7 then Watched [] 8 then Watched else Directly end
         fun {Call} {F Which {MakeInt I} {MakeInt I div 3} {MakeNum I} {MakeNum 7*I} {MakeList I I mod 5}} end
         Result = try {Complete {Way I+Name Call}}
                  catch E then raised({Kind E})
                  end
      in
         _ = {Log Result}
         if I == Count andthen Which == Functions then {Show Name#@Trace#Result} end
      end end
   end
   Phases = [Rounds#Small#Small#Upto
             (Rounds div 4 + 12)#Border#Border#Upto
             (Rounds div 4 + 1)#Small#Real#Upto
             8#Later#Later#fun {$ From Count} thread {Upto From Count} end end
             8#Lazy#Lazy#LazyUpto
             12#Wrong#Wrong#fun {$ From Count} From|{Wrong Count} end
             (Rounds div 4 + 1)#Border#Small#Upto]
   %% The translator counts on what has been seen before, so that differs from one function to the next.
   Last First = {List.takeDrop Phases Name mod 7 Last}
in
   Trace := 0
   for Count#MakeInt#MakeNum#MakeList in {Append First Last} do {Phase Count MakeInt MakeNum MakeList} end
end


% input of: ../tiers.test.ts
