%% Operations that wait for long terms part by part. They go on from where they were, and mean what they always did.
declare
Length = 300
%% Each read-only tail comes when it is needed, from a thread that does not run on the spot.
fun {Trickle Item End}
   proc {Fill I Stream}
      {WaitNeeded Stream}
      if I > Length then Stream = End else Rest in Stream = {Item I}|!!Rest {Fill I + 1 Rest} end
   end
in
   !!thread {Fill 1} end
end
fun {Itself I} I end
fun {Letter I} &a + I mod 26 end
fun {Outcome Compute}
   try {Compute} catch error(kernel(Kind ...) ...) then Kind [] failure(...) then failure [] Other then Other end
end
Numbers = {List.number 1 Length 1}

{Show {Trickle Itself nil} == {Trickle Itself nil}}   % expect: true
{Show {Trickle Itself nil} == {Trickle Itself [more]}}   % expect: false
{Show {Value.'\\=' {Trickle Itself nil} Numbers}}   % expect: false
{Show pair({Trickle Itself nil} {Trickle Itself a}) == pair(Numbers {Append Numbers b})}   % expect: false
{Show {Outcome fun {$} {Trickle Itself {Value.failed late}} == Numbers end}}   % expect: late

%% A difference is found in any part, while another still waits.
{Show local X in thread {Delay 1} X = 1 end {Append Numbers _}#X == Numbers#2 end}   % expect: false

Unknown = {MakeList Length}
Unknown = {Trickle Itself nil}
{Show Unknown == Numbers}   % expect: true
{Show {Outcome fun {$} {Trickle Itself nil} = {Trickle Itself [more]} end}}   % expect: failure

Text = {Map Numbers Letter}
{Show {StringToAtom {Trickle Letter nil}} == {StringToAtom Text}}   % expect: true
{Show {IsString {Trickle Letter wrong|_}}}   % expect: false
{Show {VirtualString.length a#{Trickle Letter nil}#(1#{Trickle Letter nil})#2.5}}   % expect: 605
{Show {IsVirtualString {Trickle Letter wrong}#_}}   % expect: false
{Show {IsVirtualString {Trickle Letter nil}#wrong(1)#_}}   % expect: false
{Show {Width {List.toTuple t {Trickle Itself nil}}}}   % expect: 300
{Show {Outcome fun {$} {List.toTuple t {Trickle Itself wrong}} end}}   % expect: type

%% A stream that turns into a cycle.
Cycle = &a|Cycle
{Show {IsString {Trickle Letter Cycle}}}   % expect: false
{Show {Outcome fun {$} {List.toTuple t {Trickle Itself Cycle}} end}}   % expect: type
{Show {Trickle Letter Cycle} == {Trickle Letter &a|Cycle}}   % expect: true

%% A space that waits so is cloned as any other.
{Show {SearchAll fun {$} End Same = thread {Append Numbers End} == Numbers end in
                    choice End = nil [] End = [more] end
                    Same
                 end}}   % expect: [true false]

%% A message names the operation that waits.
_ = {StringToAtom {Append Text _}}   % expect error: in String.toAtom
