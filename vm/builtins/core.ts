/** The primitives that the machine itself calls. */
import { UNIT } from "../heap/literals.ts";
import { NONE, type Word } from "../heap/words.ts";
import { defineAid, defineProcedure, finishAndStop, tailCall } from "../primitives/define.ts";
import { anything, determined } from "../primitives/parameters.ts";
import { entailsEqual, waitForEquality } from "../terms/equality.ts";
import { tell, tellSlowly } from "../terms/unify.ts";
import { BLOCK, raise, unwinding } from "../threads/signals.ts";
import { waitUntilNeeded } from "./waiting.ts";

defineProcedure("Boot.tell", [anything, anything], tell);
defineProcedure("Boot.raise", [determined], raise);

defineProcedure("Boot.whenNeeded", [anything, anything], (procedure, value) =>
  waitUntilNeeded(value) === NONE ? NONE : tailCall(procedure, [value]),
);

/** Each of these two has put another call of itself in its place, if it has blocked. */
const replaced = (outcome: Word): Word =>
  outcome === NONE && unwinding.signal === BLOCK ? finishAndStop(outcome) : outcome;

defineAid("Boot.awaitUnification", [anything, anything], (left, right) =>
  replaced(tellSlowly(left, right, true)),
);
defineAid("Boot.awaitEquality", [anything, anything], (left, right) =>
  entailsEqual(left, right) === NONE ? replaced(waitForEquality(true)) : UNIT,
);
