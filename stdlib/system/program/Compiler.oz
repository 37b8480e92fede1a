%% Compiles and runs Oz text from inside a program.
functor
export
   EvalExpression VirtualStringToValue Engine Interface
   Assemble CodeStoreClass ParseOzFile ParseOzVirtualString
define
   WhenIdle = {NewName}

   DefaultSwitches = switches(expression:false threadedqueries:true)

   fun {Notification Message}
      message(Message case Message.items of Place|_ then Place else unit end)
   end

   %% Evaluates an expression in a thread of its own, which Kill terminates.
   proc {EvalExpression Text Environment ?Kill ?Result}
      Evaluator Raised
   in
      proc {Kill}
         try {Thread.terminate Evaluator} catch error(kernel(deadThread ...) ...) then skip end
      end
      thread
         Evaluator = {Thread.this}
         try
            case {`Boot.compile` text Text true {Arity Environment} nil nil}
            of outcome(main:Main ...) then Result = {`Boot.runUnit` Main Environment}
            [] outcome(messages:Messages) then
               {Exception.raiseError compiler(evalExpression Text {Map Messages Notification})}
            end
            Raised = nothing
         catch system(kernel(terminate) ...) then Raised = raised(interrupt)
         [] Other then Raised = raised(Other)
         end
      end
      case Raised of raised(Exception) then raise Exception end else skip end
   end

   fun {VirtualStringToValue Text}
      {EvalExpression Text env _}
   end

   %% Serves its queries one after the other, and tells its listeners what it does.
   class Engine
      prop final locking
      attr
         Waiting: nil
         LastId: 0
         Server: unit
         Idle: unit
         Listeners: nil
         Environment: env
         Defines: nil
         Switches: DefaultSwitches
         SavedSwitches: nil
         MaxErrors: 17
         BaseUrl: unit

      meth init skip end

      meth register(Listener)
         lock Listeners := Listener|@Listeners end
      end

      meth unregister(Listener)
         lock Listeners := {List.subtract @Listeners Listener} end
      end

      meth tell(News)
         for Listener in @Listeners do {Send Listener News} end
      end

      meth enqueue(Given ?Ids <= _)
         Queries = if {IsList Given} then Given else [Given] end
      in
         {ForAll Queries CheckQuery}
         lock
            Numbered = for Query in Queries collect:Collect do
                          LastId := @LastId + 1
                          {self tell(newQuery(@LastId Query))}
                          {Collect @LastId#Query}
                       end
            Numbers = {Map Numbered fun {$ Id#_} Id end}
         in
            Ids = if {IsList Given} then Numbers else Numbers.1 end
            Waiting := {Append @Waiting Numbered}
            if {IsDet @Idle} then
               Idle := _
               {self tell(busy)}
               thread {self Serve} end
            end
         end
      end

      meth dequeue(Id)
         lock
            if {Some @Waiting fun {$ Other#_} Other == Id end} then
               Waiting := {Filter @Waiting fun {$ Other#_} Other \= Id end}
               {self tell(removeQuery(Id))}
            end
         end
      end

      meth clearQueue
         lock for Id#_ in @Waiting do {self dequeue(Id)} end end
      end

      meth interrupt
         lock
            if @Server \= unit andthen {Thread.state @Server} \= terminated then
               {Thread.terminate Server := unit}
            end
         end
      end

      meth !WhenIdle($) @Idle end

      meth Next($)
         lock
            Server := unit
            case @Waiting
            of First|Rest then Waiting := Rest First
            else {self tell(idle)} @Idle = unit none
            end
         end
      end

      meth Serve
         case {self Next($)}
         of Id#Query then Done in
            {self tell(runQuery(Id Query))}
            thread
               try
                  Server := {Thread.this}
                  {self Run(Query)}
               catch system(kernel(terminate) ...) then skip
               [] Exception then {self Report(Exception)}
               finally Done = unit
               end
            end
            {Wait Done}
            {self tell(removeQuery(Id))}
            {self Serve}
         else skip
         end
      end

      meth Report(Exception)
         Text = {`Boot.exceptionText` Exception}
      in
         {self tell(message(error(kind:'exception' msg:Text text:'error: '#Text items:nil) unit))}
      end

      meth Run(Query)
         case Query
         of macroDefine(Macro) then Defines := {Union @Defines [{ToAtom Macro}]}
         [] macroUndef(Macro) then Defines := {List.subtract @Defines {ToAtom Macro}}
         [] getDefines(Macros) then Macros = @Defines
         [] setSwitch(Switch On) then
            Switches := {AdjoinAt @Switches Switch On}
            {self tell(switch(Switch On))}
         [] getSwitch(Switch On) then On = {CondSelect @Switches Switch false}
         [] pushSwitches then SavedSwitches := @Switches|@SavedSwitches
         [] popSwitches then
            case @SavedSwitches of Saved|Older then Switches := Saved SavedSwitches := Older else skip end
         [] setMaxNumberOfErrors(Count) then MaxErrors := Count
         [] getMaxNumberOfErrors(Count) then Count = @MaxErrors
         [] setBaseURL(Url) then BaseUrl := if Url == unit then unit else {ToAtom Url} end
         [] getBaseURL(Url) then Url = @BaseUrl
         [] addToEnv(Variable X) then Environment := {AdjoinAt @Environment Variable X}
         [] lookupInEnv(Variable X) then X = @Environment.Variable
         [] removeFromEnv(Variable) then Environment := {Record.subtract @Environment Variable}
         [] putEnv(Bindings) then Environment := {Adjoin Bindings env}
         [] mergeEnv(Bindings) then Environment := {Adjoin {Adjoin @Environment Bindings} env}
         [] getEnv(Bindings) then Bindings = @Environment
         [] feedVirtualString(Text ...) then {self Feed(text Text {CondSelect Query 2 unit})}
         [] feedFile(File ...) then {self Feed(file File {CondSelect Query 2 unit})}
         [] ping(Done ...) then Done = unit {self tell(pong({CondSelect Query 2 unit}))}
         end
      end

      meth Feed(Kind Source Return)
         Warnings = for Switch#On in {Record.toListInd @Switches} collect:Collect do
                       if {List.isPrefix "warn" {AtomToString Switch}} then
                          {Collect {ToAtom if On then '+' else '-' end#Switch}}
                       end
                    end
         Outcome = {`Boot.compile` Kind Source @Switches.expression {Arity @Environment} @Defines Warnings}
         Outer = @Environment
         IsThreaded = @Switches.threadedqueries
         proc {Start P} if IsThreaded then thread {P} end else {P} end end
      in
         for Message in Outcome.messages do {self tell({Notification Message})} end
         case Outcome
         of outcome(main:Main defines:Defined inserted:Files ...) then
            Defines := Defined
            for File in Files do {self tell(insert(File unit))} end
            if @Switches.expression then
               {Start proc {$} {CondSelect Return result _} = {`Boot.runUnit` Main Outer} end}
            elsecase {`Boot.runUnit` Main Outer} of Queries#Declared then
               Environment := {Adjoin {Adjoin Outer Declared} env}
               {ForAll Queries Start}
            [] Functor then {CondSelect Return result _} = Functor
            end
         else skip
         end
      end
   end

   ToAtom = VirtualString.toAtom

   fun {Union Xs Ys}
      {Append Xs {Filter Ys fun {$ Y} {Not {Member Y Xs}} end}}
   end

   proc {CheckQuery Query}
      IsValid = case Query
                of macroDefine(Macro) then {IsVirtualString Macro}
                [] macroUndef(Macro) then {IsVirtualString Macro}
                [] setSwitch(Switch On) then {IsAtom Switch} andthen {IsBool On}
                [] getSwitch(Switch _) then {IsAtom Switch}
                [] setMaxNumberOfErrors(Count) then {IsInt Count}
                [] setBaseURL(Url) then Url == unit orelse {IsVirtualString Url}
                [] addToEnv(Variable _) then {IsAtom Variable}
                [] lookupInEnv(Variable _) then {IsAtom Variable}
                [] removeFromEnv(Variable) then {IsAtom Variable}
                [] putEnv(Bindings) then {IsEnvironment Bindings}
                [] mergeEnv(Bindings) then {IsEnvironment Bindings}
                [] feedVirtualString(Text) then {IsVirtualString Text}
                [] feedVirtualString(Text Return) then {IsVirtualString Text} andthen {IsRecord Return}
                [] feedFile(File) then {IsVirtualString File}
                [] feedFile(File Return) then {IsVirtualString File} andthen {IsRecord Return}
                [] getDefines(_) then true
                [] getMaxNumberOfErrors(_) then true
                [] getBaseURL(_) then true
                [] getEnv(_) then true
                [] ping(_) then true
                [] ping(_ _) then true
                else Query == pushSwitches orelse Query == popSwitches
                end
   in
      if {Not IsValid} then {Exception.raiseError compiler(invalidQuery Query)} end
   end

   fun {IsEnvironment X}
      {IsRecord X} andthen {All {Arity X} IsAtom}
   end

   %% Listens to an engine and keeps its messages. Unless Verbose is false, it also prints them.
   class Interface
      feat Narrator Inbox
      attr Verbosity Messages:nil Inserted:nil

      meth init(Compiler Verbose <= false)
         Stream
      in
         self.Narrator = Compiler
         self.Inbox = {NewPort Stream}
         Verbosity := Verbose
         {Compiler register(self.Inbox)}
         thread for News in Stream do {self Note(News)} end end
      end

      meth Note(News)
         case News
         of message(Message _) then
            Messages := News|@Messages
            if @Verbosity \= false then {`System.showError` Message.text} end
         [] insert(File _) then Inserted := File|@Inserted
         [] seen(Done) then Done = unit
         else skip
         end
      end

      %% Waits until the engine is idle, and all that it has told has been noted.
      meth sync
         {Wait {self.Narrator WhenIdle($)}}
         {Wait {Send self.Inbox seen($)}}
      end

      meth close {self.Narrator unregister(self.Inbox)} end
      meth getNarrator($) self.Narrator end
      meth getPort($) self.Inbox end
      meth setVerbosity(Verbose) Verbosity := Verbose end
      meth reset Messages := nil Inserted := nil end
      meth clear {self reset} end
      meth isActive($) @Messages \= nil end
      meth hasErrors($) {Some @Messages fun {$ message(Message _)} {Label Message} == error end} end
      meth getMessages($) {Reverse @Messages} end
      meth getInsertedFiles($) {Reverse @Inserted} end
      meth getSource($) "" end
      meth getVS($) {self formatMessages({self getMessages($)} $)} end

      meth formatMessages(Given $)
         {FoldR Given fun {$ message(Message _) Rest} Message.text#'\n'#Rest end ''}
      end
   end

   %% These expose Mozart's own syntax trees and instructions.
   proc {Lacking Path} {Exception.raiseError kernel(library Path)} end
   proc {Assemble _ _ _ _ _} {Lacking 'Compiler.assemble'} end
   proc {ParseOzFile _ _ _ _ _} {Lacking 'Compiler.parseOzFile'} end
   proc {ParseOzVirtualString _ _ _ _ _} {Lacking 'Compiler.parseOzVirtualString'} end
   class CodeStoreClass
      meth otherwise(_) {Lacking 'Compiler.codeStoreClass'} end
   end
end
