/**
 * Time slices are counted in steps, so a run repeats exactly. Every call and every turn of a loop takes
 * one step and tests `fuel < depth`. That one test also bounds the host's stack, since there is never
 * more fuel than stack.
 */
import { isCollectionDue } from "../heap/collection/collector.ts";
import { heap } from "../heap/memory.ts";
import { FUEL } from "../heap/registers.ts";
import { isAnyThreadQueued } from "../threads/queue.ts";
import { CONTINUE, PREEMPT, stop } from "../threads/signals.ts";

/** Depth is counted in about 8 bytes of the host's stack. */
const SLICE = 50_000;
const MAX_DEPTH = 40_000;
/** Past this depth a lazy computation or a space is not run on the spot. */
export const MAX_NESTING_DEPTH = MAX_DEPTH / 2;
/** What a dispatcher and the operation that started it add to the depth. */
export const NESTING_COST = 200;
/** A thread that has the machine to itself still stops now and then, so that the host gets its turn. */
const MAX_REFILLS = 32;

const RUNNING = 0;
/** The thread must stop, and will get the rest of its slice. */
const INTERRUPTED = 1;
const OVER = 2;

/** V8 knows the types of an object's fields, but tests those of a module's variables at every use. */
class Slice {
  /** The most steps between two stops. Less than a slice only when collections are forced. */
  ration = SLICE;
  /** The steps of the slice that are not yet granted as fuel. */
  reserve = 0;
  refills = 0;
  state = RUNNING;
  /** What `stepsTaken` will be when the fuel is used up. */
  horizon = 0;
}

const slice = new Slice();

/** The work done so far, which unlike time is the same in every run. A grant that is cut short counts in full. */
export const stepsTaken = (): number => slice.horizon - heap[FUEL];

function grant(steps: number): void {
  const fuel = Math.min(steps, slice.ration);
  slice.reserve = steps - fuel;
  slice.state = RUNNING;
  slice.horizon = stepsTaken() + 1 + fuel;
  heap[FUEL] = fuel;
}

export function beginSlice(): void {
  slice.refills = 0;
  grant(SLICE);
}

export function resumeSlice(): void {
  grant(slice.reserve);
}

/** Makes threads stop every so many steps, without shortening their slices. */
export function setRation(steps: number): void {
  slice.ration = steps;
}

/** Whether a thread that was preempted has used up its slice, or was only interrupted. */
export const isSliceOver = (): boolean => slice.state === OVER;

/** Makes the running thread stop at its next step. */
export function endSlice(): void {
  slice.state = OVER;
  heap[FUEL] = 0;
}

/** For an operation that takes as long as so many steps, or else a loop of them would keep the host waiting. */
export function spendSteps(steps: number): void {
  if (steps > SLICE) slice.refills = MAX_REFILLS;
  heap[FUEL] = Math.max(heap[FUEL] - steps, 0);
}

export const hasFuel = (): boolean => slice.state === RUNNING;

/** The slow half of the test. If it is true, the signal is set and the caller must unwind. */
export function mustStop(depth: number): boolean {
  if (depth > MAX_DEPTH) {
    stop(CONTINUE);
    return true;
  }
  if (hasFuel()) {
    slice.reserve += heap[FUEL];
    const isOver = slice.reserve < depth || slice.reserve <= 0;
    if (isOver && !isAnyThreadQueued() && !isCollectionDue() && ++slice.refills < MAX_REFILLS) {
      grant(SLICE);
      return false;
    }
    slice.state = isOver ? OVER : INTERRUPTED;
    heap[FUEL] = 0;
  }
  stop(PREEMPT);
  return true;
}

export const step = (depth: number): boolean => --heap[FUEL] < depth && mustStop(depth);
