/** Runs one thread: takes up its frames one by one, and acts on the signal when code unwinds. */

import { headerOf, layoutOf } from "../heap/layouts.ts";
import { UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { THREAD } from "../heap/registers.ts";
import { field, initField, NONE, type Word } from "../heap/words.ts";
import { countThreads, currentScope, hasFailed, isTopLevel } from "../threads/scopes.ts";
import { ABORT, BLOCK, INTERPRET, PREEMPT, RAISE, unwinding } from "../threads/signals.ts";
import {
  ACTIVE,
  addThreadFlag,
  argumentsOf,
  CALL_FRAME,
  calleeOf,
  clearThreadFlag,
  ENDED,
  FRAMES,
  isBlocked,
  nextFrame,
  setFrames,
} from "../threads/threads.ts";
import { isWatching, noteBlocked } from "../threads/watching.ts";
import { call } from "./calls.ts";
import { FRAME_RESULT } from "./code.ts";
import { entries, setEntry } from "./entries.ts";
import { handleException } from "./exceptions.ts";
import { finishUnwinding, hasHiddenResult, pointOf, registersOf, resultRegister } from "./frames.ts";
import { step } from "./fuel.ts";
import { interpret } from "./interpreter.ts";
import { reopenResult } from "./results.ts";

setEntry(CALL_FRAME, (frame, depth) => call(calleeOf(frame), depth, argumentsOf(frame)));

export function interpretFrame(frame: Word, depth: number): Word {
  const point = pointOf(frame);
  if (point.isMarker) return UNIT;
  const registers = registersOf(frame);
  if (!hasHiddenResult(frame)) return interpret(point.code, registers, point.at, depth, NONE, 0);
  registers[resultRegister(point.code)] = NONE;
  const variable = field(frame, FRAME_RESULT);
  return interpret(point.code, registers, point.at, depth, variable, reopenResult(variable));
}

/** Waiting may have ended before the thread had unwound. */
const hasBlocked = (thread: Word): boolean => unwinding.signal === BLOCK && isBlocked(thread);

function block(thread: Word, frames: Word): false {
  if (isWatching()) noteBlocked(thread);
  setFrames(thread, frames);
  clearThreadFlag(thread, ACTIVE);
  return false;
}

function preempt(thread: Word, frames: Word): true {
  setFrames(thread, frames);
  clearThreadFlag(thread, ACTIVE);
  return true;
}

function end(thread: Word): false {
  clearThreadFlag(thread, ACTIVE);
  addThreadFlag(thread, ENDED);
  if (!isTopLevel()) countThreads(currentScope(), -1);
  return false;
}

/** `outcome` is what the thread's last frame or call returned, and `rest` the frames below that. */
function proceed(thread: Word, lastOutcome: Word, rest: Word, depth: number): boolean {
  "no inline";
  let outcome = lastOutcome;
  let frames = rest;
  for (;;) {
    let mustInterpret = false;
    if (outcome === NONE) {
      frames = finishUnwinding(frames);
      const { signal } = unwinding;
      if (hasBlocked(thread)) return block(thread, frames);
      if (signal === PREEMPT) return preempt(thread, frames);
      if (signal === RAISE) frames = handleException(unwinding.exception, frames);
      if (signal === ABORT || hasFailed(currentScope())) return end(thread);
      mustInterpret = signal === INTERPRET;
    }
    if (frames === NONE) return end(thread);
    if (!mustInterpret && step(0)) return preempt(thread, frames);
    const frame = frames;
    frames = nextFrame(frame);
    outcome = mustInterpret ? interpretFrame(frame, depth) : entries[layoutOf(headerOf(frame))](frame, depth);
  }
}

/**
 * Runs a thread of the installed space until it ends, blocks or is preempted. True in the last case. Most often
 * its top frame runs until it blocks again, which has a short way of its own.
 */
export function runThread(thread: Word, depth: number): boolean {
  const frame = field(thread, FRAMES);
  initField(thread, FRAMES, NONE);
  beginThread(thread);
  if (frame === NONE) return end(thread);
  if (step(0)) return preempt(thread, frame);
  const rest = nextFrame(frame);
  const outcome = (entries[layoutOf(headerOf(frame))](frame, depth) | 0) as Word;
  if (outcome !== NONE || !hasBlocked(thread)) return proceed(thread, outcome, rest, depth);
  return block(thread, finishUnwinding(rest));
}

/** Makes a thread without frames the running one, for a caller that makes its first call itself. */
export function beginThread(thread: Word): void {
  heap[THREAD] = thread;
  addThreadFlag(thread, ACTIVE);
}

/** Does the rest of `runThread`, given what that call has returned. */
export const finishThread = (thread: Word, outcome: Word, depth: number): boolean =>
  outcome === NONE ? proceed(thread, outcome, NONE, depth) : end(thread);
