%% A search tree on the host's display, as an object that the display sends a person's requests to.
functor
export Open
define
   %% One request explores no more than this, so that an endless tree does not fill the memory.
   NodeLimit = 500000

   class Window
      feat Channel Setting
      attr Nodes Search:unit Budget:0 Actions:nil Clearers:nil

      meth init(GivenChannel GivenSetting)
         self.Channel = GivenChannel
         self.Setting = GivenSetting
         Window,Reset
      end

      meth Tell(News) _ = {`Boot.tellHost` self.Channel News} end

      meth Reset
         Table = {Dictionary.new}
         WasStuck
         proc {Observe Node S}
            Children = {Node get(children $)}
         in
            for Child in Children do Table.(Child.id) := Child end
            %% A forgotten domain is reported once, and the search goes on.
            if {Node get(kind $)} == stuck andthen {IsFree WasStuck} then
               WasStuck = true
               thread {`Boot.checkSolved` {`Space.clone` S}} end
            end
            if Table == @Nodes then
               Window,Tell(node(Node.id {Node get(kind $)}
                                case Children of First|_ then First.id else 0 end {Length Children}))
               Budget := @Budget - 1
               if @Budget == 0 then
                  Window,Tell(limit(NodeLimit))
                  Window,halt
               end
            end
         end
      in
         Table.0 := {`SearchTree.new` {Adjoin self.Setting setting(observe:Observe forgets:false)}}
         Nodes := Table
         Window,Tell(start(self.Setting.order \= unit))
      end

      meth Clear
         Window,halt
         for Clearer in Clearers := nil do thread {Clearer} end end
      end

      %% The display's requests follow.

      %% Goal is step, next or all.
      meth explore(Goal Id)
         Node = @Nodes.Id
         This = search(goal:Goal stop:_)
      in
         Window,halt
         Search := This
         Budget := NodeLimit
         Window,Tell(searching(true))
         thread
            try {Node explore(This)}
            finally
               if {`System.eq` @Search This} then Window,halt end
            end
         end
      end

      meth halt
         case Search := unit
         of search(stop:Stop ...) then
            Stop = unit
            Window,Tell(searching(false))
         else skip
         end
      end

      meth reset
         Window,Clear
         Window,Reset
         Window,explore(step 0)
      end

      meth close
         Window,Clear
         Window,Tell(closed)
      end

      %% The root is looked at inside a copy of the space: merging it could bind variables outside.
      meth look(Id Ticket)
         Node = @Nodes.Id
         Display = self.Channel
      in
         thread
            S = {Node space($)}
         in
            {Wait {`Space.askVerbose` S}}
            {`Space.inject` S proc {$ Root} _ = {`Boot.tellHost` Display root(Ticket Root)} fail end}
         end
      end

      %% Targets is a list of Number#Id.
      meth act(Position Targets)
         if Position =< {Length @Actions} then
            Action = {Nth @Actions Position}
            Numbered = {Map Targets fun {$ Number#Id} Number#@Nodes.Id end}
            Clearer = thread {`ExplorerActions.run` Action Numbered} end
         in
            Clearers := proc {$} if {IsDet Clearer} then {Clearer} end end|@Clearers
         end
      end

      meth configure(GivenActions Drawing)
         Actions := GivenActions
         Window,Tell(settings({Map GivenActions fun {$ Action} Action.kind#Action.label end} Drawing.hide))
      end
   end

   %% Gives a window with an unexplored tree, or unit if the host has no display.
   %% Setting has the fields script, order and options of a search tree.
   fun {Open Setting}
      Channel = {`Boot.connect` explorer}
   in
      if Channel == unit then unit
      else
         Opened = {New Window init(Channel Setting)}
      in
         {`Boot.listen` Channel Opened}
         Opened
      end
   end
end
