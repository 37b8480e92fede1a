%% Every request is compiled, and run until it is translated.
functor
import Compiler System
define
   Size = 1000
   fun {Answer I}
      Text = "fun {$ N} case N of 0 then zero"#I#"(1.5) else point(x"#I#":N + "#I#") end end"
      Compiled = {Compiler.evalExpression Text env _}
   in
      for N in 1..150 maximize:Keep do {Keep {Record.toList {Compiled N}}.1} end == 150 + I
   end
   {System.show for I in 1..Size count:Count do {Count {Answer I}} end}
end
