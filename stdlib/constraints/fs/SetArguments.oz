%% Checking the arguments of those parts of FS that are written in Oz.
functor
export
   Refuse VectorAt
define
   proc {Refuse Operation Args Position Expected Remark}
      {Exception.raiseError kernel(type Operation Args Expected Position {VirtualString.toAtom Remark})}
   end

   %% The elements of the vector that is the argument at Position.
   fun {VectorAt Operation Args Position}
      Vector = {Nth Args Position}
   in
      if {IsList Vector} then Vector
      elseif {IsRecord Vector} andthen {Label Vector} \= '|' then {Record.toList Vector}
      else {Refuse Operation Args Position vector ''} nil
      end
   end
end
