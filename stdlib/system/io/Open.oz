%% Files, sockets and processes as objects. A method that has to wait blocks only its own thread.
functor
export
   File CompressedFile Socket Pipe Text Html
define
   %% Names that the classes here share, and that no subclass can clash with.
   Descs = {NewName}
   ReadDesc = {NewName}
   WriteDesc = {NewName}
   CheckFresh = {NewName}
   Put = {NewName}
   Release = {NewName}
   Reads = {NewName}
   Writes = {NewName}

   proc {Refuse Kind Culprit Message}
      raise {Exception.system open(Kind Culprit Message)} end
   end

   fun {AreKeysOf Keys Table}
      {IsList Keys} andthen {All Keys fun {$ Key} {IsAtom Key} andthen {HasFeature Table Key} end}
   end

   proc {CheckDirections How Culprit Message}
      if How == nil orelse {Not {AreKeysOf How how(receive:unit send:unit)}} then
         {Refuse illegalFlags Culprit Message}
      end
   end

   %% Descs is `fresh`, then Read#Write, then `closed`. Reads and Writes are locks, at which the requests
   %% of each kind queue. A read takes its descriptor first, so one that `close` overtakes finds the end.
   class Descriptors
      attr !Descs: fresh  !Reads  !Writes

      meth !CheckFresh(Message)
         if @Descs \= fresh then {Refuse alreadyInitialized self Message} end
      end

      meth Both(Message $)
         case @Descs
         of fresh then {Refuse notInitialized self Message} unit
         [] closed then {Refuse alreadyClosed self Message} unit
         [] Pair then Pair
         end
      end

      meth !ReadDesc(Message $) (Descriptors,Both(Message $)).1 end
      meth !WriteDesc(Message $) (Descriptors,Both(Message $)).2 end

      meth !Put(V Message $)
         _ = Descriptors,WriteDesc(Message $)
      in
         lock @Writes then {`OS.write` Descriptors,WriteDesc(Message $) V} end
      end

      meth dOpen(Read Write) = Message
         Descriptors,CheckFresh(Message)
         {`Boot.checkOpen` Read}
         {`Boot.checkOpen` Write}
         Reads := {NewLock}
         Writes := {NewLock}
         Descs := Read#Write
      end

      meth getDesc(?Read ?Write)
         Read#Write = if {IsAtom @Descs} then false#false else @Descs end
      end
   end

   class Stream from Descriptors
      meth read(list:?Characters tail:Tail<=nil size:Size<=1024 len:?Count<=_) = Message
         Desc = Descriptors,ReadDesc(Message $)
      in
         lock @Reads then Characters#Count = {`Boot.read` Desc Size Tail} end
      end

      meth write(vs:V len:?Count<=_) = Message
         Count = Descriptors,Put(V Message $)
      end

      meth flush(how:How<=[receive send]) = Message
         Desc = Descriptors,WriteDesc(Message $)
      in
         {CheckDirections How self Message}
         if {Member send How} then
            lock @Writes then if @Descs \= closed then {`OS.writeSelect` Desc} end end
         end
         if {Member receive How} then lock @Reads then skip end end
      end

      meth close
         case @Descs of _#_ then lock @Writes then Stream,Release end else Stream,Release end
      end

      meth !Release
         case Descs := closed of Read#Write then
            {`OS.close` Read}
            if Write \= Read then {`OS.close` Write} end
         else skip
         end
      end
   end

   %% Files

   Standard = standard(stdin:0 stdout:1 stderr:2)
   FlagNames = flags(append:'O_APPEND' create:'O_CREAT' truncate:'O_TRUNC' exclude:'O_EXCL'
                     text:'O_TEXT' binary:'O_BINARY')
   Users = users(owner:['USR'] group:['GRP'] others:['OTH'] all:['USR' 'GRP' 'OTH'])
   Rights = rights(read:'S_IR' write:'S_IW' execute:'S_IX')

   fun {IsMode Mode}
      {IsRecord Mode} andthen {AreKeysOf {Arity Mode} Users}
      andthen {Record.all Mode fun {$ Granted} {AreKeysOf Granted Rights} end}
   end

   fun {ModeNames Mode}
      for Who in {Arity Mode} collect:Collect do
         for Right in Mode.Who do
            for User in Users.Who do {Collect {VirtualString.toAtom Rights.Right#User}} end
         end
      end
   end

   fun {IsForWriting Flags} {Member write Flags} orelse {Member append Flags} end

   fun {OpenFlags Flags}
      Access = if {Not {IsForWriting Flags}} then 'O_RDONLY'
               elseif {Member read Flags} then 'O_RDWR'
               else 'O_WRONLY'
               end
   in
      Access|for Flag in Flags collect:Collect do
                if {HasFeature FlagNames Flag} then {Collect FlagNames.Flag} end
             end
   end

   fun {PathOfUrl Url}
      case {VirtualString.toString Url}
      of &f|&i|&l|&e|&:|&/|&/|(Path = &/|_) then Path
      [] &f|&i|&l|&e|&:|Path then Path
      [] Path then Path
      end
   end

   fun {OpenFile Path Flags Mode}
      Name = case {VirtualString.toString Path} of &/|&d|&e|&v|&/|Device then {StringToAtom Device} else Path end
   in
      if {IsAtom Name} andthen {HasFeature Standard Name} then
         if {Member binary Flags} then {`Boot.asBinary` Standard.Name} else Standard.Name end
      else {`OS.open` Path {OpenFlags Flags} {ModeNames Mode}}
      end
   end

   class File from Stream
      prop sited

      meth init(name:Name<=unit url:Url<=unit flags:Flags<=[read]
                mode:Mode<=mode(owner:[write] all:[read])) = Message
         Desc
      in
         Descriptors,CheckFresh(Message)
         if (Name == unit) == (Url == unit) then {Refuse nameOrUrl self Message}
         elseif {Not {AreKeysOf Flags {Adjoin FlagNames flags(read:unit write:unit)}}} then
            {Refuse illegalFlags self Message}
         elseif {Not {IsMode Mode}} then {Refuse illegalModes self Message}
         elseif Url \= unit andthen {IsForWriting Flags} then {Refuse urlIsReadOnly self Message}
         end
         Desc = {OpenFile if Url == unit then Name else {PathOfUrl Url} end Flags Mode}
         Descriptors,dOpen(Desc Desc)
      end

      meth seek(whence:Whence<=set offset:Offset<=0) = Message
         Origin = case Whence of set then 'SEEK_SET' [] current then 'SEEK_CUR' [] 'end' then 'SEEK_END'
                  else {Refuse illegalWhence self Message} unit
                  end
      in
         _ = {`OS.lSeek` Descriptors,ReadDesc(Message $) Origin Offset}
      end

      meth tell(offset:?Offset) = Message
         Offset = {`OS.lSeek` Descriptors,ReadDesc(Message $) 'SEEK_CUR' 0}
      end
   end

   class CompressedFile from Stream
      prop sited

      meth init(name:Name) = Message
         Desc
      in
         Descriptors,CheckFresh(Message)
         Desc = {`Boot.openCompressed` Name}
         Descriptors,dOpen(Desc Desc)
      end
   end

   %% Sockets and processes

   class Duplex from Stream
      meth shutDown(how:How<=[receive send]) = Message
         {CheckDirections How self Message}
         if {Member receive How} then {`OS.shutDown` Descriptors,ReadDesc(Message $) 0} end
         if {Member send How} then
            Desc = Descriptors,WriteDesc(Message $)
         in
            lock @Writes then {`OS.shutDown` Desc 1} end
         end
      end
   end

   class Socket from Duplex
      prop sited
      attr Patience: ~1

      meth init(type:Type<=stream protocol:Protocol<="" time:Time<=~1 binary:IsBinary<=false) = Message
         Desc
      in
         Descriptors,CheckFresh(Message)
         Desc = {`OS.socket` 'PF_INET'
                 case Type of stream then 'SOCK_STREAM' [] datagram then 'SOCK_DGRAM' else Type end Protocol}
         if IsBinary then {`Boot.makeBinary` Desc} end
         Patience := Time
         Descriptors,dOpen(Desc Desc)
      end

      meth bind(takePort:Wanted<=0 port:?Number<=_ host:Host<='127.0.0.1') = Message
         Desc = Descriptors,ReadDesc(Message $)
      in
         {`Boot.bind` Desc Host Wanted}
         Number = {`OS.getSockName` Desc}
      end

      meth listen(backLog:Length<=5) = Message
         {`OS.listen` Descriptors,ReadDesc(Message $) Length}
      end

      meth accept(host:?Host<=_ port:?Number<=_ accepted:?Accepted<=_ acceptClass:OfClass<=unit) = Message
         Listener = Descriptors,ReadDesc(Message $)
         Arrived = {`Boot.acceptable` Listener}
      in
         if @Patience >= 0 then {WaitOr Arrived {Alarm @Patience}} else {Wait Arrived} end
         if {Not {IsDet Arrived}} then Host = false  Number = false
         elsecase {`Boot.accept` Listener} of accepted(H P Desc) then
            if OfClass \= unit orelse {HasFeature Message accepted} then
               Connection = {New if OfClass == unit then Socket else OfClass end dOpen(Desc Desc)}
            in
               Accepted = Connection
            else
               Descs := Desc#Desc
               {`OS.close` Listener}
            end
            Host#Number = H#P
         %% The socket was closed meanwhile, so no connection will ever come.
         [] false then {Wait _}
         end
      end

      meth connect(host:Host<=localhost port:Number) = Message
         {`OS.connect` Descriptors,ReadDesc(Message $) Host Number}
      end

      %% Port is bound first, so that a client can learn it; a port that is given is taken.
      meth server(port:Number host:?Host<=_ binary:IsBinary<=false)
         Socket,init(binary:IsBinary)
         Socket,bind(takePort:if {IsDet Number} then Number else 0 end port:Number)
         Socket,accept(host:if {IsDet Host} then _ else Host end)
      end

      meth client(port:Number host:Host<=localhost binary:IsBinary<=false)
         Socket,init(binary:IsBinary)
         Socket,connect(host:Host port:Number)
      end

      meth send(vs:V len:?Count<=_ port:Number<=unit host:Host<=localhost) = Message
         Desc = Descriptors,WriteDesc(Message $)
      in
         lock @Writes then
            Count = if Number == unit then {`OS.write` Desc V} else {`Boot.sendTo` Desc V Host Number} end
         end
      end

      meth receive(list:?Characters tail:Tail<=nil len:?Count<=_ size:Size<=1024
                   host:?Host<=_ port:?Number<=_) = Message
         Desc = Descriptors,ReadDesc(Message $)
      in
         lock @Reads then
            if @Descs == closed then Characters#Count#Host#Number = Tail#0#nil#0
            else {`OS.receiveFrom` Desc Size nil Characters Tail Host Number Count}
            end
         end
      end
   end

   %% How long a process may take to end by itself once its input is closed, in milliseconds.
   Grace = 1000

   class Pipe from Duplex
      prop sited
      attr Child: unit

      meth init(cmd:Command args:Arguments<=nil pid:?Pid<=_ binary:IsBinary<=false) = Message
         Process Desc
      in
         Descriptors,CheckFresh(Message)
         Process#Desc = {`Boot.pipe` Command Arguments}
         if IsBinary then {`Boot.makeBinary` Desc} end
         Child := Process
         Descriptors,dOpen(Desc Desc)
         Pid = Process
      end

      %% The input ends before the reads are waited for, since a process may answer only then.
      meth close(Kill<=false)
         case @Descs of _#_ andthen {Not Kill} then
            lock @Writes then
               case @Descs of _#Write then {`OS.shutDown` Write 1} else skip end
               lock @Reads then Stream,Release end
            end
         else Stream,Release
         end
         Pipe,EndChild(Kill)
      end

      meth EndChild(Kill)
         Pid = Child := unit
      in
         if Pid \= unit then
            Ended = {`Boot.childEnd` Pid}
            proc {Stop Signal}
               {WaitOr Ended {Alarm if Kill then 0 else Grace end}}
               if {Not {IsDet Ended}} then _ = {`OS.kill` Pid Signal} end
            end
         in
            if {Not Kill} then {Stop 'SIGTERM'} end
            {Stop 'SIGKILL'}
            _ = {`Boot.reap` Pid}
         end
      end
   end

   %% Mixins

   class Text from Descriptors
      %% Ahead holds the characters that were read from the descriptor and that the program has yet to get.
      attr Ahead: nil  Latest: false

      meth getC(?C) = Message
         Desc = Descriptors,ReadDesc(Message $)
      in
         lock @Reads then
            Next = case if @Ahead == nil then {`Boot.readCharacter` Desc} else @Ahead end
                   of First|Rest then Ahead := Rest  First
                   [] nil then false
                   end
         in
            Latest := Next
            C = Next
         end
      end

      meth unGetC
         case Latest := false of false then skip [] C then Ahead := C|@Ahead end
      end

      meth getS(?Line) = Message
         Desc = Descriptors,ReadDesc(Message $)
      in
         lock @Reads then
            Latest := false
            Line = case Ahead := nil
                   of nil then {`Boot.readLine` Desc}
                   [] &\n|Rest then Ahead := Rest  nil
                   [] Start then
                      case {`Boot.readLine` Desc} of false then Start [] Rest then {Append Start Rest} end
                   end
         end
      end

      meth atEnd(?IsAtEnd) = Message
         Desc = Descriptors,ReadDesc(Message $)
      in
         lock @Reads then IsAtEnd = @Ahead == nil andthen {`Boot.atEndOfText` Desc} end
      end

      meth putC(C) = Message
         _ = Descriptors,Put([C] Message $)
      end

      meth putS(V) = Message
         _ = Descriptors,Put(V#'\n' Message $)
      end
   end

   VoidElements = [area base br col embed hr img input link meta]

   fun {Quoted V}
      fun {Escape C} case C of &" then '&quot;' [] && then '&amp;' else [C] end end
   in
      '"'#{List.toTuple '#' {Map {VirtualString.toString V} Escape}}#'"'
   end

   %% A record is an element: its numbered fields are the content, and the others attributes.
   fun {Markup X}
      if {IsVirtualString X} andthen {Not {IsAtom X} andthen {Member X [br hr]}} then X
      elseif {IsList X} then {List.toTuple '#' {Map X Markup}}
      elseif {Label X} == '#' then {Record.map X Markup}
      else
         Content Attributes
         {List.partition {Arity X} IsInt Content Attributes}
         fun {Join Features F} {List.toTuple '#' {Map Features F}} end
      in
         '<'#{Label X}#{Join Attributes fun {$ Name} ' '#Name#'='#{Quoted X.Name} end}#'>'
         #{Join Content fun {$ I} {Markup X.I} end}
         #if {Member {Label X} VoidElements} then '' else '</'#{Label X}#'>' end
      end
   end

   class Html
      meth header {self write(vs:'Content-type: text/html\n\n')} end
      meth tag(X) {self write(vs:{Markup X})} end
   end
end
