/**
 * The constraint state of the space in use: one block of words at a fixed place, so that a variable
 * is a constant address and a clone is one copy. Whatever differs between clones lives here.
 *
 *   STORE_START
 *   | size | newest group of each cost | debt | variables, groups, propagators' and branchers' words, holes, as they came
 *
 * Nothing is freed, but the top level's store is built anew now and then. The block may be copied only while no propagator is queued.
 */
import { heap, STORE_LIMIT, STORE_START } from "../../heap/memory.ts";

const SIZE = STORE_START;
export const NEWEST_GROUPS = STORE_START + 1;
/** What aliasing has cost beyond its share (alias.ts). */
export const ALIAS_DEBT = STORE_START + 5;
const HEADER_WORDS = 6;

/** A problem is beyond what the constraint engine can represent. The message is for the user. */
export class ConstraintLimitError extends Error {}

export class StoreOverflowError extends ConstraintLimitError {
  constructor() {
    super(`the constraints of one space need more than ${Math.round(STORE_LIMIT / 2 ** 18)} MB`);
  }
}

/** The number of words in use from STORE_START on. Propagation can raise it, by cutting a first hole. */
export function storeSize(): number {
  return heap[SIZE];
}

export function emptyStore(): void {
  heap[SIZE] = HEADER_WORDS;
  for (let offset = 1; offset < HEADER_WORDS; offset++) heap[STORE_START + offset] = 0;
}

/** Returns the address of `words` fresh words, all zero. */
export function allocate(words: number): number {
  const address = STORE_START + heap[SIZE];
  if (address + words > STORE_LIMIT) throw new StoreOverflowError();
  heap[SIZE] += words;
  for (let offset = 0; offset < words; offset++) heap[address + offset] = 0;
  return address;
}

/** Changes no address of the store, but shows V8 its range, so that it tests no sum for overflow. */
export const ADDRESS_MASK = 0xffffff;

/** Reads a word that `allocate` gave. */
export function load(address: number): number {
  return heap[address & ADDRESS_MASK];
}

export function save(address: number, value: number): void {
  heap[address & ADDRESS_MASK] = value;
}

emptyStore();
