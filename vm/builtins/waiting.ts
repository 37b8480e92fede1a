/** The part of the module Value that waits for variables and asks about need. */
import { bool, UNIT } from "../heap/literals.ts";
import { FAILED, hasFlag, NEEDED } from "../heap/variables.ts";
import { deref, isVariable, NONE, type Word } from "../heap/words.ts";
import { defineFunction, defineProcedure } from "../primitives/define.ts";
import { anything, determined } from "../primitives/parameters.ts";
import { RAISE, unwinding } from "../threads/signals.ts";
import { addThreadFlag, BY_NEED, currentThread } from "../threads/threads.ts";
import { makeNeeded, waitFor, waitQuietlyFor } from "../threads/waiting.ts";

export const isNeeded = (value: Word): boolean => !isVariable(value) || hasFlag(value, NEEDED);
export const isFailed = (value: Word): boolean => isVariable(value) && hasFlag(value, FAILED);

defineProcedure("Value.wait", [determined], () => UNIT);

defineProcedure("Value.waitOr", [anything, anything], (first, second) => {
  if (!isVariable(first) || !isVariable(second)) return UNIT;
  // Needing a variable may replace it by its rich form, and the two may be one.
  makeNeeded(first);
  makeNeeded(deref(second));
  waitFor(deref(first));
  return unwinding.signal === RAISE ? NONE : waitFor(deref(second));
});

defineProcedure("Value.waitQuiet", [anything], (value) =>
  isVariable(value) && !isFailed(value) ? waitQuietlyFor(value) : UNIT,
);

/** What the thread does afterwards is a lazy computation. */
export function waitUntilNeeded(value: Word): Word {
  addThreadFlag(currentThread(), BY_NEED);
  return isNeeded(value) ? UNIT : waitQuietlyFor(value);
}

defineProcedure("Value.waitNeeded", [anything], waitUntilNeeded);
defineProcedure("Value.makeNeeded", [anything], (value) => (isNeeded(value) ? UNIT : makeNeeded(value)));
defineFunction("Value.isNeeded", [anything], (value) => bool(isNeeded(value)));
defineFunction("Value.isFailed", [anything], (value) => bool(isFailed(value)));
