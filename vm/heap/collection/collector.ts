/** When to collect, and how much. compactor.ts and sweeper.ts do the work. */
import { memoryLimitInWords, outOfMemory } from "../allocation.ts";
import { HEAP_START, heap } from "../memory.ts";
import { LIMIT, TOP, YOUNG } from "../registers.ts";
import { tableGrowth } from "../tables.ts";
import { externalWeight } from "../weight.ts";
import { isName, type Word } from "../words.ts";
import { collectFrom, rehearse } from "./compactor.ts";
import { sweepTables } from "./sweeper.ts";
import { expire, weakItem } from "./weak.ts";

/** The nursery starts within a processor's cache, and grows while much of it survives. */
const SMALLEST_NURSERY = 1 << 18;
const LARGEST_NURSERY = 1 << 23;
const SMALLEST_OLD_LIMIT = 4 << 20;
/** Small enough that short-lived entries die in the host's own young generation. */
const SMALLEST_TABLE_GROWTH = 1 << 17;
/** After so many collections without generations, a minor one is tried again. */
const FULL_RUN = 32;

export const collections = { minor: 0, full: 0, peakWords: 0 };

let nursery = SMALLEST_NURSERY;
let isNurseryFixed = false;
/** What the last full collection left, and what the last minor one added. */
let liveWords = 0;
let promotedWords = 0;
/** By how much the old generation may grow: more after a full collection that was all but in vain. */
let growth = 2;
/**
 * A dead old cell of a stream keeps all its young successors. When that costs more than everything that
 * lives, full collections are the cheaper ones, and nothing is made old until this has counted down.
 */
let fullRun = 0;

export const wordsInUse = (): number => heap[TOP] - HEAP_START + externalWeight();
const oldWords = (): number => heap[YOUNG] - HEAP_START + externalWeight();
export const isCollectionDue = (): boolean => heap[TOP] > heap[LIMIT];

export function setNurserySize(words: number): void {
  nursery = words;
  isNurseryFixed = true;
  heap[LIMIT] = heap[TOP] + nursery;
}

/** A sweep costs about as much as what lives, so the tables may first grow by a part of that. */
const isSweepDue = (): boolean =>
  tableGrowth.isUrgent || tableGrowth.words > Math.max(SMALLEST_TABLE_GROWTH, liveWords / 2);

const isNearLimit = (): boolean => wordsInUse() > 0.95 * memoryLimitInWords();

/** Sweeps if there is a reason to, and gives the weak references that have expired after all. */
function sweepIfUseful(isWanted: boolean, unreached: readonly Word[]): readonly Word[] {
  if (!isWanted && !isNearLimit() && !unreached.some((reference) => isName(weakItem(reference))))
    return unreached;
  const lostNames = sweepTables();
  return unreached.filter((reference) => !isName(weakItem(reference)) || lostNames.has(weakItem(reference)));
}

function isFullCollectionDue(): boolean {
  const old = oldWords();
  if (fullRun > 0 || promotedWords > (growth - 1) * liveWords) return true;
  return old > Math.max(growth * liveWords, SMALLEST_OLD_LIMIT) || old > memoryLimitInWords();
}

/** `survivors` are the words that the last collection had to move, and that the next is likely to. */
function adaptNursery(survivors: number): void {
  if (isNurseryFixed) return;
  if (survivors > nursery / 32) nursery *= 2;
  else if (survivors < nursery / 256) nursery /= 2;
  nursery = Math.max(SMALLEST_NURSERY, Math.min(nursery, LARGEST_NURSERY, memoryLimitInWords() >> 3));
}

function afterFullCollection(oldBefore: number): void {
  const live = wordsInUse();
  growth = live > 0.9 * oldBefore && live > SMALLEST_OLD_LIMIT ? 3 : 2;
  if (fullRun > 0) fullRun = live > 2 * promotedWords ? 0 : fullRun - 1;
  else if (promotedWords > 2 * live) fullRun = FULL_RUN;
  if (fullRun > 0) {
    heap[YOUNG] = HEAP_START;
    adaptNursery(heap[TOP] - HEAP_START);
  } else {
    promotedWords = 0;
  }
  liveWords = live;
  collections.full++;
}

/** The least that a collection does: the young objects, the whole heap, or the tables too. */
export type Extent = "young" | "heap" | "tables";

/** Throws an ExhaustedError if what lives is over the memory limit. */
export function collect(extent: Extent): void {
  if (collections.minor + collections.full === 0) rehearse();
  const sweeps = extent === "tables" || isSweepDue();
  const full = sweeps || extent === "heap" || isFullCollectionDue();
  const start = full ? HEAP_START : heap[YOUNG];
  collections.peakWords = Math.max(collections.peakWords, wordsInUse());
  const old = oldWords();
  let expired: readonly Word[] = collectFrom(start, full);
  if (full) {
    expired = sweepIfUseful(sweeps, expired);
    afterFullCollection(old);
  } else {
    collections.minor++;
    promotedWords = heap[TOP] - start;
    adaptNursery(promotedWords);
  }
  heap[LIMIT] = heap[TOP] + nursery;
  // A heap that is all but full would be collected again after every few steps.
  if (full && isNearLimit()) throw outOfMemory();
  expired.forEach(expire);
}

heap[LIMIT] = heap[TOP] + nursery;
