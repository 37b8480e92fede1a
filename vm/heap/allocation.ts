/**
 * Allocation only moves a pointer, and never collects: the collector runs between time slices, so an
 * operation may keep words in its own variables for as long as it runs.
 */
import { type Address, HEAP_START, heap, reserveTable } from "./memory.ts";
import { FUEL, LIMIT, TOP, YOUNG } from "./registers.ts";
import { CONS_TAG, isPointer, isSmall, pointer, type Word } from "./words.ts";

/** A table of the machine, or its memory, is full. The program cannot go on. */
export class ExhaustedError extends Error {}

const WORDS_IN_MEGABYTE = 2 ** 18;
/** Room above the memory limit for what one time slice allocates before the limit is checked. */
const HEADROOM = heap.length >>> 4;

export const MAX_MEGABYTES = Math.floor((heap.length - HEAP_START - 2 * HEADROOM) / WORDS_IN_MEGABYTE);
export const DEFAULT_MEGABYTES = Math.min(1024, MAX_MEGABYTES);

let megabytes = DEFAULT_MEGABYTES;

export function setMemoryLimit(limit: number): void {
  megabytes = Math.min(limit, MAX_MEGABYTES);
}

export const memoryLimitInWords = (): number => megabytes * WORDS_IN_MEGABYTE;

/** What no allocation may pass, even for the rest of a time slice. */
export const highestTop = (): number => HEAP_START + memoryLimitInWords() + HEADROOM;

export function outOfMemory(): ExhaustedError {
  return new ExhaustedError(`out of memory: the program needs more than the limit of ${megabytes} MB`);
}

/** For a few words. */
export function allocate(size: number): Address {
  const address = heap[TOP];
  heap[TOP] = address + size;
  return address as Address;
}

/** For a size that the program chose, or inside a loop whose length it chose. */
export function allocateChecked(size: number): Address {
  const address = heap[TOP];
  if (address + size > heap[LIMIT]) {
    if (size > memoryLimitInWords() || address + size > highestTop()) throw outOfMemory();
    heap[FUEL] = 0;
  }
  heap[TOP] = address + size;
  return address as Address;
}

export function cons(first: Word, rest: Word): Word {
  const address = allocate(2);
  heap[address] = first;
  heap[address + 1] = rest;
  return pointer(address, CONS_TAG);
}

/** Has the collector run as soon as the running thread can be stopped. */
export function hastenCollection(): void {
  heap[LIMIT] = 0;
  heap[FUEL] = 0;
}

/** A bit for each word. Among old words it means remembered; the collector uses it for marks. */
export const bits: Int32Array = reserveTable((heap.length >>> 5) + 2);

/** The addresses of the old or static words that may point to young objects, each once. */
export const remembered: Address[] = [];

export const isMarked = (address: number): boolean => (bits[address >>> 5] & (1 << (address & 31))) !== 0;

export function markRange(start: number, size: number): void {
  let block = start >>> 5;
  let first = start & 31;
  let left = size;
  while (first + left > 32) {
    bits[block++] |= -1 << first;
    left -= 32 - first;
    first = 0;
  }
  bits[block] |= (-1 >>> (32 - left)) << first;
}

export function remember(address: Address): void {
  if (isMarked(address)) return;
  bits[address >>> 5] |= 1 << (address & 31);
  remembered.push(address);
}

function noteStore(address: Address): void {
  if (isMarked(address)) return;
  const value = heap[address] as Word;
  if (isPointer(value) && value >>> 3 >= (address < HEAP_START ? HEAP_START : heap[YOUNG])) remember(address);
}

/** Changes a field of an object of any age. */
export function setField(object: Word, offset: number, value: Word): void {
  const address = ((object >>> 3) + offset) as Address;
  heap[address] = value;
  if (address < heap[YOUNG] && !isSmall(value)) noteStore(address);
}
