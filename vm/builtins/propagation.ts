/** Ending a primitive that has changed a constraint store, and going on with a propagation that was postponed. */
import { PostponedBox } from "../constraints/terms/postponed.ts";
import { settle } from "../constraints/terms/publish.ts";
import { openStore } from "../constraints/terms/system.ts";
import { UNIT } from "../heap/literals.ts";
import type { Word } from "../heap/words.ts";
import { defineAid, finishAndStop } from "../primitives/define.ts";
import { anything, foreign } from "../primitives/parameters.ts";
import { failTell } from "../terms/unify.ts";
import { hasLeftover, takeLeftover } from "../threads/leftovers.ts";
import { PREEMPT, stop } from "../threads/signals.ts";

/** The last thing that a procedure does. `isPosted` is whether its own change was consistent. */
export function conclude(isPosted: boolean): Word {
  if (!settle(isPosted)) return failTell();
  return hasLeftover() ? finishAndStop(takeLeftover()) : UNIT;
}

defineAid("Boot.propagate", [foreign(PostponedBox), anything], (work, scope) => {
  if (work.isDone) return UNIT;
  openStore();
  work.resume(scope);
  if (!settle(true, work)) return work.isReported ? failTell() : UNIT;
  return work.isDone ? UNIT : stop(PREEMPT);
});
