%% Writes a pickle with every kind of value. Each version-N.ozp was made by it, and load.oz reads them all.
declare
Secret = {NewName}
Later = {NewName}
Ring = a|b|Ring
fun {Scaler N} fun {$ Xs} {Map Xs fun {$ X} point(x:X*N tags:[fixed 1.5]) end} end end
fun {Parity N} if N == 0 then even else {Flip N-1} end end
fun {Flip N} if N == 0 then odd else {Parity N-1} end end
fun {Unused} 'text that no saved procedure needs' end
class Account from BaseObject
   prop locking
   attr Balance: 0
   feat owner
   meth deposit(Amount) lock Balance := @Balance + Amount end end
   meth !Secret($) @Balance end
end
Puzzle = functor
         import FD Search
         export Solutions
         define
            Solutions = {Search.base.all proc {$ X} X :: 1#3  {FD.distribute naive [X]} end}
         end
{Pickle.saveWithCells
 all(numbers:[0 ~7 1073741823 ~9007199254740991 {Pow 3 100} ~2.5e~300]
     literals:['' 'é𝄞' true false unit]
     names:Secret#Later
     keyed:Secret(Later:2 Secret:1 a:0 100000000000000000000:3)
     ring:Ring
     foreign:[{ByteString.make [0 255]} {BitString.make 9 [8]} {FS.value.make [1 3#5]}]
     chunk:{NewChunk c(Secret:hidden)}
     scale:{Scaler 10}
     parity:Parity
     divide:fun {$ X} 1 div X end
     account:Account
     puzzle:Puzzle
     library:[Append Int.is List BaseObject]
     cell:{NewCell Ring})
 'saved.ozp' "a header\n" 0}

% input of: ../pickle.test.ts
