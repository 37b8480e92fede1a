%% Every instruction of this version, and every kind of constant.
functor
import
   System
define
   class Tally from BaseObject
      attr total: 0
      meth add(N by:Factor <= 1) total := @total + N*Factor end
      meth reset($) total := 0 end
   end
   class Doubling from Tally
      meth add(N ...) Tally,add(N by:2) end
   end

   fun {Scale Xs K}
      case Xs of nil then nil [] X|Xr then X*K|{Scale Xr K} end
   end

   fun lazy {From N} N|{From N+1} end

   fun {Classify V}
      case V
      of point(x:X ...) andthen X >= 0 then ~X
      [] A#B then if A < B orelse A > 2*B then A div B elseif A =< B then 0 else A mod B - 1 end
      [] Flag andthen {IsBool Flag} then if Flag then 1.5 / 2.0 else fail end
      end
   end

   fun {Later X} thread X end end
   fun {First Xs} X|_ = Xs in X end

   T = {New Doubling noop}
   Table = {NewDictionary}
   Table.key := 'été'
   for N in {Scale [1 2 3] 2} do {T add(N)} end

   {System.show [{T reset($)} {List.take {From 9007199254740991} 3} Table.key := unit {First {Later "ab"}.2}]}
   for V in [point(x:3 y:4) 9#2 3#2 true false other] do
      try {System.show {Classify V}}
      catch failure(...) then {System.show failed}
      [] error(kernel(Kind ...) ...) then {System.show Kind}
      finally Table.key := 18446744073709551616
      end
   end
end

% input of: linked.ozb
