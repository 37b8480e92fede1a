/**
 * The one way out of translated code that has not finished. It puts its live registers where a frame at the
 * top of the heap would have them, and calls `leave` with that frame's header plus a reason.
 *
 * Code counts on what the interpreter has seen, and for anything else takes a detour: the interpreter
 * runs the rest of that call. So hot code holds no rare path, which V8 would compile into it or, at its
 * first use, discard the code for. An instruction that takes detours often is translated again.
 */
import { FRAME_HIDDEN, FRAME_RESULT, type Point, type Step } from "../execution/code.ts";
import type { Entry } from "../execution/entries.ts";
import { LINK, registersOf, resultRegister, unwindTailCall } from "../execution/frames.ts";
import { mustStop, stepsTaken } from "../execution/fuel.ts";
import { INTERPRETER_DEPTH, interpret } from "../execution/interpreter.ts";
import { handOverResult } from "../execution/results.ts";
import { detailOf, type Header, newBox } from "../heap/layouts.ts";
import { bool, UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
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
const PRIMING_DEPTH = 2 ** 29;

function isFrequent(step: Step): boolean {
  const now = stepsTaken();
  step.paidBy = Math.max(step.paidBy, now) + STEPS_FOR_A_DETOUR;
  return step.paidBy - now > MAX_DEBT * STEPS_FOR_A_DETOUR;
}

/** A frame is no larger than what its call takes of the host's stack, so it needs no check of the limit. */
function save(point: Point, result: Word, built: Word, hole: number): Word {
  const frame = newBox(point.header, point.size);
  if (point.awaited !== 0) initField(frame, point.awaited, unwinding.result);
  const variable = handOverResult(result, built, hole);
  if (point.code.isFunction) {
    initField(frame, FRAME_RESULT, variable);
    initField(frame, FRAME_HIDDEN, bool(result === NONE));
  }
  pushFrame(frame, LINK);
  return NONE;
}

function turnAside(
  point: Point,
  reason: number,
  depth: number,
  result: Word,
  built: Word,
  hole: number,
): Word {
  const { code, at } = point;
  if (reason === TAIL_CALL) return unwindTailCall(code, point.site, built, hole);
  if (reason === ELSEWHERE) {
    stop(CONTINUE);
  } else if (reason === DETOUR && isFrequent(code.steps[at])) {
    code.misjudge(at);
    // Unwinding also ends the calls that still run the old translation.
    stop(INTERPRET);
  } else if (reason === DETOUR || !mustStop(depth)) {
    heap[heap[TOP]] = point.header;
    const registers = registersOf(pointer(heap[TOP], BOX_TAG));
    registers[resultRegister(code)] = result;
    return interpret(code, registers, at, depth + INTERPRETER_DEPTH, built, hole);
  }
  return save(point, result, built, hole);
}

/** A procedure passes `unit` for the result. */
export function leave(marked: number, depth: number, result: Word, built: Word, hole: number): Word {
  // A header's last bits are fixed, so a reason can be taken from them.
  const reason = (marked & 15) - HEADER_TAG;
  const point = detailOf<Point>(marked as Header);
  if (reason === STOPPED) return save(point, result, built, hole);
  return depth >= PRIMING_DEPTH ? NONE : turnAside(point, reason, depth, result, built, hole);
}

/**
 * Has a new entry run out of fuel for nothing, so that V8 knows its way out before it optimises it. V8
 * takes no notes until a function has run for a while, and longer for a larger one.
 */
export function prime(entry: Entry, arity: number, lines: number): void {
  const fuel = heap[FUEL];
  const args = new Array<Word>(arity).fill(small(0));
  for (let count = 0; count < 16 + 3 * lines; count++) entry(UNIT, PRIMING_DEPTH, ...args);
  heap[FUEL] = fuel;
}
