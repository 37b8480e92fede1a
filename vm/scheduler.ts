/** The machine's outer loop: it gives threads their turns, and collects between them. */

import { collectWithConstraints, hasTopConstraints, isTopStoreDue } from "./constraints/terms/collection.ts";
import {
  beginSlice,
  endSlice,
  hasFuel,
  isSliceOver,
  resumeSlice,
  setRation,
  stepsTaken,
} from "./execution/fuel.ts";
import { ExhaustedError } from "./heap/allocation.ts";
import {
  collect,
  collections,
  isCollectionDue,
  setNurserySize,
  wordsInUse,
} from "./heap/collection/collector.ts";
import { addRoots } from "./heap/collection/roots.ts";
import { NONE, type Word } from "./heap/words.ts";
import { linkGlobals } from "./library.ts";
import { leaveFor } from "./spaces/install.ts";
import { takeTurn } from "./spaces/turns.ts";
import { unlinked } from "./terms/globals.ts";
import { dequeue, enqueue } from "./threads/queue.ts";
import { TOP_SCOPE } from "./threads/scopes.ts";

export { stepsTaken };

/** Reading the clock costs as much as switching threads, so it is read once in so many steps. */
const STEPS_BETWEEN_CLOCKS = 20_000;
/** When collections are forced, every so many is a full one, while that is cheap. */
const FORCED_FULL_INTERVAL = 16;
const FORCED_FULL_WORDS = 200_000;

/** What JavaScript engines say of an array, a table, a string or an integer that they cannot make. */
const HOST_LIMITS = /(array|string) length|maximum size|too (big|large|long)|allocation|out of memory/i;

class Wishes {
  pause = false;
  fullCollection = false;
  frequentCollections = false;
  /** A thread that was stopped for a forced collection, and has the rest of its slice to come. */
  resumption = NONE;
}

const wanted = new Wishes();

addRoots((update) => {
  wanted.resumption = update(wanted.resumption);
});

/** Makes `run` return as soon as the running thread can be stopped. */
export function pause(): void {
  wanted.pause = true;
  endSlice();
}

/** Has everything collected as soon as the running thread can be stopped. */
export function requestFullCollection(): void {
  wanted.fullCollection = true;
  endSlice();
}

/** From now on it collects every few hundred steps, to shake out faults. */
export function forceCollections(): void {
  wanted.frequentCollections = true;
  setRation(400);
  setNurserySize(2000);
}

function collectNow(): void {
  const isForcedFull =
    wanted.frequentCollections &&
    (collections.minor + collections.full) % FORCED_FULL_INTERVAL === 0 &&
    wordsInUse() < FORCED_FULL_WORDS;
  const full = wanted.fullCollection || isForcedFull;
  wanted.fullCollection = false;
  leaveFor(TOP_SCOPE);
  if (isTopStoreDue() || (full && hasTopConstraints())) collectWithConstraints(full ? "tables" : "heap");
  else collect(full ? "tables" : "young");
}

/** Sees to a thread that was preempted, if there is one, and to the heap. */
function endTurn(preempted: Word): void {
  wanted.resumption = isSliceOver() ? NONE : preempted;
  if (preempted !== NONE && isSliceOver()) enqueue(preempted);
  if (isCollectionDue() || wanted.fullCollection || wanted.resumption !== NONE) collectNow();
  if (unlinked.length > 0) linkGlobals();
}

/** The host must find every runnable thread in a queue, so an interrupted slice is finished at once. */
function finishSlice(thread: Word, isPreempted: boolean): void {
  endTurn(isPreempted ? thread : NONE);
  while (wanted.resumption !== NONE) {
    const resumed = wanted.resumption;
    resumeSlice();
    endTurn(takeTurn(resumed, 0) ? resumed : NONE);
  }
}

/** False if no thread can run. It returns often, since V8 compiles a function that is called better than a loop. */
function runUntil(step: number): boolean {
  "no inline";
  if (unlinked.length > 0) linkGlobals();
  do {
    const thread = dequeue();
    if (thread === NONE) return false;
    beginSlice();
    const isPreempted = takeTurn(thread, 0);
    if (isPreempted || !hasFuel() || isCollectionDue() || unlinked.length > 0) {
      finishSlice(thread, isPreempted);
      if (wanted.pause) break;
    }
  } while (stepsTaken() < step);
  return true;
}

/**
 * Runs threads until none can run ("idle"), or else ("busy") until some time has passed, `stepsTaken`
 * has reached a number, or `pause` was called.
 */
export function run(milliseconds: number, untilStep = Number.POSITIVE_INFINITY): "idle" | "busy" {
  const deadline = performance.now() + milliseconds;
  let isBusy: boolean;
  try {
    do isBusy = runUntil(Math.min(stepsTaken() + STEPS_BETWEEN_CLOCKS, untilStep));
    while (isBusy && !wanted.pause && stepsTaken() < untilStep && performance.now() < deadline);
  } catch (error) {
    if (!(error instanceof RangeError && HOST_LIMITS.test(error.message))) throw error;
    throw new ExhaustedError("a value is too large for an operation on it");
  }
  if (isBusy) wanted.pause = false;
  leaveFor(TOP_SCOPE);
  return isBusy ? "busy" : "idle";
}
