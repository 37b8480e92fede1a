%% What goes into a search engine, and the forms in which its solutions come out.
functor
import
   Space
export
   Check AsSpace AsProcedure
define
   fun {Takes N}
      fun {$ P} {IsProcedure P} andthen {ProcedureArity P} == N end
   end

   fun {IsDistance X}
      case X of adaptive(D) then {IsInt D} [] auto then true else {IsInt X} end
   end

   Kinds = kinds(script: {Takes 1}#'procedure/1'
                 order: {Takes 2}#'procedure/2'
                 cost: {Takes 2}#'procedure/2'
                 limit: IsInt#int
                 distance: IsDistance#'int, adaptive(int) or auto')

   %% Arguments is a list of Kind#Value.
   proc {Check Operation Arguments}
      for Kind#Value in Arguments  Position in 1;Position+1 do
         Test#Expected = Kinds.Kind
      in
         if {Not {Test Value}} then
            Values = {Map Arguments fun {$ _#Each} Each end}
         in
            {Exception.raiseError kernel(type Operation Values Expected Position '')}
         end
      end
   end

   fun {AsSpace S} S end

   fun {AsProcedure S}
      proc {$ Root} Root = {Space.merge {Space.clone S}} end
   end
end
