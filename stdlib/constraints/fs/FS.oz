%% Finite-set constraints: what is built on the propagators and on reflection, which are primitives.
functor
export
   Inf Sup Var Reified MonitorIn MonitorOut ForAllIn MakeWeights Distribute
   value: Values
define
   Inf = 0
   Sup = 134217726

   Values = value(empty:{`FS.value.make` nil} universal:{`FS.value.make` Inf#Sup})

   Decl = `FS.var.decl`
   fun {AtLeast Spec} proc {$ M} {`FS.var.lowerBound` Spec M} end end
   fun {AtMost Spec} proc {$ M} {`FS.var.upperBound` Spec M} end end
   fun {Between Lower Upper} proc {$ M} {`FS.var.bounds` Lower Upper M} end end

   proc {SetList N Tell ?Ms}
      Ms = {MakeList N}
      {ForAll Ms Tell}
   end

   %% The constructors for records that {Skeleton Label Shape} makes.
   fun {Constructors Skeleton}
      proc {SetRecord L Shape Tell ?Ms}
         Ms = {Skeleton L Shape}
         {Record.forAll Ms Tell}
      end
   in
      sets(decl: fun {$ L Shape} {SetRecord L Shape Decl} end
           lowerBound: fun {$ L Shape Spec} {SetRecord L Shape {AtLeast Spec}} end
           upperBound: fun {$ L Shape Spec} {SetRecord L Shape {AtMost Spec}} end
           bounds: fun {$ L Shape Lower Upper} {SetRecord L Shape {Between Lower Upper}} end)
   end

   Var = var(list: sets(decl: fun {$ N} {SetList N Decl} end
                        lowerBound: fun {$ N Spec} {SetList N {AtLeast Spec}} end
                        upperBound: fun {$ N Spec} {SetList N {AtMost Spec}} end
                        bounds: fun {$ N Lower Upper} {SetList N {Between Lower Upper}} end)
             tuple: {Constructors MakeTuple}
             record: {Constructors MakeRecord})

   Reified = reified(areIn:`SetReification.areIn`
                     bounds:`SetReification.bounds`
                     boundsN:`SetReification.boundsN`
                     partition:`SetReification.partition`)

   MonitorIn = `SetMonitors.monitorIn`
   MonitorOut = `SetMonitors.monitorOut`
   proc {ForAllIn M P} {ForAll {MonitorIn M} P} end

   MakeWeights = `SetDistribution.makeWeights`
   Distribute = `SetDistribution.distribute`
end
