/**
 * How running code stops. An operation that cannot finish sets the signal and returns NONE. Each
 * procedure on the host's stack then saves itself as a frame and returns NONE too, down to the
 * dispatcher, which acts on the signal. Nothing else runs meanwhile.
 */
import { NIL, UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { NEXT_SAVED } from "../heap/registers.ts";
import { newVariable, WAITERS } from "../heap/variables.ts";
import { addressOf, field, initField, isVariable, NONE, type Word } from "../heap/words.ts";
import { currentThread, linkOffset, newCallFrame, SUSPENSION } from "./threads.ts";

/** Go on with the frames at once: the host's stack was too deep, or better code is ready. */
export const CONTINUE = 0;
/** Go on, and let the interpreter take the top frame. */
export const INTERPRET = 1;
/** The time slice is over. */
export const PREEMPT = 2;
/** The thread has a suspension. The top frame tries again when it is woken. */
export const BLOCK = 3;
export const RAISE = 4;
/** The thread's space has failed. */
export const ABORT = 5;

class Unwinding {
  signal = CONTINUE;
  exception = UNIT;
  /** The address of the link in the frame that was last saved as a marker (vm/execution/code.ts). */
  marker = 0;
  /** What stands for the result of a call that was to return it by value, and stopped instead. */
  result = UNIT;
}

export const unwinding = new Unwinding();

export function stop(signal: number): Word {
  unwinding.signal = signal;
  return NONE;
}

/** Stops the running operation, which is tried again at the thread's next turn. */
export const yieldTurn = (): Word => stop(PREEMPT);

/** The field of a suspension that holds its thread, and NONE once that no longer waits. */
export const SUSPENDED_THREAD = 1;

export function cancelSuspension(thread: Word): void {
  const suspension = field(thread, SUSPENSION);
  if (suspension === NONE) return;
  if (isVariable(suspension)) initField(suspension, WAITERS, NIL);
  else initField(suspension, SUSPENDED_THREAD, NONE);
  initField(thread, SUSPENSION, NONE);
}

export function raise(exception: Word): Word {
  cancelSuspension(currentThread());
  unwinding.exception = exception;
  return stop(RAISE);
}

/** Adds a new frame below those saved so far. */
export function pushFrame(frame: Word, link: number): void {
  heap[heap[NEXT_SAVED]] = frame;
  heap[NEXT_SAVED] = addressOf(frame) + link;
}

/** Saves a call for later. If its last argument is NONE, a new variable takes the result. */
export function pushCall(callee: Word, args: Word[]): Word {
  if (args[args.length - 1] === NONE) args[args.length - 1] = unwinding.result = newVariable();
  const frame = newCallFrame(callee, args, NONE);
  pushFrame(frame, linkOffset(frame));
  return NONE;
}
