%% The statements with deep guards. Each guard runs in a space of its own, whose root is the clause's
%% body, and the combinator watches what becomes of these spaces.
functor
import
   FD Space
export
   'not': Negation
   'cond': Conditional
   'or': Disjunction
   'dis': Distributable
   'choice': Choice
   Reify Constructive
define
   %% Guards

   proc {Nothing} skip end

   %% A clause is a procedure that is all guard, or a function that runs the guard and returns the body.
   fun {Start Clause}
      HasBody = {ProcedureArity Clause} == 1
      S = {Space.new if HasBody then Clause else fun {$} {Clause} Nothing end end}
   in
      guard(space:S hasBody:HasBody isEntailed:false news:{Space.askVerbose S})
   end

   fun {Updated guard(space:S hasBody:HasBody ...) IsEntailed News}
      guard(space:S hasBody:HasBody isEntailed:IsEntailed news:News)
   end

   fun {StartAll Clauses}
      {Map {Record.toList Clauses} Start}
   end

   %% Reads the news of each guard, and drops those that have failed. A stable guard has no more news.
   fun {Survivors Guards}
      case Guards
      of nil then nil
      [] Guard|Rest then
         if {Not {IsDet Guard.news}} then Guard|{Survivors Rest}
         elsecase Guard.news
         of failed then {Survivors Rest}
         [] suspended(Next) then {Survivors {Updated Guard Guard.isEntailed Next}|Rest}
         [] succeeded(entailed) then {Updated Guard true _}|{Survivors Rest}
         else {Updated Guard false _}|{Survivors Rest}
         end
      end
   end

   %% Waits until there is news of one of the guards, or Also is determined.
   proc {AwaitNews Guards Also}
      {Record.waitOr {List.toTuple '#' Also|{Map Guards fun {$ Guard} Guard.news end}} _}
   end

   %% Drops the other guards, makes the constraints of this one hold, and runs its body.
   proc {Commit Guard Guards}
      for Other in Guards do
         if Other.space \= Guard.space then {Space.kill Other.space} end
      end
      {{Space.merge Guard.space}}
   end

   %% cond and not

   proc {Decide Started Else}
      Guards = {Survivors Started}
   in
      if Guards == nil then {Else}
      elsecase {Filter Guards fun {$ Guard} Guard.isEntailed end}
      of Guard|_ then {Commit Guard Guards}
      [] nil then
         {AwaitNews Guards _}
         {Decide Guards Else}
      end
   end

   proc {Conditional Clauses Else}
      {Decide {StartAll Clauses} Else}
   end

   proc {Refute} fail end

   proc {Negation Statement}
      {Decide [{Start fun {$} {Statement} Refute end}] Nothing}
   end

   %% or

   %% Meanwhile is applied to the guards before each wait, and gives them back.
   proc {Reduce Started Meanwhile}
      case {Survivors Started}
      of nil then fail
      [] [Guard] then {Commit Guard nil}
      [] Guards then
         case {Filter Guards fun {$ Guard} Guard.isEntailed andthen {Not Guard.hasBody} end}
         of Guard|_ then {Commit Guard Guards}
         [] nil then Watched = {Meanwhile Guards} in
            {AwaitNews Watched _}
            {Reduce Watched Meanwhile}
         end
      end
   end

   proc {Disjunction Clauses}
      {Reduce {StartAll Clauses} fun {$ Guards} Guards end}
   end

   %% Constructive disjunction

   %% The domains that Variables have inside the guard, which leave it through a port. Asking makes the
   %% guard run, and News is its first news after that. A guard that fails before it can answer allows no value.
   fun {DomainsIn Guard Variables ?News}
      Answers
      Outlet = {NewPort Answers}
      Before = {Space.askVerbose Guard.space}
   in
      {Wait Before}
      {Space.inject Guard.space proc {$ _} {Send Outlet {Map Variables FD.reflect.dom}} end}
      News = case Before
             of suspended(suspended(Next)) then Next
             [] suspended(Status) then Status
             [] failed then failed
             [] succeeded(entailed) andthen {Not Guard.isEntailed} then Before
             else _
             end
      if {Space.askVerbose Guard.space} == failed then {Map Variables fun {$ _} nil end}
      else Answers.1
      end
   end

   %% Narrows each variable to the values that at least one guard allows.
   fun {Lift Guards Variables}
      News = {Map Guards fun {$ _} _ end}
      Allowed = {List.zip Guards News fun {$ Guard Its} {DomainsIn Guard Variables Its} end}
   in
      for Variable in Variables  Domain in {FoldL Allowed.2 Unite Allowed.1} do Variable :: Domain end
      {List.zip Guards News fun {$ Guard Its} {Updated Guard Guard.isEntailed Its} end}
   end

   fun {Unite Domains1 Domains2}
      {List.zip Domains1 Domains2 Append}
   end

   %% As or in a thread of its own, but until one clause is left, the finite-domain variables of Vector
   %% lose the values that every clause excludes.
   proc {Constructive Vector Clauses}
      Variables = if {IsList Vector} then Vector else {Record.toList Vector} end
   in
      Variables ::: compl(nil)
      thread {Reduce {StartAll Clauses} fun {$ Guards} {Lift Guards Variables} end} end
   end

   %% dis and choice

   %% Offers a choice in a thread of its own, so that the offer can be withdrawn. The top level has no
   %% search engine: there, nobody answers.
   fun {Offer Guards}
      Chooser Answer
   in
      thread
         Chooser = {Thread.this}
         try Answer = {Space.choose {Length Guards}}
         catch error(kernel(spaceTopLevel ...) ...) then skip
         end
      end
      offer(guards:Guards chooser:Chooser answer:Answer)
   end

   proc {Withdraw offer(chooser:Chooser ...)}
      if {Thread.state Chooser} \= terminated then {Thread.terminate Chooser} end
   end

   proc {Distribute Started}
      case {Survivors Started}
      of nil then fail
      [] [Guard] then {Commit Guard nil}
      [] Guards then {AwaitAnswer {Offer Guards} Guards}
      end
   end

   %% When a guard fails, a smaller choice is offered, unless the engine has already seen this one.
   proc {AwaitAnswer Offered Watched}
      {AwaitNews Watched Offered.answer}
      if {IsDet Offered.answer} then {Commit {Nth Offered.guards Offered.answer} Offered.guards}
      else Guards = {Survivors Watched} in
         if Guards == nil then fail
         elseif {Length Guards} == {Length Watched} orelse {Space.isAtOpenChoice Offered.chooser} then
            {AwaitAnswer Offered Guards}
         else
            {Withdraw Offered}
            {Distribute Guards}
         end
      end
   end

   proc {Distributable Clauses}
      {Distribute {StartAll Clauses}}
   end

   proc {Choice Alternatives}
      {Alternatives.{Space.choose {Width Alternatives}}}
   end

   %% Reification

   proc {Reflect Started Truth}
      case {Survivors [Started]}
      of nil then Truth = 0
      [] [Guard] then
         if Guard.isEntailed then Truth = 1
         elseif {Not {IsDet Truth}} then
            {AwaitNews [Guard] Truth}
            {Reflect Guard Truth}
         elseif Truth == 1 then {Commit Guard nil}
         else
            {AwaitNews [Guard] _}
            {Reflect Guard Truth}
         end
      end
   end

   %% Truth is 1 if Statement holds and 0 if it does not, and either side may decide the other.
   proc {Reify Statement Truth}
      {FD.bool Truth}
      thread {Reflect {Start Statement} Truth} end
   end
end
