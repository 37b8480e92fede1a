%% Runs every instruction, first cold and then hot, and shows every kind of constant.
functor
import
   System
   Shapes at 'shapes.ozf'
define
   \insert inserted.oz

   class Counter
      attr count: 0
      meth add(N) count := @count + N end
      meth reset($) count := 0 end
   end
   class Doubling from Counter
      meth init skip end
      meth add(N) Counter,add(2 * N) end
   end

   fun {Arithmetic A B} [A + B A - B A * B A div B A mod B ~A {IntToFloat B} / 4.0] end
   fun {Order A B}
      [if A < B then less else no end if A =< B then atMost else no end
       if A > B then greater else no end if A >= B then atLeast else no end
       if A == B then equal else no end]
   end
   fun {Match V}
      case V
      of pair(A B) then B#A
      [] open(x:X ...) then X
      end
   end
   fun {Scale Xs K}
      case Xs of nil then nil [] X|Xr then X*K|{Scale Xr K} end
   end
   fun {Last Xs} if Xs.2 == nil then Xs.1 else {Last Xs.2} end end
   fun {Adder N} fun {$ M} N + M end end
   fun {Later X} thread X end end
   fun lazy {From N} N|{From N+1} end
   fun {Split P} A B in A#B = P [A B] end
   proc {Tell X Y} X = Y end
   proc {Forward X Y} {Tell X Y} end
   fun {Outcome P}
      try {P} done
      catch failure(...) then failed
      [] error(kernel(Kind ...) ...) then Kind
      [] Other then Other
      end
   end
   fun {State N}
      Cell = {NewCell N}
      Row = {NewArray 1 2 0}
      Tally = {New Doubling init}
      Old
   in
      Cell := @Cell + 1
      Old = Cell := 0
      Row.1 := Old
      for I in 1..N do {Tally add(I)} end
      [Old @Cell (Row.1 := 7) Row.1 {Tally reset($)} {Tally reset($)}]
   end

   fun {All N}
      [{Arithmetic N 4} {Arithmetic 4611686018427387904 ~N}
       {Order N 9} {Order N 10} {Order N 8}
       {Match pair(N b)} {Match open(x:N y:0)} {Outcome proc {$} {Match N _} end}
       {Scale [1 2 3] N} {Last [1 2 N]} {{Adder N} 1} {Later N} + 0 {List.take {From N} 2}
       {Split N#b} {Forward $ N} if {IsOdd N} then odd else even end
       {Outcome proc {$} skip end} {Outcome proc {$} fail end} {Outcome proc {$} raise own(N) end end}
       {State N} {Inserted N} {Shapes.area square(N)}]
   end

   Cold = {All 9}
   {ForAll Cold System.show}
   {System.show {List.all {List.number 1 300 1} fun {$ _} {All 9} == Cold end}}

   {ForAll [0 ~1 1073741823 ~1073741824 1073741824 9007199254740993 ~340282366920938463463374607431768211456
            0.5 ~1.0e300 5.0e~324 atom 'two words' 'été €😀' '' true false unit
            point(x:1 y:2.5) wide(z:1 3:c a:nested(unit) true:t) a#b "text" 1|2|3 nil]
    System.show}
   {System.show [{List.map [1] Adder}.1 == FoldL {FoldL [1 2] Number.'+' 0} {HasFeature List map}]}
end

% input of: code.ozb
