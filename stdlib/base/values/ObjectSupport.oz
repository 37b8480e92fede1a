%% Mixin classes: objects in a hierarchy, and objects that can be copied.
functor
export
   Master Slave Reflect
define
   Adopt = {NewName}
   Dismiss = {NewName}

   class Master
      attr Slaves: nil

      meth init Slaves := nil end
      meth getSlaves($) @Slaves end

      meth !Adopt(Newcomer)
         Others More
      in
         Others = Slaves := More
         More = Newcomer|Others
      end

      meth !Dismiss(Leaver)
         Before After
      in
         Before = Slaves := After
         After = {List.subtract Before Leaver}
      end
   end

   class Slave
      attr Owner: unit

      meth isFree($) @Owner == unit end

      meth becomeSlave(NewOwner)
         if @Owner \= unit then {Exception.raiseError object(slaveNotFree)} end
         {NewOwner Adopt(self)}
         Owner := NewOwner
      end

      meth free
         case Owner := unit
         of unit then {Exception.raiseError object(slaveAlreadyFree)}
         [] OldOwner then {OldOwner Dismiss(self)}
         end
      end
   end

   %% The names of an object's attributes or features, each with what F gives for it.
   fun {Members O Kind F}
      {Record.mapInd {`Boot.classInfo` {`Boot.classOf` O}}.Kind fun {$ Name _} {F Name} end}
   end

   class Reflect
      %% The chunk's features are atoms, so that a pickle of it can be used in another process.
      meth toChunk($)
         {NewChunk state(attributes:{Members self 'attr' fun {$ Name} @Name end}
                         features:{Members self 'feat' fun {$ Name} self.Name end})}
      end

      meth fromChunk(State)
         {Record.forAllInd State.features proc {$ Name X} self.Name = X end}
         {Record.forAllInd State.attributes proc {$ Name X} Name := X end}
      end

      meth Restore(State) Reflect,fromChunk(State) end
      meth clone($) {New {`Boot.classOf` self} Restore(Reflect,toChunk($))} end
   end
end
