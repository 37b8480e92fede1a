%% A search tree on the host's display, as an object that the display sends a person's requests to.
functor
export Open
define
   %% So that an endless tree does not run for ever, one request explores no more nodes than this.
   NodeLimit = 500000
   %% On an endless branch the spaces grow, and each step takes longer. The search first pauses when the depth times
   %% a space's size is so many bytes.
   FirstBranchLimit = 100000000

   class Window
      prop locking
      feat Channel Setting Turn
      attr Nodes Search:unit Budget:0 BranchLimit Actions:nil Clearers:nil

      meth init(GivenChannel GivenSetting)
         self.Channel = GivenChannel
         self.Setting = GivenSetting
         self.Turn = {NewLock}
         Window,Reset
      end

      meth Tell(News ?Answer <= _) Answer = {`Boot.tellHost` self.Channel News} end

      meth Reset
         Table = {Dictionary.new}
         WasStuck
         proc {Observe Node S}
            for Child in {Node get(children $)} do Table.(Child.id) := Child end
            %% A forgotten domain is reported once, and the search goes on.
            if {Node get(kind $)} == stuck andthen {IsFree WasStuck} then
               WasStuck = true
               thread {`Boot.checkSolved` {`Space.clone` S}} end
            end
            lock
               if Table == @Nodes then Window,Announce(Node S) end
            end
            %% A node takes few steps but much time, and the display is heard only between time slices.
            if @Budget mod 32 == 0 then {Thread.preempt {Thread.this}} end
         end
      in
         Table.0 := {`SearchTree.new` {Adjoin self.Setting setting(observe:Observe forgets:false)}}
         lock
            Nodes := Table
            BranchLimit := FirstBranchLimit
            Window,Tell(start(self.Setting.order \= unit))
         end
      end

      meth Announce(Node S)
         Kind = {Node get(kind $)}
         Children = {Node get(children $)}
         if Kind == raised then Window,Tell(raised(Node.id {`Boot.raisedAt` S})) end
         IsCrowded = Window,Tell(node(Node.id Kind case Children of First|_ then First.id else 0 end
                                      {Length Children}) $)
      in
         Budget := @Budget - 1
         if @Search == unit then skip
         elseif @Budget == 0 then Window,Pause(nodes NodeLimit)
         elseif Kind == 'choice' andthen Node.depth * {`Space.size` S} > @BranchLimit then
            BranchLimit := 4 * @BranchLimit
            Window,Pause(depth Node.depth)
         elseif IsCrowded == true then
            {`System.gcDo`}
            if Window,Tell(collected(Node.id) $) == true then Window,Pause(memory NodeLimit - @Budget) end
         end
      end

      meth Pause(Cause Count)
         Window,Tell(limit(Cause Count))
         Window,EndSearch
      end

      meth EndSearch
         lock
            case Search := unit
            of search(stop:Stop ...) then
               Stop = unit
               Window,Tell(searching(false))
            else skip
            end
         end
      end

      meth Clear
         Window,halt
         for Clearer in Clearers := nil do thread {Clearer} end end
      end

      %% The display's requests follow.

      %% Goal is step, next or all. The search is never ended from outside, which could leave a node half made:
      %% it sees that it should stop, and then the next one has its turn.
      meth explore(Goal Id)
         Node = @Nodes.Id
         This = search(goal:Goal stop:_)
         proc {Run}
            try lock self.Turn then {Node explore(This)} end
            finally
               lock
                  if {`System.eq` @Search This} then Window,EndSearch end
               end
            end
         end
      in
         lock
            Window,EndSearch
            Search := This
            Budget := NodeLimit
            Window,Tell(searching(true))
            {`Boot.startSpared` Run}
         end
      end

      meth halt
         Window,EndSearch
         {`SearchTree.interrupt` @Nodes.0}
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
         Kind = {Node get(kind $)}
         Display = self.Channel
         proc {Report News} _ = {`Boot.tellHost` Display News} end
      in
         thread
            %% To see where a space's threads wait, the display must have watched it from its start.
            S = if Kind == stuck orelse Kind == suspended then {Node replay(proc {$} {Report watch(Id)} end $)}
                else {Node space($)}
                end
         in
            {Wait {`Space.askVerbose` S}}
            {`Space.inject` S proc {$ Root} {Report root(Ticket Root Kind)} fail end}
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
