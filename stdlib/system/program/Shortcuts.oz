%% The names of interactive text that no module has.
functor
export
   WaitTwo
define
   %% Waits until X or Y is determined, and says which: 1 or 2.
   fun {WaitTwo X Y}
      {Record.waitOr X#Y}
   end
end
