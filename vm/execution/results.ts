/**
 * Hidden results: the protocol by which a call gives its last argument without a variable.
 *
 * The caller passes NONE for that argument, and the entry returns its value. Nothing else can see the result
 * meanwhile, so a function builds it in place. Its activation has three words for that:
 *
 *   result   the argument as passed, which is NONE while it is hidden
 *   built    what it will return, once it has emitted the outermost record; else NONE
 *   hole     the address of the field that the rest of the result goes to; else 0
 *
 * `emit` and `returnValue` fill the hole, and a last call passes NONE on and fills it with what comes back. `result`
 * ends the hiding: a new variable fills the hole. A procedure that is no function, compiled or primitive, makes such a
 * variable at once, and has that as `built`.
 *
 * An entry that stops returns NONE, and leaves what it would have returned in `unwinding.result`, with a new variable
 * for the part that is missing. The caller's frame saves that as the value of the call. The callee's frame holds the
 * variable, and notes that it is hidden: only that frame can reach it, so on resuming its first word serves as the hole
 * again. Whoever lets another thread see the result before it is complete must clear the note (`showResults`).
 */
import { remember } from "../heap/allocation.ts";
import { type Address, heap } from "../heap/memory.ts";
import { YOUNG } from "../heap/registers.ts";
import { newVariable } from "../heap/variables.ts";
import { addressOf, NONE, type Word } from "../heap/words.ts";
import { unwinding } from "../threads/signals.ts";

/** Gives the variable that takes the rest of the result, and leaves the whole of it for the caller. */
export function handOverResult(result: Word, built: Word, hole: number): Word {
  const variable = result === NONE ? newVariable() : result;
  if (hole !== 0) heap[hole] = variable;
  if (built !== NONE) unwinding.result = built;
  else if (result === NONE) unwinding.result = variable;
  return variable;
}

/** The variable of a hidden result becomes a hole again. */
export function reopenResult(variable: Word): Address {
  const hole = addressOf(variable);
  if (hole < heap[YOUNG]) remember(hole);
  return hole;
}
