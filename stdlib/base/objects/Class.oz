functor
export
   new: NewClass
   GetAttr
define
   %% A field with an integer feature names a member that has no initial value.
   fun {Members Description}
      {Map {Record.toListInd Description}
       fun {$ Feature#Value}
          if {IsInt Feature} then Value#{`Boot.freeMark`} else Feature#Value end
       end}
   end

   fun {NewClass Parents Attributes Features Properties}
      {`Inheritance.define` '' Parents Properties {Members Attributes} {Members Features} nil}
   end

   fun {GetAttr C Name}
      Value = {`Boot.classInfo` C}.'attr'.Name.value
   in
      if {IsDet Value} andthen Value == {`Boot.freeMark`} then _ else Value end
   end
end
