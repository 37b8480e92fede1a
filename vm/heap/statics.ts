/**
 * The objects that never move, so that code can hold them as plain numbers.
 *
 *   STATIC_START                                                             HEAP_START
 *   | constants, with the holes that sweeps have left | free | permanent objects |
 *
 * A constant never changes, and leads to nothing that moves except through a permanent variable.
 */
import { bits, ExhaustedError, isMarked, markRange } from "./allocation.ts";
import { type Address, HEAP_START, STATIC_START } from "./memory.ts";
import { hastenSweep, tableGrowth } from "./tables.ts";
import { addressOf, isPointer, type Word } from "./words.ts";

/** The two parts never share a word of the bit map, where one has marks and the other remembered words. */
const GAP = 64;
/** A hole that is smaller than a request of this size or less is passed over until the next sweep. */
const SMALL = 8;

let constantsEnd = STATIC_START;
let permanentStart = HEAP_START;
/** Below it lie the constants that were made before the machine started. */
let sweptStart = STATIC_START;
let untilUrgent = (HEAP_START - STATIC_START) >> 1;
/** The lowest last. */
let holes: { start: number; size: number }[] = [];

function checkRoom(size: number): void {
  if (constantsEnd + size + GAP > permanentStart)
    throw new ExhaustedError("the code in use has too many constants");
}

export function allocatePermanent(size: number): Address {
  checkRoom(size);
  permanentStart -= size;
  return permanentStart as Address;
}

export function allocateConstant(size: number): Address {
  tableGrowth.words += size;
  untilUrgent -= size;
  if (untilUrgent < 0) hastenSweep();
  while (size <= SMALL && holes.length > 0 && holes[holes.length - 1].size < size) holes.pop();
  const hole = holes.findLast((each) => each.size >= size);
  if (hole !== undefined) {
    hole.start += size;
    hole.size -= size;
    return (hole.start - size) as Address;
  }
  checkRoom(size);
  constantsEnd += size;
  if (!tableGrowth.hasStarted) sweptStart = constantsEnd;
  return (constantsEnd - size) as Address;
}

export const isStatic = (word: Word): boolean => !isPointer(word) || word >>> 3 < HEAP_START;
export const firstPermanent = (): number => permanentStart;

/** Of a pointer, while a sweep is under way: whether it is a constant that has not been reached. */
export function isUnreachedConstant(word: Word): boolean {
  const address = addressOf(word);
  return address < constantsEnd && address >= sweptStart && !isMarked(address);
}

export function reachConstant(constant: Word, size: number): void {
  markRange(addressOf(constant), size);
}

/** Makes holes of all that was not reached. */
export function sweepConstants(): void {
  holes = [];
  let start = sweptStart;
  let kept = 0;
  for (let address = start; address < constantsEnd; address++) {
    if (!isMarked(address)) continue;
    if (address > start) holes.push({ start, size: address - start });
    start = address + 1;
    kept++;
  }
  holes.reverse();
  bits.fill(0, STATIC_START >>> 5, (constantsEnd >>> 5) + 1);
  constantsEnd = start;
  untilUrgent = Math.max(permanentStart - sweptStart - kept, 1 << 18) >> 1;
}
