%% A message is a record error(kind:Text msg:Text items:Lines), or warn(...); each field is optional.
functor
export
   ExceptionToMessage MessageToVirtualString ExtendedVSToVS PrintException
define
   ExtendedVSToVS = `ErrorText.plain`

   %% Where the exception was raised, if it knows.
   fun {Places Raised}
      case Raised of error(debug:d(stack:Stack ...) ...) then {FirstPlace Stack}
      [] system(debug:d(stack:Stack ...) ...) then {FirstPlace Stack}
      [] failure(debug:d(stack:Stack ...) ...) then {FirstPlace Stack}
      else nil
      end
   end

   fun {FirstPlace Stack}
      case Stack of entry(file:File line:Line column:Column ...)|_ then [pos(File Line Column)]
      [] _|Callers then {FirstPlace Callers}
      else nil
      end
   end

   fun {ExceptionToMessage Raised}
      Message = case {`Boot.formatterFor` Raised} of Formatter#Subject then {Formatter Subject}
                [] none then First|Notes = {`Boot.messageLines` Raised} in
                   error(msg:First items:{Map Notes fun {$ Note} line(Note) end})
                end
   in
      {AdjoinList Message [exception#Raised items#{Append {CondSelect Message items nil} {Places Raised}}]}
   end

   fun {MessageToVirtualString Message}
      Heading|Items = {`ErrorText.lines` Message}
      Severity = if {Label Message} == warn then warning else error end
   in
      {FoldL Items fun {$ Text Item} Text#if Item == '' then '' else '  '#Item end#'\n' end
       Severity#': '#Heading#'\n'}
   end

   proc {PrintException Raised}
      {`System.printError` {MessageToVirtualString {ExceptionToMessage Raised}}}
   end
end
