/** Saving a running procedure as a frame, and reading frames. */
import { detailOf, headerOf, ITEMS, newBox, newLargeBox } from "../heap/layouts.ts";
import { bool, FALSE, TRUE, UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { callableOf, isProcedure } from "../heap/procedures.ts";
import { FIRST_SAVED, NEXT_SAVED } from "../heap/registers.ts";
import { BOX_TAG, deref, field, initField, isSmall, NONE, pointer, type Word } from "../heap/words.ts";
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
  heap[heap[NEXT_SAVED]] = NONE;
  for (let frame = heap[FIRST_SAVED] as Word; frame !== NONE; frame = nextFrame(frame)) {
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

/** A thread's frames without the call of an aid on top, unless that is all there is. */
export function withoutAid(frames: Word): Word {
  const callee = frames !== NONE && isCallFrame(frames) ? deref(calleeOf(frames)) : NONE;
  return isProcedure(callee) && callableOf(callee).isAid && nextFrame(frames) !== NONE
    ? nextFrame(frames)
    : frames;
}

const isInLibrary = (code: Code): boolean => code.owner.files === undefined;

/** The outermost frame saved so far, or NONE. Before its link is its header, or in a call frame its length. */
function lastSaved(): Word {
  const link = heap[NEXT_SAVED];
  if (link === FIRST_SAVED) return NONE;
  return pointer(link - (isSmall(heap[link - 1] as Word) ? ITEMS : LINK), BOX_TAG);
}

/** Whether a message could give no place for the frame that was saved last. */
function lacksPlace(): boolean {
  const last = lastSaved();
  if (last === NONE) return false;
  if (!isCallFrame(last)) return isInLibrary(pointOf(last).code);
  if (last !== withoutAid(heap[FIRST_SAVED] as Word)) return false;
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
  unwinding.marker = heap[NEXT_SAVED];
  return NONE;
}

/** A marker replaces one below it, so that none pile up in a loop. */
const below = (older: Word): Word => (isMarker(lastSaved()) && isMarker(older) ? nextFrame(older) : older);

/** The frames saved, on top of older ones. */
export function finishUnwinding(older: Word): Word {
  const link = heap[NEXT_SAVED];
  heap[link] = link === unwinding.marker ? below(older) : older;
  heap[NEXT_SAVED] = FIRST_SAVED;
  unwinding.result = UNIT;
  return heap[FIRST_SAVED] as Word;
}
