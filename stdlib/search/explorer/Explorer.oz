%% The Explorer shows a search tree and lets a person steer the search.
%% Where the host has no display, it prints the solutions and a summary instead.
functor
export
   Object 'class':Explorer One All Best
define
   fun {Counted Count Noun}
      Count#' '#Noun#if Count == 1 then '' else s end
   end

   proc {Report Setting Goal}
      Counts = counts('choice':{NewCell 0} failed:{NewCell 0} raised:{NewCell 0}
                      solved:{NewCell 0} stuck:{NewCell 0})
      Depth = {NewCell 0}
      proc {Observe Node S}
         Kind = {Node get(kind $)}
      in
         if Kind \= suspended then (Counts.Kind) := @(Counts.Kind) + 1 end
         Depth := {Max @Depth Node.depth}
         if Kind == stuck then {`Boot.checkSolved` S} end
         if {Node get(hasSolution $)} then {`System.show` {`Space.merge` {`Space.clone` S}}} end
      end
      Top = {`SearchTree.new` {Adjoin Setting setting(observe:Observe forgets:true)}}
      {Top explore(search(goal:Goal stop:_))}
      counts('choice':Choices failed:Failures raised:Raised solved:Solved stuck:Stuck) = {Record.map Counts Access}
   in
      {`System.showInfo`
       '% '#{Counted Solved + Stuck solution}#
       if Stuck > 0 then ' ('#Stuck#' stuck)' else '' end#
       if Raised > 0 then ', but '#{Counted Raised node}#' raised an exception, so the search is incomplete'
       elseif Setting.order \= unit andthen Goal == all andthen Solved + Stuck > 1 then ', the last is best'
       else ''
       end#
       '; '#{Counted Choices + Failures + Raised + Solved + Stuck node}#', '#{Counted Failures failure}#
       ', depth '#@Depth}
   end

   proc {Refuse Message Expected}
      {Exception.raiseError kernel(type 'Explorer.object' [Message] Expected 1 '')}
   end

   proc {CheckProcedure Operation Arguments Position}
      Given = {Nth Arguments Position}
   in
      if {IsProcedure Given} andthen {ProcedureArity Given} == Position then skip
      else
         {Exception.raiseError
          kernel(type Operation Arguments {VirtualString.toAtom 'procedure/'#Position} Position '')}
      end
   end

   fun {IsDistance X} X == none orelse X == full orelse ({IsInt X} andthen X > 0) end
   fun {IsAnything _} true end

   OptionTests = tests(search:tests(search:IsDistance information:IsDistance failed:IsBool)
                       drawing:tests(hide:IsBool scale:IsBool update:IsInt)
                       postscript:tests(color:IsAnything orientation:IsAnything size:IsAnything))

   class Explorer
      prop locking
      feat Options
      attr Actions Drawing:drawing(hide:true) Window:unit

      meth init
         self.Options = {NewCell options(search:1 information:5 failed:true)}
         Actions := `ExplorerActions.defaults`
      end

      meth script(Script Order <= unit) Explorer,Start('Explorer.object' step Script Order) end
      meth one(Script Order <= unit) Explorer,Start('Explorer.one' next Script Order) end
      meth all(Script Order <= unit)
         Explorer,Start(if Order == unit then 'Explorer.all' else 'Explorer.best' end all Script Order)
      end

      meth Start(Operation Goal Script Order)
         Arguments = if Order == unit then [Script] else [Script Order] end
         for Position in 1..{Length Arguments} do {CheckProcedure Operation Arguments Position} end
         Setting = setting(script:Script order:Order options:self.Options)
         Opened = {`ExplorerWindow.open` Setting}
      in
         if Opened == unit then
            {Report Setting if Goal == step then next else Goal end}
         else
            Window := Opened
            Explorer,Configure
            {Opened explore(Goal 0)}
         end
      end

      meth Configure
         if @Window \= unit then {@Window configure(@Actions @Drawing)} end
      end

      meth add(_ Action label:_ <= unit type:_ <= unit) = Message
         if Action \= separator then
            Added = {`ExplorerActions.new` Message}
         in
            lock Actions := {Append @Actions [Added]} end
            Explorer,Configure
         end
      end

      meth delete(Kind Which)
         fun {Stays Action}
            Action.kind \= Kind orelse {Member Action `ExplorerActions.defaults`}
            orelse (Which \= all andthen Which \= Action.procedure)
         end
      in
         lock Actions := {Filter @Actions Stays} end
         Explorer,Configure
      end

      meth option(Group ...) = Message
         Given = {Record.subtract Message 1}
         Tests = if {IsAtom Group} then {CondSelect OptionTests Group unit} else unit end
      in
         if Tests == unit then {Refuse Message 'options for search, drawing or postscript'} end
         for Name#Value in {Record.toListInd Given} do
            if {HasFeature Tests Name} andthen {Tests.Name Value} then skip
            else {Refuse Message {VirtualString.toAtom 'a known option with a valid value, unlike '#Name}}
            end
         end
         case Group
         of search then (self.Options) := {Adjoin @(self.Options) Given}
         [] drawing then
            Drawing := {Adjoin @Drawing Given}
            Explorer,Configure
         else skip
         end
      end

      meth close
         case Window := unit of unit then skip [] Opened then {Opened close} end
      end
   end

   Object = {New Explorer init}

   proc {One Script} {Object one(Script)} end
   proc {All Script} {Object all(Script)} end
   proc {Best Script Order} {Object all(Script Order)} end
end
