functor
export
   ChangeSign
define
   %% Sign stands for each minus sign of a number, that of a float's exponent too.
   fun {ChangeSign V Sign}
      if {IsNumber V} then
         {List.toTuple '#' {Map {`VirtualString.toString` V} fun {$ C} if C == &- then Sign else [C] end end}}
      elseif {IsTuple V} andthen {Label V} == '#' then
         {Record.map V fun {$ Part} {ChangeSign Part Sign} end}
      else V
      end
   end
end
