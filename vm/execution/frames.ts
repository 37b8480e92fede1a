/** Saving a running procedure as a frame, and reading frames. */
import { detailOf, headerOf, newBox, newLargeBox } from "../heap/layouts.ts";
import { bool, FALSE, TRUE, UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { callableOf, isProcedure } from "../heap/procedures.ts";
import { deref, field, initField, NONE, type Word } from "../heap/words.ts";
import { BLOCK, pushFrame, RAISE, unwinding } from "../threads/signals.ts";
import { calleeOf, isCallFrame, nextFrame } from "../threads/threads.ts";
import { Code, FRAME_HIDDEN, FRAME_RESULT, type Point } from "./code.ts";
import { handOverResult } from "./results.ts";

export const LINK = 1;

export const pointOf = (frame: Word): Point => detailOf(headerOf(frame));

/** A procedure's registers, then the procedure itself, then its result. */
export type Registers = Word[];

export const resultRegister = (code: Code): number => code.itself + 1;

export function padRegisters(code: Code, registers: Registers): Registers {
  while (registers.length <= resultRegister(code)) registers.push(UNIT);
  return registers;
}

export function registersOf(frame: Word): Registers {
  const { code, live, firstRegister } = pointOf(frame);
  const registers = padRegisters(code, []);
  for (let index = 0; index < live.length; index++)
    registers[live[index]] = deref(field(frame, firstRegister + index));
  if (code.isFunction) registers[resultRegister(code)] = field(frame, FRAME_RESULT);
  return registers;
}

export const hasHiddenResult = (frame: Word): boolean =>
  pointOf(frame).firstRegister > FRAME_HIDDEN && field(frame, FRAME_HIDDEN) === TRUE;

/** For the frames that are being saved, when their result is about to be shown to other threads. */
export function showResults(): void {
  if (unwinding.first !== NONE) heap[unwinding.link] = NONE;
  for (let frame = unwinding.first; frame !== NONE; frame = nextFrame(frame)) {
    if (!isCallFrame(frame) && hasHiddenResult(frame)) initField(frame, FRAME_HIDDEN, FALSE);
  }
}

export function newFrame(point: Point, registers: Registers, next: Word, isHidden = false): Word {
  const { code, live, firstRegister } = point;
  const frame = newLargeBox(point.header, point.size);
  initField(frame, LINK, next);
  if (code.isFunction) {
    initField(frame, FRAME_RESULT, registers[resultRegister(code)]);
    initField(frame, FRAME_HIDDEN, bool(isHidden));
  }
  for (let index = 0; index < live.length; index++)
    initField(frame, firstRegister + index, registers[live[index]]);
  return frame;
}

export function saveRegisters(point: Point, registers: Registers, built: Word, hole: number): Word {
  const result = resultRegister(point.code);
  const isHidden = registers[result] === NONE;
  registers[result] = handOverResult(registers[result], built, hole);
  pushFrame(newFrame(point, registers, NONE, isHidden), LINK);
  return NONE;
}

const isMarker = (frame: Word): boolean => frame !== NONE && !isCallFrame(frame) && pointOf(frame).isMarker;

const isInLibrary = (code: Code): boolean => code.owner.files === undefined;

/** Whether a message could give no place for the frame that was saved last. */
function lacksPlace(): boolean {
  const { first, last } = unwinding;
  if (first === NONE) return false;
  if (!isCallFrame(last)) return isInLibrary(pointOf(last).code);
  if (last !== first) return false;
  if (unwinding.signal === BLOCK || unwinding.signal === RAISE) return true;
  const callee = deref(calleeOf(last));
  const callable = isProcedure(callee) ? callableOf(callee) : undefined;
  return callable instanceof Code && isInLibrary(callable);
}

/**
 * A tail call has unwound, and its caller leaves no frame. But if the program's call has stopped
 * in a primitive or in the library, a marker keeps its place for the message.
 */
export function unwindTailCall(code: Code, at: number, built: Word, hole: number): Word {
  if (hole !== 0) heap[hole] = unwinding.result;
  if (built !== NONE) unwinding.result = built;
  if (isInLibrary(code) || !lacksPlace()) return NONE;
  const { header, size } = code.marker(at);
  pushFrame(newBox(header, size), LINK);
  unwinding.marker = unwinding.link;
  return NONE;
}

/** The frames saved, on top of older ones. A marker replaces one below it, so that none pile up in a loop. */
export function finishUnwinding(older: Word): Word {
  const { first } = unwinding;
  unwinding.result = UNIT;
  if (first === NONE) return older;
  heap[unwinding.link] = unwinding.marker === unwinding.link && isMarker(older) ? nextFrame(older) : older;
  unwinding.first = NONE;
  unwinding.marker = 0;
  return first;
}
