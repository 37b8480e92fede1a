/** Starting threads from outside, and asking about them, between runs of the machine. */
import { Handle } from "../heap/collection/roots.ts";
import type { Word } from "../heap/words.ts";
import { NONE } from "../heap/words.ts";
import { host } from "../host.ts";
import { spawn } from "../threads/queue.ts";
import { TOP_SCOPE } from "../threads/scopes.ts";
import { currentThread, ENDED, hasThreadFlag, isBlocked } from "../threads/threads.ts";
import { suspensionOf } from "../threads/waiting.ts";

/** Starts a top-level thread. Release the handle when you no longer ask about it. */
export function startThread(callee: Word, args: readonly Word[]): Handle {
  const thread = new Handle(spawn(callee, args, TOP_SCOPE));
  host.wake();
  return thread;
}

export function threadState(thread: Word): "runnable" | "blocked" | "terminated" {
  if (hasThreadFlag(thread, ENDED)) return "terminated";
  return isBlocked(thread) ? "blocked" : "runnable";
}

/** A value that is new each time that the thread blocks; NONE while it is not blocked. */
export const blockerOf = (thread: Word): Word => (isBlocked(thread) ? suspensionOf(thread) : NONE);

/** After `run` has thrown: whether it was in the middle of a turn, which leaves the machine in no state to go on. */
export const isTurnUnfinished = (): boolean => currentThread() !== NONE;
