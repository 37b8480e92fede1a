/** Registers the primitives of this folder. */
import "./arithmetic.ts";
import "./symbolic.ts";
import "./tasks.ts";
