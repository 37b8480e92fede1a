%% Interactive text with each construct that the compiler turns into a call of the library.
declare
class Safe prop locking
   attr Secret: 1 spare
   meth get($ plus:N <= 1) lock @Secret + N end end
end
Key = k
View = !!{{New Safe get(_)} get($)}
{Show Key(Key:View + 0)}
{Show case k(k:1) of Key(Key:X) then X end}

declare
{Show for X in [1 2] append:A do {A [X X]} end#for X in [1 2] maximize:M do {ForAll [X] M} end}
{Show for X in [1 2] minimize:M break:B do {M X} {fun {$} {B} unit end _} end}
{Show {Length for X in 1..2 yield:Y do {Y X} end}#[F#X#Y for F:X in r(a:1) Y in [b]:1]}
{Show cond 1 = 2 then no else yes end#or 1 = 2 then no [] skip then yes end}
{Show {SearchAll fun {$} X = choice 1 [] 2 end in not X = 1 end choice dis X = 2 then X end end end}}
{Show {SearchAll proc {$ R} X Y in
                    R = r(X Y ...) R^3 = 0 {RecordC.width R 3}
                    X :: 0#3 [Y] ::: 0#3
                    X + Y =: 4 X * Y >: 3
                    (X :: 2#3) + ([Y] ::: 2#3) + (X <: 3) + (X * Y <: 5) =: 4
                    {FD.distribute naive [X Y]}
                 end}}

% input of: interactive.ozb
