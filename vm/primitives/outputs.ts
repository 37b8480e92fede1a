import { isPlainAndLocal } from "../heap/variables.ts";
import { isVariable, type Word } from "../heap/words.ts";
import { globalValue } from "../terms/globals.ts";
import { tell } from "../terms/unify.ts";
import { tailCall } from "./define.ts";

/**
 * Ends a procedure that has changed something by telling a dereferenced output. A tell that might
 * block becomes a call of its own, so that the change is not made again.
 */
export function finishByTelling(output: Word, value: Word): Word {
  if (isVariable(output) && isPlainAndLocal(output)) return tell(output, value);
  return tailCall(globalValue("Boot.tell"), [output, value]);
}
