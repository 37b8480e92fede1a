%% Parses a command line or a CGI query by a specification: plain, list(Option ...) or record(Option ...).
%% Both first become a list of Name#Value pairs and plain strings.
functor
export
   ParseWords ParseQuery CgiQuery ToRecord
define
   proc {Refuse Complaint}
      {Exception.raiseError ap(usage {VirtualString.toAtom Complaint})}
   end

   fun {OptionsOf Spec}
      for Feature#Option in {Record.toListInd Spec} collect:Collect do
         if {IsInt Feature} then {Collect Option} end
      end
   end

   %% Parse makes the list, unless Spec is plain.
   fun {Process Spec Plain Parse}
      case {Label Spec}
      of plain then Plain
      [] list then {Parse {OptionsOf Spec}}
      [] record then {ToRecord Spec {Parse {OptionsOf Spec}}}
      else
         {Exception.raiseError kernel(type 'Application.getArgs' [Spec] 'plain, list(...) or record(...)' 1 '')}
         unit
      end
   end

   %% Finding options

   fun {Named Options Name}
      case {Filter Options fun {$ Option} {Label Option} == Name end}
      of Option|_ then Option
      else {Refuse 'unknown option --'#Name} unit
      end
   end

   %% An alias without a value takes its argument as the option that it names does.
   fun {Resolved Options Option}
      Target = {CondSelect Option alias unit}
   in
      if {IsAtom Target} andthen Target \= nil then {Resolved Options {Named Options Target}} else Option end
   end

   fun {TypeOf Option} {CondSelect Option type none} end

   %% Gives Option#IsNegated for a long name, which may be abbreviated.
   fun {FindLong Options Given}
      Spellings = for Each in Options collect:Collect do
                     Option = {Resolved Options Each}
                     Name = {AtomToString {Label Each}}
                  in
                     {Collect Name#(Option#false)}
                     if {TypeOf Option} == bool then {Collect (&n|&o|Name)#(Option#true)} end
                  end
      Begun = {Filter Spellings fun {$ Name#_} Given \= nil andthen {List.isPrefix Given Name} end}
   in
      case {Filter Begun fun {$ Name#_} Name == Given end}#Begun
      of (_#Found|_)#_ then Found
      [] nil#[_#Found] then Found
      [] nil#nil then {Refuse 'unknown option --'#Given} unit
      else
         {Refuse 'the option --'#Given#' is ambiguous; it may be'#{Listed {Map Begun fun {$ Name#_} '--'#Name end}}}
         unit
      end
   end

   fun {FindShort Options Letter}
      fun {HasLetter Option}
         Letters = {CondSelect Option char nil}
      in
         Letters == Letter orelse ({IsList Letters} andthen {Member Letter Letters})
      end
   in
      case {Filter Options HasLetter}
      of Option|_ then {Resolved Options Option}
      else {Refuse 'unknown option -'#[Letter]} unit
      end
   end

   fun {Listed Items}
      {FoldL Items.2 fun {$ Text Item} Text#', '#Item end ' '#Items.1}
   end

   %% Reading values

   fun {TakesValue Option}
      {TypeOf Option} \= none andthen {TypeOf Option} \= bool
   end

   %% The pairs that an option without a value stands for.
   fun {Flagged Option IsOn}
      case {CondSelect Option alias unit}
      of unit then [{Label Option}#IsOn]
      [] Pair = _#_ then [Pair]
      [] Pairs then Pairs
      end
   end

   fun {Valued Option Text}
      fun {Read Type Text}
         fun {Wrong Expected}
            {Refuse 'the option --'#{Label Option}#' takes '#Expected#', not "'#Text#'"'}
            unit
         end
         fun {Bounded N}
            if N < {CondSelect Type min N} then {Wrong 'at least '#Type.min}
            elseif N > {CondSelect Type max N} then {Wrong 'at most '#Type.max}
            else N
            end
         end
         Numeral = {Map Text fun {$ C} if C == &- then &~ else C end end}
      in
         if {IsProcedure Type} then {Type Text}
         elsecase {Label Type}
         of string then Text
         [] list then {Map {String.tokens Text &,} fun {$ Part} {Read Type.1 Part} end}
         [] int then if {String.isInt Numeral} then {Bounded {StringToInt Numeral}} else {Wrong 'an integer'} end
         [] float then
            if {String.isInt Numeral} then {Bounded {IntToFloat {StringToInt Numeral}}}
            elseif {String.isFloat Numeral} then {Bounded {StringToFloat Numeral}}
            else {Wrong 'a number'}
            end
         [] atom then Choices = {Record.toList Type} in
            if Choices == nil orelse {Member {StringToAtom Text} Choices} then {StringToAtom Text}
            else {Wrong 'one of'#{Listed Choices}}
            end
         [] bool then
            if {Member Text ["yes" "true"]} then true
            elseif {Member Text ["no" "false"]} then false
            else {Wrong 'yes or no'}
            end
         end
      end
   in
      if {TypeOf Option} == none then {Refuse 'the option --'#{Label Option}#' takes no value'} end
      {Label Option}#{Read Option.type Text}
   end

   %% Command lines

   fun {ParseWords Spec Given}
      Words = {Map Given VirtualString.toString}
      StopsEarly = {CondSelect Spec mode anywhere} == start
   in
      {Process Spec Words
       fun {$ Options}
          fun {Parse Words}
             case Words
             of nil then nil
             [] "--"|Rest then Rest
             [] (&-|&-|Long)|Rest then {ParseLong Long Rest}
             [] (&-|Letters)|Rest andthen Letters \= nil then {ParseShort Letters Rest}
             [] Word|Rest then if StopsEarly then Words else Word|{Parse Rest} end
             end
          end

          fun {WithNextWord Option Words}
             case Words
             of Text|Rest then {Valued Option Text}|{Parse Rest}
             else {Refuse 'the option --'#{Label Option}#' needs a value'} nil
             end
          end

          fun {ParseLong Long Rest}
             Name Attached
             {List.takeDropWhile Long fun {$ C} C \= &= end ?Name ?Attached}
             Option#IsNegated = {FindLong Options Name}
          in
             if Attached \= nil then
                if IsNegated then {Refuse 'the option --'#Name#' takes no value'} end
                {Valued Option Attached.2}|{Parse Rest}
             elseif {TakesValue Option} then {WithNextWord Option Rest}
             else {Append {Flagged Option {Not IsNegated}} {Parse Rest}}
             end
          end

          fun {ParseShort Letters Rest}
             case Letters
             of nil then {Parse Rest}
             [] Letter|More then Option = {FindShort Options Letter} in
                if {Not {TakesValue Option}} then {Append {Flagged Option true} {ParseShort More Rest}}
                elseif More == nil then {WithNextWord Option Rest}
                else {Valued Option More}|{Parse Rest}
                end
             end
          end
       in
          {Parse Words}
       end}
   end

   %% CGI queries

   fun {CgiQuery}
      fun {Variable Name Default}
         case {{`Boot.library` 'OS.getEnv'} Name} of false then Default [] Text then Text end
      end
   in
      if {Variable 'REQUEST_METHOD' "GET"} == "POST" then
         Input = {New {`Boot.library` 'Open.file'} init(name:stdin)}
      in
         {List.take {Input read(list:$ size:all)} {StringToInt {Variable 'CONTENT_LENGTH' "0"}}}
      else {Variable 'QUERY_STRING' ""}
      end
   end

   fun {ParseQuery Spec Query}
      Pairs = for Field in {String.tokens {VirtualString.toString Query} &&} collect:Collect do
                 Name Text
              in
                 {String.token Field &= ?Name ?Text}
                 if Field \= nil then {Collect Name#Text} end
              end
   in
      {Process Spec Pairs
       fun {$ Options}
          for Name#Text in Pairs append:Add do
             Option#IsNegated = {FindLong Options {`Boot.decodeQuery` Name}}
          in
             if IsNegated orelse {TypeOf Option} == none then {Add {Flagged Option {Not IsNegated}}}
             else {Add [{Valued Option {`Boot.decodeQuery` Text}}]}
             end
          end
       end}
   end

   %% Records

   fun {ToRecord Spec Found}
      Counted = {Filter {OptionsOf Spec} fun {$ Option} {HasFeature Option 1} end}
      fun {OptionOf Item}
         case Item of Name#_ then {Filter Counted fun {$ Option} {Label Option} == Name end} else nil end
      end
      Others = {Filter Found fun {$ Item} {OptionOf Item} == nil end}
   in
      for Item in Found do
         case {OptionOf Item} of Option|_ then
            case Option.1 of accumulate(P) then {P Item.1 Item.2} else skip end
         else skip
         end
      end
      {AdjoinList optRec(Others)
       for Option in Counted append:Add do
          Values = {Map {Filter Found fun {$ Item} {OptionOf Item} \= nil andthen Item.1 == {Label Option} end}
                    fun {$ _#X} X end}
       in
          {Add {Map {Combined Option Values} fun {$ X} {Label Option}#X end}}
       end}
   end

   %% The option's value in the record as [X], or nil if it has none.
   fun {Combined Option Values}
      if Values == nil then
         if {HasFeature Option default} then [Option.default]
         elseif {CondSelect Option optional true} then nil
         else {Refuse 'the option --'#{Label Option}#' is required'} nil
         end
      elsecase Option.1
      of single then
         if Values.2 \= nil then {Refuse 'the option --'#{Label Option}#' may be given only once'} end
         Values
      [] leftmost then [Values.1]
      [] rightmost then [{List.last Values}]
      [] multiple then case {TypeOf Option} of list(_) then [{FoldR Values Append nil}] else [Values] end
      [] accumulate(_) then nil
      end
   end
end
