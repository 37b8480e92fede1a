%% Prints the names that the modules export, and then how each scenario of cases.ts on standard input ends.
functor
import
   Application FD FS Open Schedule Search Space System
   Infix at 'Infix.ozf'
define
   Procedures = {NewDictionary}
   proc {Enter Path Value}
      if {IsProcedure Value} then Procedures.{VirtualString.toAtom Path} := Value
      elseif {IsRecord Value} then {Record.forAllInd Value proc {$ Feature Part} {Enter Path#'.'#Feature Part} end}
      end
   end
   {Enter 'FD' FD} {Enter 'FS' FS} {Enter 'Schedule' Schedule}
   {System.showInfo {FoldL {Dictionary.keys Procedures} fun {$ Text Name} Text#Name#' ' end ''}}
   {Enter infix Infix.forms}
   {Enter '=' Value.'='}

   fun {Decode [Kind]|Text|Tokens Variables ?Rest}
      fun {Items Count From}
         if Count == 0 then Rest = From nil else Next in {Decode From Variables ?Next}|{Items Count-1 Next} end
      end
   in
      case Kind
      of &i then Rest = Tokens {StringToInt Text}
      [] &a then Rest = Tokens {StringToAtom Text}
      [] &v then Rest = Tokens Variables.{StringToInt Text}
      [] &l then {Items {StringToInt Text} Tokens}
      [] &t then {List.toTuple '#' {Items {StringToInt Text} Tokens}}
      [] &s then {FS.value.make {Items {StringToInt Text} Tokens}}
      end
   end

   %% A distributor returns only when it is done, so each call has a thread, which runs before the next starts.
   fun {Outcome Count|Tokens}
      proc {Script ?Error}
         for Name|Args in {Decode Tokens {MakeTuple v {StringToInt Count}} nil} do
            Started
         in
            thread
               Started = unit
               try {Procedure.apply Procedures.Name Args} catch error(Detail ...) then Error = Detail end
            end
            {Wait Started}
         end
      end
   in
      case {Search.one.depthS Script 1 _}
      of nil then fails
      [] [S] then
         case {Space.plainRoot S}#{Space.askVerbose S}
         of [Error]#_ then Error
         [] _#succeeded(entailed) then holds
         [] _#Status then Status
         end
      end
   end

   for Line in {String.tokens {{New Open.file init(name:stdin)} read(list:$ size:all)} &\n} do
      {System.show {Outcome {String.tokens Line & }}}
   end
   {Application.exit 0}
end

% input of: cases.ts
