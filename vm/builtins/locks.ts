/**
 * `lock L then S end` is `Held = {Boot.acquireLock L} try S finally {Boot.releaseLock Held} end`.
 * A lock that is released goes straight to the thread that has waited longest, so none can overtake.
 */
import { cons, setField } from "../heap/allocation.ts";
import { EntityKind, FIRST_FIELD } from "../heap/entities.ts";
import { bool, FALSE, NIL, TRUE, UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { itemsOf } from "../heap/records.ts";
import { FUEL } from "../heap/registers.ts";
import { deref, field, head, NONE, tail, type Word } from "../heap/words.ts";
import { defineFunction, defineProcedure } from "../primitives/define.ts";
import { determined, entity } from "../primitives/parameters.ts";
import { raiseGlobalState } from "../terms/errors.ts";
import { globalValue } from "../terms/globals.ts";
import { isDormant } from "../threads/dormancy.ts";
import { isLocal } from "../threads/scopes.ts";
import { BLOCK, stop } from "../threads/signals.ts";
import { argumentAt, calleeOf, currentThread, FRAMES, isCallFrame } from "../threads/threads.ts";
import { skipDead, suspendedThread, suspensionOf, wake, wakeIfBlocked } from "../threads/waiting.ts";

/** A thread, or `unit`. */
const HOLDER = FIRST_FIELD;
/** False while the holder has been handed the lock and has not run since. */
const IS_ENTERED = FIRST_FIELD + 1;
/** The queue of suspensions: its front oldest first, its back newest first. */
const FRONT = FIRST_FIELD + 2;
const BACK = FIRST_FIELD + 3;

export const Lock = new EntityKind({ name: "lock", fields: 4, isChunk: true });

export const newLock = (): Word => Lock.make(UNIT, FALSE, NIL, NIL);

/** Gives what to release afterwards: the lock, or `unit` if the thread is inside it already. */
function acquire(lock: Word): Word {
  if (!isLocal(lock)) return raiseGlobalState("lock");
  const thread = currentThread();
  const holder = field(lock, HOLDER);
  if (holder !== UNIT && holder !== thread) {
    if (isDormant(holder)) wakeIfBlocked(holder);
    setField(lock, BACK, cons(suspensionOf(thread), field(lock, BACK)));
    return stop(BLOCK);
  }
  if (field(lock, IS_ENTERED) === TRUE) return UNIT;
  setField(lock, HOLDER, thread);
  setField(lock, IS_ENTERED, TRUE);
  // The thread must not be preempted, and perhaps interrupted, before it is inside the `try`.
  if (heap[FUEL] < 1) heap[FUEL] = 1;
  return lock;
}

/** The suspension that has waited longest, or NONE. */
function takeWaiter(lock: Word): Word {
  let front = skipDead(field(lock, FRONT));
  if (front === NIL) {
    for (let back = field(lock, BACK); back !== NIL; back = tail(back)) front = cons(head(back), front);
    setField(lock, BACK, NIL);
    front = skipDead(front);
  }
  setField(lock, FRONT, front === NIL ? NIL : tail(front));
  return front === NIL ? NONE : head(front);
}

export function release(lock: Word): void {
  const waiter = takeWaiter(lock);
  setField(lock, IS_ENTERED, FALSE);
  setField(lock, HOLDER, waiter === NONE ? UNIT : suspendedThread(waiter));
  if (waiter !== NONE) wake(waiter);
}

export const isHeldBy = (word: Word, thread: Word): boolean =>
  Lock.is(word) && field(word, HOLDER) === thread;

/** Some may be dead. */
export const suspensionsOn = (lock: Word): Word[] =>
  [FRONT, BACK].flatMap((end) => itemsOf(field(lock, end)));

/** Before an exception is raised in a thread: passes on a lock that it was about to enter or to leave. */
export function abandonLock(thread: Word): void {
  const frame = field(thread, FRAMES);
  if (frame === NONE || !isCallFrame(frame)) return;
  const isEntering = calleeOf(frame) === globalValue("Boot.acquireLock");
  if (!isEntering && calleeOf(frame) !== globalValue("Boot.releaseLock")) return;
  const lock = deref(argumentAt(frame, 0));
  if (isHeldBy(lock, thread) && field(lock, IS_ENTERED) === bool(!isEntering)) {
    release(lock);
  }
}

defineFunction("Lock.is", [determined], (value) => bool(Lock.is(value)));
defineFunction("Lock.new", [], newLock);
defineFunction("Boot.acquireLock", [entity(Lock)], acquire);

defineProcedure("Boot.releaseLock", [determined], (held) => {
  if (Lock.is(held)) release(held);
});
