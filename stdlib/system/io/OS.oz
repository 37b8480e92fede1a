%% The operating system's calls that are more than one primitive. A call that has to wait blocks only
%% its own thread, so the Nonblocking forms and the selects have little left to do.
functor
export
   RandLimits FileDesc Read ReadSelect AcceptSelect DeSelect
   Socket Bind Listen Accept
   acceptNonblocking: Accept
   acceptNonblocking_noDnsLookup: Accept
   ConnectNonblocking
   send: SendOn
   SendTo ReceiveFrom ReceiveFromAnon
   Pipe Exec
   wait: WaitForChild
   Setpgid Signal
define
   proc {Refuse Call Number Reason}
      raise {Exception.system os(os {AtomToString Call} Number Reason)} end
   end

   proc {Unsupported Call What}
      {Refuse Call 38 {VirtualString.toString 'ozvm does not have '#What}}
   end

   proc {RandLimits ?Least ?Greatest}
      Least = 0
      Greatest = 2147483647
   end

   %% Descriptors

   fun {FileDesc Name}
      case Name of 'STDIN_FILENO' then 0 [] 'STDOUT_FILENO' then 1 [] 'STDERR_FILENO' then 2
      else
         {Exception.raiseError kernel(type 'OS.fileDesc' [Name] 'name of a standard stream' 1 '')} unit
      end
   end

   proc {Read Desc Size ?Characters Tail ?Count}
      {`Boot.checkDescriptor` Desc read}
      Characters#Count = {`Boot.read` Desc Size Tail}
   end

   proc {ReadSelect Desc}
      {`Boot.checkDescriptor` Desc select}
      _ = {`Boot.atEnd` Desc}
   end

   proc {AcceptSelect Desc} {Wait {`Boot.acceptable` Desc}} end

   %% Closing a descriptor is enough to release the threads that wait for it.
   proc {DeSelect Desc} {`Boot.checkDescriptor` Desc select} end

   %% Sockets

   fun {Socket Domain Type Protocol}
      Kind = Type#{VirtualString.toAtom Protocol}
   in
      if Domain \= 'PF_INET' then {Unsupported socket 'sockets outside PF_INET'} end
      if {Not {Member Kind ['SOCK_STREAM'#'' 'SOCK_STREAM'#tcp 'SOCK_DGRAM'#'' 'SOCK_DGRAM'#udp]}} then
         {Unsupported socket 'sockets other than SOCK_STREAM with tcp and SOCK_DGRAM with udp'}
      end
      {`Boot.newSocket` Type == 'SOCK_DGRAM'}
   end

   proc {Bind Desc PortNumber} {`Boot.bind` Desc '127.0.0.1' PortNumber} end

   %% A socket listens from the moment that it has a port.
   proc {Listen Desc _}
      if {`OS.getSockName` Desc} == 0 then {Bind Desc 0} end
   end

   proc {Accept Desc ?Host ?PortNumber ?Accepted}
      case {`Boot.accept` Desc}
      of accepted(H P D) then Host = H  PortNumber = P  Accepted = D
      [] false then {Refuse accept 9 "bad file descriptor"}
      end
   end

   ConnectNonblocking = `OS.connect`

   proc {CheckFlags Call Flags}
      if Flags \= nil then {Unsupported Call 'flags for messages'} end
   end

   fun {SendOn Desc Text Flags}
      {CheckFlags send Flags}
      {`OS.write` Desc Text}
   end

   fun {SendTo Desc Text Flags Host PortNumber}
      {CheckFlags sendto Flags}
      {`Boot.sendTo` Desc Text Host PortNumber}
   end

   proc {ReceiveFrom Desc Size Flags ?Characters Tail ?Host ?PortNumber ?Count}
      {CheckFlags recvfrom Flags}
      {`Boot.checkDescriptor` Desc recvfrom}
      case {`Boot.receive` Desc Size Tail}
      of 'from'(Cs N H P) then Characters#Count = Cs#N  Host#PortNumber = H#P
      [] peer(H P) then Characters#Count = {`Boot.read` Desc Size Tail}  Host#PortNumber = H#P
      end
   end

   proc {ReceiveFromAnon Desc Size Flags ?Characters Tail ?Count}
      {ReceiveFrom Desc Size Flags Characters Tail _ _ Count}
   end

   %% Processes

   proc {Pipe Command Arguments ?Pid ?Descs}
      Desc
   in
      Pid#Desc = {`Boot.pipe` Command Arguments}
      Descs = Desc#Desc
   end

   fun {Exec Command Arguments _} {`Boot.exec` Command Arguments} end
   proc {WaitForChild ?Pid ?Status} Pid#Status = {`Boot.reap` unit} end
   proc {Setpgid _ _ _} {Unsupported setpgid 'process groups'} end
   proc {Signal _ _} {Unsupported signal 'signal handlers'} end
end
