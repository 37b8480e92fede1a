%% One table of values for the whole machine, under keys that the program chooses.
functor
export
   get: GetProperty
   put: PutProperty
define
   Properties = {NewDictionary}

   fun {GetProperty Key} Properties.Key end
   proc {PutProperty Key X} Properties.Key := X end
end
