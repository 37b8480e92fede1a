/**
 * One algorithm collects both generations: mark what is reachable above some address, then slide it
 * down in one pass. A word's new address is the number of marked words before it, which the bit map
 * gives at once. Sliding needs no second space, and it keeps objects in the order of their making,
 * which is how a clone knows at a glance what is older than its space.
 *
 * No space but the top level may be installed, since bound variables are removed.
 */

import { bits, isMarked, markRange, remembered } from "../allocation.ts";
import { bitCount, lowestBit } from "../bits.ts";
import { markExternal, sweepExternals } from "../externals.ts";
import { enlarged } from "../growing.ts";
import {
  FOREIGN_TYPE,
  type Header,
  headerType,
  LAST_UNTAGGED_TYPE,
  SCOPE_TYPE,
  sizeAt,
  typeOf,
  WEAK_TYPE,
} from "../layouts.ts";
import { HEAP_START, heap, reserveTable } from "../memory.ts";
import { TOP, YOUNG } from "../registers.ts";
import { isRich, PLAIN_SIZE, RICH_SIZE } from "../variables.ts";
import {
  addressOf,
  countField,
  deref,
  field,
  HEADER_TAG,
  initField,
  isBox,
  isPointer,
  isVariable,
  NONE,
  TAG_MASK,
  type Word,
} from "../words.ts";
import { rootSets } from "./roots.ts";
import { makeSamples } from "./samples.ts";
import { WEAK_NOTE, WEAK_TARGET } from "./weak.ts";

/** The offset in a scope of an address, kept as a small integer, that must slide with the heap. */
export const SCOPE_BASE = 2;

/** For each 32 words, where the first marked one goes. */
const destinations = reserveTable(bits.length);

/** It starts small, so that the rehearsal sees it grow. */
let pending = new Int32Array(8);
let pendingCount = 0;
/** Nothing below this address moves in the collection under way. */
let floor = HEAP_START;
let isFull = false;
let weakBoxes: Word[] = [];

/** Notes that a word is live, and gives it back without its bound variables. */
function reach(original: Word): Word {
  const word = deref(original);
  if (isPointer(word) && word >>> 3 >= floor) {
    if (pendingCount === pending.length) pending = enlarged(pending);
    pending[pendingCount++] = word;
  }
  return word;
}

/** For a box that is not simply a row of strong words. Gives the offset of its first such. */
function traceSpecial(box: Word, size: number): number {
  const type = typeOf(box);
  if (type === WEAK_TYPE) {
    if (isFull) weakBoxes.push(box);
    return isFull ? WEAK_NOTE : WEAK_TARGET;
  }
  if (type > LAST_UNTAGGED_TYPE) markExternal(countField(box, 1));
  return size;
}

function trace(): void {
  const lowest = floor;
  let stack = pending;
  let count = pendingCount | 0;
  while (count > 0) {
    const word = stack[--count] as Word;
    const address = word >>> 3;
    if (isMarked(address)) continue;
    let first = 0;
    let size = 2;
    if (isBox(word)) {
      const type = typeOf(word);
      size = sizeAt(address) | 0;
      first = type <= FOREIGN_TYPE || type === WEAK_TYPE ? traceSpecial(word, size) | 0 : 1;
    } else if (isVariable(word)) {
      size = isRich(word) ? RICH_SIZE : PLAIN_SIZE;
      first = 1;
    }
    if ((address & 31) + size <= 32) bits[address >>> 5] |= (-1 >>> (32 - size)) << (address & 31);
    else markRange(address, size);
    if (count + size > stack.length) stack = pending = enlarged(stack, count + size);
    // Last first, so that a list's head is done before its tail.
    for (let slot = address + size - 1; slot >= address + first; slot--) {
      let child = heap[slot] as Word;
      if (isVariable(child) && field(child, 0) !== NONE) heap[slot] = child = (deref(child) | 0) as Word;
      if (isPointer(child) && child >>> 3 >= lowest) stack[count++] = child;
    }
  }
  pendingCount = 0;
}

/** Marks the targets that only weak boxes reach, and gives those boxes. */
function reviveWeakTargets(): Word[] {
  const expired: Word[] = [];
  while (weakBoxes.length > 0) {
    const boxes = weakBoxes;
    weakBoxes = [];
    for (const box of boxes) {
      const target = deref(field(box, WEAK_TARGET));
      const address = addressOf(target);
      if (isPointer(target) && address >= floor && !isMarked(address)) expired.push(box);
    }
    for (const box of boxes) initField(box, WEAK_TARGET, reach(field(box, WEAK_TARGET)));
    trace();
  }
  return expired;
}

/** Gives the first address that is not marked. Nothing below it moves. */
function planDestinations(end: number): number {
  let next = floor | 0;
  let firstGap = next;
  while (firstGap < end && isMarked(firstGap))
    firstGap += bits[firstGap >>> 5] === -1 ? 32 - (firstGap & 31) : 1;
  for (let block = next >>> 5, last = end >>> 5; block <= last; block++) {
    const marks = bits[block];
    if (marks === 0) continue;
    destinations[block] = next;
    next = (next + bitCount(marks)) | 0;
  }
  return Math.min(firstGap, end);
}

/** Of a marked address. */
function destinationOf(address: number): number {
  return (destinations[address >>> 5] + bitCount(bits[address >>> 5] & ~(-1 << (address & 31)))) | 0;
}

function moved(word: Word): Word {
  if (!isPointer(word) || word >>> 3 < floor) return word;
  return ((destinationOf(word >>> 3) << 3) | (word & TAG_MASK)) as Word;
}

function nextMarked(address: number, end: number): number {
  let block = address >>> 5;
  let marks = bits[block] & (-1 << (address & 31));
  for (const last = end >>> 5; marks === 0 && block < last; ) marks = bits[++block];
  return marks === 0 ? end : (block << 5) + lowestBit(marks);
}

function slideScopeBase(scope: number, firstGap: number): void {
  const base = heap[scope + SCOPE_BASE] >> 1;
  if (base >= firstGap) heap[scope + SCOPE_BASE] = (destinationOf(nextMarked(base, scope)) << 1) | 1;
}

/** What lies before the first gap stays, and only its pointers past the gap change. */
function updateInPlace(firstGap: number): void {
  for (let address = floor | 0; address < firstGap; address++) {
    const word = heap[address] as Word;
    if (isPointer(word)) {
      if (word >>> 3 >= firstGap) heap[address] = moved(word);
    } else if ((word & 15) === HEADER_TAG) {
      const type = headerType(word as number as Header);
      if (type <= LAST_UNTAGGED_TYPE) address += sizeAt(address) - 1;
      else if (type === SCOPE_TYPE) slideScopeBase(address, firstGap);
    }
  }
}

/** Gives the new top of the heap. */
function slide(firstGap: number, end: number): number {
  let to = firstGap | 0;
  let from = to;
  while (from < end) {
    if (!isMarked(from)) {
      from = nextMarked(from, end) | 0;
      continue;
    }
    let word = heap[from] as Word;
    if (isPointer(word)) {
      if (word >>> 3 >= firstGap) word = ((destinationOf(word >>> 3) << 3) | (word & TAG_MASK)) as Word;
    } else if ((word & 15) === HEADER_TAG) {
      const type = headerType(word as number as Header);
      if (type <= LAST_UNTAGGED_TYPE) {
        for (const stop = from + sizeAt(from); from < stop; ) heap[to++] = heap[from++];
        continue;
      }
      if (type === SCOPE_TYPE) slideScopeBase(from, firstGap);
    }
    heap[to++] = word;
    from++;
  }
  return to;
}

/** Forgets the remembered words of the heap. Static ones are roots of every collection, and stay. */
function forgetOldWords(): void {
  let kept = 0;
  for (const address of remembered) {
    if (address < HEAP_START) remembered[kept++] = address;
    else bits[address >>> 5] = 0;
  }
  remembered.length = kept;
}

/**
 * Collects samples above the heap, and leaves the heap as it was. A real collection may begin with a long list and
 * nothing else, and V8 would then optimise for that alone, and start again at each new kind of object.
 */
export function rehearse(): void {
  const top = heap[TOP];
  floor = heap[TOP] = (top + 32) & ~31;
  reach(makeSamples(SCOPE_BASE));
  const end = heap[TOP];
  trace();
  const firstGap = planDestinations(end);
  updateInPlace(firstGap);
  slide(firstGap, end);
  bits.fill(0, floor >>> 5, (end >>> 5) + 1);
  heap[TOP] = top;
}

/** Collects what lies above an address. Gives the weak boxes that have expired. */
export function collectFrom(start: number, full: boolean): Word[] {
  const end = heap[TOP];
  floor = start;
  isFull = full;
  if (full) forgetOldWords();
  // The block that the generations share must hold marks only.
  bits[floor >>> 5] = 0;
  for (const address of remembered) {
    heap[address] = reach(heap[address] as Word);
  }
  for (const roots of rootSets) roots(reach);
  trace();
  const expired = reviveWeakTargets();
  const firstGap = planDestinations(end);
  for (const address of remembered) heap[address] = moved(heap[address] as Word);
  for (const roots of rootSets) roots((word) => (word === NONE ? word : moved(word)));
  const expiredNow = expired.map(moved);
  if (firstGap < end) updateInPlace(firstGap);
  heap[TOP] = heap[YOUNG] = slide(firstGap, end);
  bits.fill(0, floor >>> 5, (end >>> 5) + 1);
  forgetOldWords();
  sweepExternals(full);
  return expiredNow;
}
