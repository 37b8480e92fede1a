/** Registers the primitives of the stateless base modules. */
import "./BitString.ts";
import "./ByteString.ts";
import "./Char.ts";
import "./Exception.ts";
import "./Float.ts";
import "./Literal.ts";
import "./Number.ts";
import "./Procedure.ts";
import "./Record.ts";
import "./String.ts";
import "./Value.ts";
