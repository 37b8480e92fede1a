%% What the Explorer does to nodes on request: information, compare and statistics actions.
functor
export Defaults new:NewAction Run
define
   Browse = `Browser.browse`
   Arities = arities(information:2 compare:4 statistics:2)

   proc {Information Number Root} {Browse Number#Root} end
   proc {Compare Number1 Root1 Number2 Root2} {Browse Number1#Number2#Root1#Root2} end
   proc {Statistics Number Figures} {Browse Number#{Record.subtract Figures shape}} end

   Defaults = [action(kind:information label:'Browse' type:root procedure:Information)
               action(kind:compare label:'Browse' type:root procedure:Compare)
               action(kind:statistics label:'Browse' type:root procedure:Statistics)]

   proc {Demand IsRight Message Expected Position}
      if IsRight then skip
      else {Exception.raiseError kernel(type 'Explorer.object' [Message] Expected Position '')}
      end
   end

   %% From a message add(Kind Procedure label:Label type:Type).
   fun {NewAction Message}
      Kind = Message.1
      Procedure = Message.2
      Type = {CondSelect Message type root}
      {Demand {IsAtom Kind} andthen {HasFeature Arities Kind} Message 'information, compare or statistics' 1}
      Arity = Arities.Kind
      {Demand {IsProcedure Procedure} andthen {Member {ProcedureArity Procedure} [Arity Arity + 1]}
       Message {VirtualString.toAtom 'an action with '#Arity#' or '#(Arity + 1)#' arguments'} 1}
      {Demand {Member Type [root space procedure]} Message 'the type root, space or procedure' 1}
      Label = {VirtualString.toAtom {CondSelect Message label {`System.printName` Procedure}}}
   in
      action(kind:Kind label:if Label == '' then 'Action' else Label end type:Type procedure:Procedure)
   end

   fun {Argument Type Node}
      fun {Root} {`Space.merge` {Node space($)}} end
   in
      case Type
      of root then {Root}
      [] space then {Node space($)}
      [] procedure then Root
      end
   end

   fun {Figures Top}
      Counts = counts(c:{NewCell 0} s:{NewCell 0} f:{NewCell 0} b:{NewCell 0})
      Deepest = {NewCell Top.depth}
      fun {Shapes Nodes}
         for Node in Nodes collect:Collect do
            Kind = {Node get(kind $)}
         in
            if Kind \= unexplored then
               Letter = letters('choice':c solved:s stuck:s failed:f raised:f suspended:b).Kind
            in
               (Counts.Letter) := @(Counts.Letter) + 1
               Deepest := {Max @Deepest Node.depth}
               {Collect if Letter == c then c({Shapes {Node get(children $)}}) else Letter end}
            end
         end
      end
      [Shape] = {Shapes [Top]}
   in
      %% These two count nodes, where a node's own depth counts choices.
      {Adjoin {Record.map Counts Access} stat(start:Top.depth + 1 depth:@Deepest - Top.depth + 1 shape:Shape)}
   end

   %% Applies an action to a list of Number#Node. Gives a procedure that clears what it has shown.
   fun {Run Action Targets}
      Arguments = {FoldR Targets
                   fun {$ Number#Node Rest}
                      Number|if Action.kind == statistics then {Figures Node} else {Argument Action.type Node} end|Rest
                   end
                   nil}
   in
      if {ProcedureArity Action.procedure} == {Length Arguments} then
         {Procedure.apply Action.procedure Arguments}
         proc {$} skip end
      else
         Clear
      in
         {Procedure.apply Action.procedure {Append Arguments [Clear]}}
         proc {$}
            case Clear of Object#Message then {Object Message} else {Clear} end
         end
      end
   end
end
