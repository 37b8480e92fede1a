/** The primitives that the machine itself calls. */
import { hasFlag, NEEDED } from "../heap/variables.ts";
import { isVariable } from "../heap/words.ts";
import { defineProcedure, tailCall } from "../primitives/define.ts";
import { anything, determined } from "../primitives/parameters.ts";
import { tell } from "../terms/unify.ts";
import { raise } from "../threads/signals.ts";
import { waitQuietlyFor } from "../threads/waiting.ts";

defineProcedure("Boot.tell", [anything, anything], tell);
defineProcedure("Boot.raise", [determined], raise);

defineProcedure("Boot.whenNeeded", [anything, anything], (procedure, value) =>
  isVariable(value) && !hasFlag(value, NEEDED) ? waitQuietlyFor(value) : tailCall(procedure, [value]),
);
