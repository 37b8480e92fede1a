/** The module Thread. */
import { terminationException } from "../execution/exceptions.ts";
import { endSlice } from "../execution/fuel.ts";
import { atom, bool, UNIT } from "../heap/literals.ts";
import type { Word } from "../heap/words.ts";
import { defineFunction, defineProcedure, finishAndStop } from "../primitives/define.ts";
import { converted, determined, entity } from "../primitives/parameters.ts";
import { raiseGlobalState, raiseKernelError } from "../terms/errors.ts";
import { globalValue } from "../terms/globals.ts";
import { injectCall, setPaused } from "../threads/control.ts";
import { isLocal } from "../threads/scopes.ts";
import { PREEMPT, raise, stop } from "../threads/signals.ts";
import {
  ACTIVE,
  currentThread,
  ENDED,
  hasThreadFlag,
  isBlocked,
  PAUSED,
  priorityOf,
  setPriority,
  Thread,
} from "../threads/threads.ts";
import { abandonLock } from "./locks.ts";

/** Indexed by priority. */
const PRIORITIES = ["low", "medium", "high"].map(atom);

const aThread = entity(Thread);
const aPriority = converted(
  "low, medium or high",
  (word) => PRIORITIES.includes(word),
  (word) => PRIORITIES.indexOf(word),
);

/** Makes a thread that is neither ENDED nor ACTIVE raise an exception when it next runs. */
export function interruptThread(thread: Word, exception: Word): void {
  abandonLock(thread);
  injectCall(thread, globalValue("Boot.raise"), [exception]);
}

function injectException(thread: Word, exception: Word): Word {
  if (thread === currentThread()) return raise(exception);
  if (!isLocal(thread)) return raiseGlobalState("thread");
  if (hasThreadFlag(thread, ENDED)) return raiseKernelError("deadThread", thread);
  // That thread is running this one on the spot. It will have stopped when this one tries again.
  if (hasThreadFlag(thread, ACTIVE)) return stop(PREEMPT);
  interruptThread(thread, exception);
  return UNIT;
}

/** A thread that is not running has no time slice to lose. */
function preempt(thread: Word): Word {
  if (!hasThreadFlag(thread, ACTIVE)) return UNIT;
  endSlice();
  return finishAndStop(stop(PREEMPT));
}

function stateOf(thread: Word): string {
  if (hasThreadFlag(thread, ENDED)) return "terminated";
  return isBlocked(thread) ? "blocked" : "runnable";
}

defineFunction("Thread.is", [determined], (value) => bool(Thread.is(value)));
defineFunction("Thread.this", [], currentThread);
defineFunction("Thread.state", [aThread], (thread) => atom(stateOf(thread)));
defineFunction("Thread.isSuspended", [aThread], (thread) => bool(hasThreadFlag(thread, PAUSED)));
defineProcedure("Thread.preempt", [aThread], preempt);
defineProcedure("Thread.injectException", [aThread, determined], injectException);
defineProcedure("Thread.terminate", [aThread], (thread) => injectException(thread, terminationException()));

defineProcedure("Thread.suspend", [aThread], (thread) => {
  if (!isLocal(thread)) return raiseGlobalState("thread");
  setPaused(thread, true);
  return preempt(thread);
});

defineProcedure("Thread.resume", [aThread], (thread) =>
  isLocal(thread) ? setPaused(thread, false) : raiseGlobalState("thread"),
);

defineFunction("Thread.getPriority", [aThread], (thread) => PRIORITIES[priorityOf(thread)]);
defineFunction("Thread.getThisPriority", [], () => PRIORITIES[priorityOf(currentThread())]);

function changePriority(thread: Word, priority: number): Word {
  if (!isLocal(thread)) return raiseGlobalState("thread");
  const isLowered = priority < priorityOf(thread);
  setPriority(thread, priority);
  return isLowered ? preempt(thread) : UNIT;
}

defineProcedure("Thread.setPriority", [aThread, aPriority], changePriority);
defineProcedure("Thread.setThisPriority", [aPriority], (priority) =>
  changePriority(currentThread(), priority),
);
