%% Every request has a new name, a new atom, a new kind of record and a large integer.
functor
import System
define
   Size = 1000
   Requests
   Server = {NewPort Requests}
   thread
      for Request#Reply in Requests do Reply = {AdjoinAt Request {Label Request} Request.amount mod 7} end
   end
   {System.show
    for I in 1..Size count:Count do
       Ticket = {VirtualString.toAtom request#I}
       Key = {NewName}
       Reply = {Port.sendRecv Server Ticket(amount:{Pow 7 30} * I Key:I)}
    in
       {Count Reply.Ticket == 0}
    end}
end
