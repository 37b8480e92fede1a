/**
 * Work that a tell has left for later, because it took too long to keep the host waiting. A new thread is made for it,
 * so it gets done whoever has told. But an operation that can stop does it itself before its thread goes on, and so no
 * program sees that there was a pause.
 */
import { addRoots } from "../heap/collection/roots.ts";
import { field, NONE, type Word } from "../heap/words.ts";
import { spawn } from "./queue.ts";
import { isLocal, isTopLevel } from "./scopes.ts";
import { PREEMPT, pushCall, stop } from "./signals.ts";
import { argumentsOf, calleeOf, currentThread, ENDED, FRAMES, hasThreadFlag, setFrames } from "./threads.ts";

class Leftover {
  /** The thread that has told, the one that stands in for it, and the call that does the work. */
  teller = NONE;
  deputy = NONE;
  call = NONE;
}

const left = new Leftover();

addRoots((update) => {
  left.teller = update(left.teller);
  left.deputy = update(left.deputy);
  left.call = update(left.call);
});

/** The call must do nothing if the work is done already. */
export function leaveOver(callee: Word, args: readonly Word[]): void {
  const thread = currentThread();
  left.teller = thread !== NONE && isLocal(thread) ? thread : NONE;
  left.deputy = spawn(callee, args);
  left.call = field(left.deputy, FRAMES);
}

export const hasLeftover = (): boolean =>
  left.teller !== NONE &&
  left.teller === currentThread() &&
  isLocal(left.deputy) &&
  !hasThreadFlag(left.deputy, ENDED);

export const leftoverArguments = (): Word[] => argumentsOf(left.call);

/** If `hasLeftover`: stops the running operation, whose thread then does the work first. Gives NONE. */
export function takeLeftover(): Word {
  // There a failure is an exception, which is the teller's.
  if (isTopLevel()) setFrames(left.deputy, NONE);
  pushCall(calleeOf(left.call), argumentsOf(left.call));
  left.teller = left.deputy = left.call = NONE;
  return stop(PREEMPT);
}
