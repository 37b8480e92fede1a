%% The stateless base modules. Only a failed check prints anything before the last line.
\insert 'inserted-checks.oz'
declare
fun {Pair X Y} X#Y end
fun {Triple X Y Z} X#Y#Z end
fun {IsEarly I _} I < 3 end
fun {Trace Run} Log = {NewCell nil} in {Run proc {$ X} Log := X|@Log end} {Reverse @Log} end
fun lazy {From N} N|{From N+1} end
Ns = [3 5 4 7]

%% List
{Same {Map [nil [a] a|b a] IsList} [true true false false]}
{Same {Length {MakeList 3}}#{List.drop {List.withTail 2 t} 2} 3#t}
{Same {List.number 1 6 2}#{List.number 3 1 ~1}#{List.number 2 1 1} [1 3 5]#[3 2 1]#nil}
{Same {Nth Ns 2}#{List.last Ns}#{Member 4 Ns}#{Member 6 Ns} 5#7#true#false}
{Same {List.sub [3 4] Ns}#{List.sub [4 3] Ns}#{List.isPrefix [3 5] Ns}#{List.isPrefix Ns [3]} true#false#true#false}
{Same {Append Ns t} 3|5|4|7|t}
{Same {Reverse Ns}#{Flatten [[a [b nil]] c [[d]]]}#{List.subtract [a b a] a} [7 4 5 3]#[a b c d]#[b a]}
{Same {List.take Ns 9}#{List.drop Ns 9}#{List.take {From 1} 2} Ns#nil#[1 2]}
{List.takeDrop Ns 1 [3] [5 4 7]}
{Same {List.zip [a b] [1 2] Pair} [a#1 b#2]}
{Same {Merge [1 4] [2 3 5] Value.'<'} [1 2 3 4 5]}
for Before in [Value.'<' Value.'=<'] do
   {Same {Sort [2#a 1#b 2#c 1#d 0#e] fun {$ X Y} {Before X.1 Y.1} end} [0#e 1#b 1#d 2#a 2#c]}
end
{Same {Sort {Map {List.number 1 100 1} fun {$ I} I * 37 mod 101 end} Value.'<'} {List.number 1 100 1}}
{Same {List.mapInd [a b] Pair}#{Filter Ns IsOdd}#{List.filterInd Ns IsEarly} [1#a 2#b]#[3 5 7]#[3 5]}
{List.partition Ns IsOdd [3 5 7] [4]}
{List.partitionInd Ns IsEarly [3 5] [4 7]}
{List.takeDropWhile Ns IsOdd [3 5] [4 7]}
{List.takeDropWhileInd Ns IsEarly [3 5] [4 7]}
{Same {List.takeWhile Ns IsOdd}#{List.dropWhile Ns IsOdd} [3 5]#[4 7]}
{Same {List.takeWhileInd Ns IsEarly}#{List.dropWhileInd Ns IsEarly} [3 5]#[4 7]}
{Same {FoldL [a b] Pair z}#{FoldR [a b] Pair z} ((z#a)#b)#(a#(b#z))}
{Same {List.foldLInd [a b] Triple z}#{List.foldRInd [a b] Triple z} (2#(1#z#a)#b)#(1#a#(2#b#z))}
{Same {FoldLTail [a b] Pair z}#{FoldRTail [a b] Pair z} ((z#[a b])#[b])#([a b]#([b]#z))}
{Same {List.foldLTailInd [a b] Triple z} 2#(1#z#[a b])#[b]}
{Same {List.foldRTailInd [a b] Triple z} 1#[a b]#(2#[b]#z)}
{Same {Trace proc {$ P} {ForAll [a b] P} {ForAllTail [a b] P} end} [a b [a b] [b]]}
{Same {Trace proc {$ P} {List.forAllInd [a b] proc {$ I X} {P I#X} end} end} [1#a 2#b]}
{Same {Trace proc {$ P} {List.forAllTailInd [a b] proc {$ I X} {P I#X} end} end} [1#[a b] 2#[b]]}
{Same {All Ns IsOdd}#{Some Ns IsEven}#{All nil IsOdd}#{Some {From 1} IsEven} false#true#true#true}
{Same {List.allInd Ns IsEarly}#{List.someInd Ns IsEarly}#{List.allTailInd [a b] IsEarly} false#true#true}
{Same {AllTail Ns fun {$ Tail} {List.last Tail} == 7 end} true}
{Same {List.toTuple f [a b]}#{List.toTuple '|' [a nil]}#{List.toRecord f [b#1 1#c]} f(a b)#[a]#f(c b:1)}
for P in [proc {$} {Nth Ns 0 _} end  proc {$} {Nth Ns 5 _} end  proc {$} {List.last nil _} end
          proc {$} {List.zip Ns nil Pair _} end  proc {$} {Map a IsOdd _} end  proc {$} {Length a|b _} end
          proc {$} {List.number 1 2 0 _} end  proc {$} {MakeList ~1 _} end  proc {$} {List.toRecord f [a] _} end]
do {Raises type P} end
{Raises recordConstruction proc {$} {List.toRecord f [a#1 a#2] _} end}

%% Record and Tuple
declare R = r(3 5 a:4 b:7)  Big = 100000000000000000000
fun {IsNumbered F _} {IsInt F} end
{Same {Arity r(b:0 Big:0 ~1:0 a:0 true:0)} [~1 Big a b true]}
{Same {Label R}#{Width R}#{Width a}#{Label [a]} r#4#0#'|'}
{Same {Arity {MakeRecord r [b 1]}}#{Arity {Record.clone R}}#{Width {MakeTuple t 3}} [1 b]#[1 2 a b]#3}
{Same {Adjoin R s(0 c:1)}#{Adjoin R s} s(0 5 a:4 b:7 c:1)#s(3 5 a:4 b:7)}
{Same {AdjoinAt t(a) 2 b}#{AdjoinAt '|'(a) 2 nil}#{AdjoinAt [a] 1 b} t(a b)#[a]#[b]}
{Same {AdjoinList r(a:1) [b#1 a#2 b#3]} r(a:2 b:3)}
{Same {Record.subtract R 1}#{Record.subtract R z}#{Record.subtractList R [a b]} r(2:5 a:4 b:7)#R#r(3 5)}
{Same {Record.zip R s(x a:y c:z) Pair} r(3#x a:4#y)}
{Same {Record.toList R}#{Record.toListInd r(x a:y)} Ns#[1#x a#y]}
{Same {Dictionary.toRecord r {Record.toDictionary R}} R}
{Same {Record.map R IsOdd}#{Record.mapInd r(x a:y) Pair} r(true true a:false b:true)#r(1#x a:a#y)}
{Same {Record.foldL r(x a:y) Pair z}#{Record.foldR r(x a:y) Pair z} ((z#x)#y)#(x#(y#z))}
{Same {Record.foldLInd r(x a:y) Triple z}#{Record.foldRInd r(x a:y) Triple z} (a#(1#z#x)#y)#(1#x#(a#y#z))}
{Same {Trace proc {$ P} {Record.forAll R P} {Record.forAllInd R proc {$ F _} {P F} end} end} [3 5 4 7 1 2 a b]}
{Same {Record.all R IsOdd}#{Record.some R IsOdd}#{Record.allInd R IsNumbered}#{Record.someInd R IsNumbered}
 false#true#false#true}
{Same {Record.filter R IsOdd}#{Record.filterInd R IsNumbered} r(3 5 b:7)#r(3 5)}
{Record.partition R IsOdd r(3 5 b:7) r(a:4)}
{Record.partitionInd R IsNumbered r(3 5) r(a:4 b:7)}
{Record.takeDropWhile R IsOdd {Record.takeWhile R IsOdd} = r(3 5) {Record.dropWhile R IsOdd} = r(a:4 b:7)}
{Record.takeDropWhileInd R IsNumbered {Record.takeWhileInd R IsNumbered} = r(3 5) {Record.dropWhileInd R IsNumbered}}
{Same {Record.waitOr r(_ a:thread 1 end)} a}
{Same {Tuple.append f(a) g(b c)}#{Tuple.toArray f(a b)}.2#{IsTuple R}#{IsTuple a} g(a b c)#b#false#true}
{Same {HasFeature R a}#{CondSelect R z none}#{Value.'.' R b}#{CondSelect {NewChunk R} a none} true#none#7#4}
{Raises recordConstruction proc {$} {MakeRecord r [a a] _} end}
{Raises type proc {$} {MakeTuple t ~1 _} end}

%% Numbers
{Same [{Pow 2 10} {Pow ~3 39} {Pow 0 0} {Pow 2.0 ~1.0} {Abs ~Big} {Abs ~1.5}] [1024 ~4052555153018976267 1 0.5 Big 1.5]}
{Same [{Int.'div' ~7 2} {Int.'mod' ~7 2} {Number.'~' 1} {Float.'mod' 7.5 2.0} {Float.'/' 1.0 4.0}] [~3 ~1 ~1 1.5 0.25]}
{Same [{Number.'+' 1 2} {Number.'-' 1 2} {Number.'*' Big Big}] [3 ~1 {Pow 10 40}]}
{Same [{IsNat 0} {IsNat ~Big} {IsOdd ~3} {IsOdd Big+1} {IsEven 4294967296}] [true false true true true]}
{Same {Map [0.5 1.5 2.5 ~1.5 ~2.5 2.6] FloatToInt} [0 2 2 ~2 ~2 3]}
{Same [{Round 2.5} {Floor ~1.5} {Ceil ~1.5} {IntToFloat Big}]#{FloatToInt 1.0e20} [2.0 ~2.0 ~1.0 1.0e20]#Big}
for F#Inverse in [Sin#Asin Cos#Acos Tan#Atan Exp#Log Float.sinh#Float.asinh Float.tanh#Float.atanh
                  Float.cosh#Float.acosh Sqrt#fun {$ X} X*X end]
do {Same {Abs {Inverse {F 0.5}} - 0.5} < 1.0e~12 andthen {F 0.5} \= 0.5 true} end
{Same {Abs {Atan2 1.0 ~1.0} - 2.356194490192345} < 1.0e~12 true}
{Same [{Max 1 2} {Min a b} {Max 1.5 ~1.0} {Value.'>=' b a} {Value.'\\=' a a}] [2 a 1.5 true false]}
for P in [proc {$} {Pow 2 ~1 _} end  proc {$} {Max 1 a _} end  proc {$} {FloatToInt 1.0/0.0 _} end] do {Raises type P} end

%% Text
{Same [{IntToString ~12} {FloatToString ~1.5e~9} {AtomToString 'a€'}] ["~12" "~1.5e~9" [97 8364]]}
{Same {Map ["12" "~0x1F" "017" "0b11" "100000000000000000000"] StringToInt} [12 ~31 15 3 Big]}
{Same {StringToFloat "~1.e2"}#{StringToAtom "a b"} ~100.0#'a b'}
{Same [{String.isInt "1a"} {String.isFloat "1"} {String.isAtom [0]} {IsString "a"} {IsString [~1]}] [false false false true false]}
{String.token "a:b:c" &: "a" "b:c"}
{Same {String.tokens "a::b:" &:} ["a" "" "b"]}
{Raises stringNoInt proc {$} {StringToInt "" _} end}
{Same {VirtualString.toAtom a#nil#'#'#"b"#(~1#~2.5)#{ByteString.make c}} 'ab-1-2.5c'}
{Same {VirtualString.length '𝄞'#10}#{VirtualString.toString {VirtualString.changeSign ~1#'-' '~'}} 3#"~1-"}
local Loop = a#Loop in {Same {Map [f(a) [a] true Loop a#1] IsVirtualString} [false false false false true]} end
{Same {Map "aZ5 !\n\001é" Char.type} [lower upper digit space punct space other lower]}
for Test#Members in [Char.isAlNum#"aG5é" Char.isAlpha#"aGé" Char.isCntrl#"\t" Char.isDigit#"5" Char.isGraph#"aG5_é"
                     Char.isLower#"aé" Char.isPrint#"aG5 _é" Char.isPunct#"_" Char.isSpace#" \t" Char.isUpper#"G"
                     Char.isXDigit#"a5"]
do {Same {Filter "aG5 _\té" Test} Members} end
{Same {Map "aéß1" Char.toUpper}#{Map "AΩ" Char.toLower}#{Char.toAtom &a}#{Char.toAtom 0} "AÉß1"#"aω"#a#''}

local B = {ByteString.make "hello"} in
   {Same [{ByteString.length B} {ByteString.width B} {ByteString.get B 1}] [5 5 &e]}
   {Same {ByteString.strchr B 3 &l}#{ByteString.strchr B 0 &z} 3#false}
   {Same {ByteString.toStringWithTail {ByteString.append {ByteString.slice B 1 3} B} t} {Append "elhello" t}}
   {Same {ByteString.toString B}#{VirtualString.toByteString hel#lo} "hello"#B}
   {Same {Map [hell hello help] fun {$ V} {ByteString.cmp B {ByteString.make V}} end} [1 0 ~1]}
   {Raises type proc {$} {ByteString.get B 5 _} end}
   {Raises type proc {$} {ByteString.make '€' _} end}
end
local A = {BitString.make 10 [0 9]}  B = {BitString.put {BitString.make 10 [9]} 4 true} in
   {Same {Map [{BitString.conj A B} {BitString.disj A B} {BitString.nega A}] BitString.toList} [[9] [0 4 9] [1 2 3 4 5 6 7 8]]}
   {Same {BitString.width A}#{BitString.get A 9}#{BitString.'not' {BitString.nega A}} 10#true#A}
   {Raises type proc {$} {BitString.and A {BitString.make 3 nil} _} end}
end

%% Control, and values in general
{Same {Trace proc {$ P} {For 5 1 ~2 P} {Loop.multiFor [1#2#1 3#4#1] P} end} [5 3 1 [1 3] [1 4] [2 3] [2 4]]}
{Same {Trace proc {$ P} {For 1 11 3 P} {For 1 0 2 P} {For 0 1 ~2 P} {For 7 7 ~5 P} {For ~1 ~6 ~2 P} {For 9 ~9 4 P} end}
 [1 4 7 10 7 ~1 ~3 ~5]}
{Same {ForThread {Pow 2 70} {Pow 2 70}+5 2 fun {$ N _} N+1 end 0} 3}
{Same {List.isPrefix nil _}#{List.isPrefix [1] 1|_}#{List.isPrefix 1|_ 2|_}#{List.isPrefix 1|_ nil} true#true#false#false}
{Same {ForThread 1 2 1 Pair z}#{Loop.multiForThread [1#2#1] Pair z} ((z#1)#2)#((z#[1])#[2])}
{Same {And true false}#{Or true false}#{Not Bool.'false'}#Unit.'unit' false#true#true#unit}
{Same {ProcedureArity Pair}#{fun {$} X in {Procedure.apply Pair [a b X]} X end} 3#(a#b)}
{Same {Map [1 1.0 a unit t(a) R Pair {NewCell 0} {NewChunk R} BaseObject {New BaseObject noop} {NewLock}] Value.type}
 [int float atom name tuple record procedure cell chunk 'class' object 'lock']}
{Same {Map [_ !!_ {Value.failed x} {FD.decl} 1] Value.status} [free future failed kinded(int) det(int)]}
{Same {StringToAtom {Value.toVirtualString f(g(h(i)) [1 2 3] c) 2 2}} 'f(g(h(,,,)) [1 2 ,,,] ,,,)'}
{Same {Exception.error a}#{Exception.system a}#{Label {Exception.failure a}} error(a debug:unit)#system(a debug:unit)#failure}
{Same try {Raise a} no catch X then X end a}

declare
{Show done}   % expect: done
