%% Makes a class from its own members and its parents'. Every `class ... end` is a call of Define.
%%
%% A member is a method, an attribute or a feature. A class remembers which class defined each of
%% its members, because only members of different origin conflict: two parents may well have
%% inherited the same one. Pickles store the `info` record, so its fields must keep their meaning.
functor
export Define
define
   Properties = [final locking sited]

   %% Attributes, Features and Methods are lists of Name#Value.
   fun {Define Name Parents Props Attributes Features Methods}
      Inherited = {Map Parents fun {$ Parent} {InfoOfParent Parent Name} end}
      {CheckProperties Props}
      {CheckLabels Methods}
      Result
      Meth#MethConflicts = {Combine Methods Result Inherited 'meth'}
      Attr#AttrConflicts = {Combine Attributes Result Inherited 'attr'}
      Feat#FeatConflicts = {Combine Features Result Inherited 'feat'}
      fun {Has Prop} {Member Prop Props} orelse {Some Inherited fun {$ Info} Info.Prop end} end
      Info = info('meth':Meth 'attr':Attr 'feat':Feat
                  locking:{Has locking} sited:{Has sited} final:{Member final Props})
      MethodTable = {Values Meth}
   in
      if MethConflicts \= nil orelse AttrConflicts \= nil orelse FeatConflicts \= nil then
         {Exception.raiseError
          object(conflicts Name 'meth':MethConflicts 'attr':AttrConflicts 'feat':FeatConflicts)}
      end
      Result = {`Boot.newClass` Name MethodTable {Fallback MethodTable Result}
                {Values Attr} {Values Feat} Info.locking Info}
      Result
   end

   fun {InfoOfParent Parent Name}
      if {Not {IsClass Parent}} then
         {Exception.raiseError object(inheritanceFromNonClass Parent)}
      elseif {`Boot.classInfo` Parent}.final then
         {Exception.raiseError object(final Parent Name)}
      end
      {`Boot.classInfo` Parent}
   end

   proc {CheckProperties Props}
      case {Filter Props fun {$ Prop} {Not {Member Prop Properties}} end}
      of nil then skip
      [] Unknown then {Exception.raiseError object(illegalProp Unknown)}
      end
   end

   proc {CheckLabels Methods}
      for Name#_ in Methods do
         if {Not {IsLiteral Name}} then {Exception.raiseError object(nonLiteralMethod Name)} end
      end
   end

   %% Gives the record of all members of one kind, and the names on which the parents disagree.
   fun {Combine Own Origin Inherited Kind}
      Defined = {List.toRecord members
                 {Map Own fun {$ Name#Value} Name#member(origin:Origin value:Value) end}}
      Conflicts = {NewDictionary}
      fun {Inherit Members Info}
         for Name in {Arity Members} do
            if {HasFeature Info.Kind Name} andthen {Not {HasFeature Defined Name}}
               andthen Info.Kind.Name.origin \= Members.Name.origin
            then Conflicts.Name := true
            end
         end
         {Adjoin Members Info.Kind}
      end
      Members = {Adjoin {FoldL Inherited Inherit members} Defined}
   in
      Members#{Dictionary.keys Conflicts}
   end

   fun {Values Members}
      {Record.map Members fun {$ Entry} Entry.value end}
   end

   %% What the class does with a message for which it has no method.
   fun {Fallback MethodTable Owner}
      case MethodTable of members(otherwise:Otherwise ...) then
         proc {$ Self Message} {Otherwise Self otherwise(Message)} end
      else
         proc {$ _ Message} {Exception.raiseError object(lookup Owner Message)} end
      end
   end
end
