/**
 * The one way out of translated code that has not finished. It puts its live registers where a frame at the
 * top of the heap would have them, and leaves with that frame's header plus a reason.
 *
 * Code counts on what the interpreter has seen, and for anything else takes a detour: the interpreter
 * runs the rest of that call. So hot code holds no rare path, which V8 would compile into it or, at its
 * first use, discard the code for. An instruction that takes detours often is translated again.
 */
import { awaitedOffset, FRAME_HIDDEN, FRAME_RESULT, type Point, type Step } from "../execution/code.ts";
import type { Entry } from "../execution/entries.ts";
import { LINK, registersOf, resultRegister, unwindTailCall } from "../execution/frames.ts";
import { mustStop, stepsTaken } from "../execution/fuel.ts";
import { INTERPRETER_DEPTH, interpret } from "../execution/interpreter.ts";
import { handOverResult } from "../execution/results.ts";
import { allocate } from "../heap/allocation.ts";
import { detailOf, type Header, sizeOfLayout } from "../heap/layouts.ts";
import { bool, UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { FLOAT, makeFloat, makeInt, WIDE } from "../heap/numbers.ts";
import { FUEL, TOP } from "../heap/registers.ts";
import { BOX_TAG, HEADER_TAG, initField, NONE, pointer, small, type Word } from "../heap/words.ts";
import { CONTINUE, INTERPRET, pushFrame, stop, unwinding } from "../threads/signals.ts";

/** The signal is set. */
export const STOPPED = 0;
export const DETOUR = -1;
export const OUT_OF_FUEL = -2;
/** The point lies outside the translation. */
export const ELSEWHERE = -3;
/** The point is the marker of a last call that has unwound. */
export const TAIL_CALL = -4;

/** A detour costs about a tenth of this many steps. */
const STEPS_FOR_A_DETOUR = 1000;
const MAX_DEBT = 24;
export const PRIMING_DEPTH = 2 ** 29;

/** A header's last bits are fixed, so a reason can be taken from them. */
const reasonIn = (marked: number): number => (marked & 15) - HEADER_TAG;

function isFrequent(step: Step): boolean {
  const now = stepsTaken();
  step.paidBy = Math.max(step.paidBy, now) + STEPS_FOR_A_DETOUR;
  return step.paidBy - now > MAX_DEBT * STEPS_FOR_A_DETOUR;
}

/** A frame is no larger than what its call takes of the host's stack, so it needs no check of the limit. */
function save(header: Header): Word {
  const frame = pointer(allocate(sizeOfLayout(header)), BOX_TAG);
  // Where no register awaits a result, the header overwrites it.
  initField(frame, awaitedOffset(header), unwinding.result);
  initField(frame, 0, header as number as Word);
  pushFrame(frame, LINK);
  return frame;
}

function saveProcedure(header: Header, built: Word): Word {
  save(header);
  if (built !== NONE) unwinding.result = built;
  return NONE;
}

function saveFunction(header: Header, result: Word, built: Word, hole: number): Word {
  const frame = save(header);
  initField(frame, FRAME_RESULT, handOverResult(result, built, hole));
  initField(frame, FRAME_HIDDEN, bool(result === NONE));
  return NONE;
}

function takeDetour(point: Point, depth: number, result: Word, built: Word, hole: number): Word {
  "no inline";
  const { code, at, header } = point;
  heap[heap[TOP]] = header;
  const registers = registersOf(pointer(heap[TOP], BOX_TAG));
  registers[resultRegister(code)] = result;
  return interpret(code, registers, at, depth + INTERPRETER_DEPTH, built, hole);
}

/** Whether code that leaves for one of these reasons must stop, in which case the signal is set. */
function stopsFor(reason: number, { code, at }: Point, depth: number): boolean {
  "no inline";
  if (reason === OUT_OF_FUEL) return mustStop(depth);
  if (reason === DETOUR && !isFrequent(code.steps[at])) return false;
  if (reason === DETOUR) code.misjudge(at);
  // Unwinding also ends the calls that still run an old translation.
  stop(reason === DETOUR ? INTERPRET : CONTINUE);
  return true;
}

function turnAside(marked: number, depth: number, result: Word, built: Word, hole: number): Word {
  "no inline";
  if (depth >= PRIMING_DEPTH) return NONE;
  const reason = reasonIn(marked);
  const point = detailOf<Point>(marked as Header);
  const { code, header } = point;
  if (reason === TAIL_CALL) return unwindTailCall(code, point.site, built, hole);
  if (!stopsFor(reason, point, depth)) return takeDetour(point, depth, result, built, hole);
  return code.isFunction ? saveFunction(header, result, built, hole) : saveProcedure(header, built);
}

export const leaveProcedure = (marked: number, depth: number, built: Word): Word =>
  reasonIn(marked) === STOPPED
    ? saveProcedure(marked as Header, built)
    : turnAside(marked, depth, UNIT, built, 0);

export const leaveFunction = (
  marked: number,
  depth: number,
  result: Word,
  built: Word,
  hole: number,
): Word =>
  reasonIn(marked) === STOPPED
    ? saveFunction(marked as Header, result, built, hole)
    : turnAside(marked, depth, result, built, hole);

/**
 * Code saves an unboxed number as the header of its box, with the number beside it. Boxing it on the way out
 * would be a call, for which V8 would keep the variables of the loop around it in memory.
 */
export const boxSaved = (saved: number, value: number): Word =>
  saved === FLOAT ? makeFloat(value) : saved === WIDE ? makeInt(value) : (saved as Word);

/**
 * Has a new entry leave for nothing, so that V8 knows its way out before it optimises it. V8
 * takes no notes until a function has run for a while, and longer for a larger one.
 */
export function prime(entry: Entry, arity: number, lines: number): void {
  const fuel = heap[FUEL];
  const args = new Array<Word>(arity).fill(small(0));
  for (let count = 0; count < 16 + 3 * lines; count++) entry(UNIT, PRIMING_DEPTH, ...args);
  heap[FUEL] = fuel;
}
