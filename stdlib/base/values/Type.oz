%% A test for each type, under `is`, and under `ask` a procedure that raises a type error where the test fails.
functor
export
   Is Ask
define
   fun {Either Test1 Test2} fun {$ X} {Test1 X} orelse {Test2 X} end end
   fun {Exactly Constant} fun {$ X} {Wait X} X == Constant end end
   fun {ListOf Test} fun {$ X} {IsList X} andthen {All X Test} end end
   fun {OfArity Test} fun {$ X} {IsProcedure X} andthen {Test {ProcedureArity X}} end end
   fun {WithArity N} {OfArity {Exactly N}} end

   IsFeature = {Either IsLiteral IsInt}
   IsOrdered = {Either IsNumber IsAtom}
   IsFiniteDomain = `FD.is`
   IsOpenRecord = `RecordC.is`

   fun {IsPair X} case X of _#_ then true else false end end
   fun {IsCons X} case X of _|_ then true else false end end
   fun {IsProperty X} {IsPair X} andthen {IsFeature X.1} end

   fun {IsElement X} {IsInt X} andthen {IsFiniteDomain X} end
   fun {IsRange X} case X of Low#High then {IsElement Low} andthen {IsElement High} else {IsElement X} end end
   IsPlainDomain = {Either IsRange {ListOf IsRange}}
   fun {IsDomain X} case X of compl(Y) then {IsPlainDomain Y} else {IsPlainDomain X} end end

   fun {IsVector X}
      if {IsList X} then {All X IsFiniteDomain} else {IsRecord X} andthen {Record.all X IsFiniteDomain} end
   end

   Is = is(array:IsArray atom:IsAtom bitArray:IsBitArray bitString:IsBitString bool:IsBool
           byteString:IsByteString cell:IsCell char:IsChar chunk:IsChunk 'class':IsClass
           comparable:IsOrdered cons:IsCons dictionary:IsDictionary domainSpec:IsDomain
           'false':{Exactly false} fdIntC:IsFiniteDomain fdVector:IsVector feature:IsFeature float:IsFloat
           foreignPointer:IsForeignPointer fset:`FS.value.is` fsetC:{Either `FS.var.is` `FS.value.is`}
           int:IsInt list:IsList literal:IsLiteral 'lock':IsLock name:IsName nilAtom:{Exactly nil}
           number:IsNumber object:IsObject ordered:IsOrdered pair:IsPair port:IsPort procedure:IsProcedure
           'procedure/0':{WithArity 0} 'procedure/1':{WithArity 1} 'procedure/2':{WithArity 2}
           'procedure/3':{WithArity 3} 'procedure/4':{WithArity 4} 'procedure/5':{WithArity 5}
           'procedure/6':{WithArity 6} 'procedure/>6':{OfArity fun {$ N} N > 6 end}
           procedureOrObject:{Either IsProcedure IsObject} propertyList:{ListOf IsProperty}
           record:IsRecord recordC:IsOpenRecord recordCOrChunk:{Either IsOpenRecord IsChunk}
           recordOrChunk:{Either IsRecord IsChunk} space:`Space.is` string:IsString 'thread':IsThread
           'true':{Exactly true} tuple:IsTuple unary:{Either {WithArity 1} IsObject} 'unit':IsUnit
           value:fun {$ _} true end virtualString:IsVirtualString)

   fun {Asking Test Name}
      proc {$ X}
         if {Not {Test X}} then {Exception.raiseError kernel(type 'Type.ask' [X] Name 1 '')} end
      end
   end

   Ask = {Adjoin {Record.mapInd Is fun {$ Name Test} {Asking Test Name} end} ask(generic:Asking)}
end
