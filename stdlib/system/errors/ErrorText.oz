%% Turns the messages of Error into text.
functor
export
   Plain Lines Answer
define
   fun {Join Parts Separator}
      case Parts of nil then ''
      [] First|Rest then {FoldL Rest fun {$ Text Part} Text#Separator#Part end First}
      end
   end

   fun {Values Xs} {Map Xs `Boot.printedInMessage`} end

   fun {Place File Line Column}
      {Join {Filter [File Line Column] fun {$ Part} {Not {Member Part ['' ~1 unit]}} end} ':'}
   end

   %% An extended virtual string as a plain one.
   fun {Plain X}
      case X
      of oz(Y) then {`Boot.printedInMessage` Y}
      [] pn(Name) then Name
      [] pos(File Line Column ...) then {Place File Line Column}
      [] apply(P Ys) then
         '{'#{Join if {IsProcedure P} then {`System.printName` P} else P end|{Values Ys} ' '}#'}'
      [] list(Ys Separator) then {Join {Values Ys} {Plain Separator}}
      [] '#'(...) then {Record.map X Plain}
      else if {IsVirtualString X} then X else {`Boot.printedInMessage` X} end
      end
   end

   fun {Item X}
      case X
      of hint(l:Key m:Text) then {Plain Key}#': '#{Plain Text}
      [] hint(l:Key) then {Plain Key}
      [] hint(m:Text) then {Plain Text}
      [] line(Text) then {Plain Text}
      [] pos(...) then 'at '#{Plain X}
      [] unit then ''
      else {Plain X}
      end
   end

   %% The heading, then a line for each item.
   fun {Lines Message}
      Heading = for Part in [kind msg] collect:Collect do
                   if {HasFeature Message Part} then {Collect {Plain Message.Part}} end
                end
   in
      {Join Heading ': '}|{Map {CondSelect Message items nil} Item}
   end

   %% How long a formatter may take over an uncaught exception, in milliseconds.
   Patience = 1000

   %% An uncaught exception must be reported even if its formatter raises or blocks.
   proc {Answer Request Uncaught}
      Formatter#Subject = {`Boot.formatterFor` Uncaught}
      Text = thread
                try {VirtualString.toString {Join {Lines {Formatter Subject}} '\n'}} catch _ then '' end
             end
   in
      {WaitOr Text {Alarm Patience}}
      {`Boot.formatted` Request Uncaught if {IsDet Text} then Text else '' end}
   end
end
