/** For primitives that look inside their arguments. Each function leaves the primitive if it has to stop. */

import { NESTING_COST } from "../execution/fuel.ts";
import { need } from "../execution/need.ts";
import { NIL, UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { DEPTH } from "../heap/registers.ts";
import { deref, head, isCons, isVariable, NONE, SMALL_MAX, small, tail, type Word } from "../heap/words.ts";
import { globalValue } from "../terms/globals.ts";
import { tell } from "../terms/unify.ts";
import { BLOCK, pushCall, unwinding } from "../threads/signals.ts";
import { defineAid, finishAndStop, INTERRUPTION, interrupt } from "./define.ts";
import { anything, smallInteger } from "./parameters.ts";

/** The determined value. It may run a lazy computation, so keep no state in module variables across it. */
export function demand(word: Word): Word {
  const known = deref(word);
  if (!isVariable(known)) return known;
  const depth = heap[DEPTH];
  const value = need(word, depth + NESTING_COST);
  heap[DEPTH] = depth;
  return value === NONE ? interrupt(value) : value;
}

/** A walk that blocks after so many steps is not begun again for each further part. */
const LONG_WALK = 64;

/**
 * Call it with what a walk over a term has thrown. If the walk was long and has blocked, the aid at `path` is called
 * before the primitive is: with the length of the walk, and what `rest` gives. An aid may end whenever it likes, since
 * the primitive then starts again; ending when it has doubled that length keeps it out of cycles, and the whole linear.
 */
export function resumeWith(thrown: unknown, path: string, steps: number, rest: () => Word[]): never {
  if (thrown === INTERRUPTION && unwinding.signal === BLOCK && steps >= LONG_WALK)
    pushCall(globalValue(path), [small(Math.min(steps, SMALL_MAX)), ...rest()]);
  throw thrown;
}

/** The same in an aid, which is replaced by the new call. */
export function resumeAid(thrown: unknown, path: string, steps: number, rest: () => Word[]): never {
  if (thrown === INTERRUPTION && unwinding.signal === BLOCK) finishAndStop(NONE);
  return resumeWith(thrown, path, steps, rest);
}

/** The items of a list, dereferenced but not waited for; undefined if it does not end in `nil`, or never ends. */
export function demandList(list: Word): Word[] | undefined {
  const items: Word[] = [];
  let rest = demand(list);
  let milestone = rest;
  try {
    while (isCons(rest)) {
      items.push(head(rest));
      rest = demand(tail(rest));
      if (rest === milestone) return undefined;
      if ((items.length & (items.length - 1)) === 0) milestone = rest;
    }
  } catch (thrown) {
    resumeWith(thrown, "Boot.awaitList", items.length, () => [rest]);
  }
  return rest === NIL ? items.map(deref) : undefined;
}

defineAid("Boot.awaitList", [smallInteger, anything], (steps, list) => {
  let rest = list;
  try {
    for (let left = steps; left > 0 && isCons(rest); left--) rest = demand(tail(rest));
  } catch (thrown) {
    resumeAid(thrown, "Boot.awaitList", steps, () => [rest]);
  }
  return UNIT;
});

/** Binds an output. */
export function mustTell(left: Word, right: Word): void {
  if (tell(left, right) === NONE) interrupt(NONE);
}
