/** The primitives of the module FS. */
import "./branching.ts";
import "./domains.ts";
import "./propagators.ts";
import "./reflection.ts";
