/**
 * An Oz value is one 32-bit word. Its low bits say what the rest means:
 *
 *   iiii…iiiii1   small integer, 31 bits
 *   aaaa…aaa000   variable at address a                        (variables.ts)
 *   aaaa…aaa010   list cell at a: head, tail, and no header
 *   aaaa…aaa100   box at a: a header, then its fields          (layouts.ts)
 *   nnnn…n00110   atom number n                                (literals.ts)
 *   nnnn…n10110   name number n
 *   hhhh…hh1110   a box's header; never a value
 *
 * So the commonest values need no memory, and the commonest tests read none. The word 0 is no value:
 * it fills an unbound variable, and it is what an operation returns when its thread must stop.
 */
import { type Address, heap } from "./memory.ts";

export type Word = number & { readonly brand: "Word" };

export const NONE = 0 as Word;

export const TAG_MASK = 7;
export const VARIABLE_TAG = 0;
export const CONS_TAG = 2;
export const BOX_TAG = 4;
export const IMMEDIATE_TAG = 6;
export const ATOM_TAG = 6;
export const NAME_TAG = 22;
export const HEADER_TAG = 14;

export const SMALL_MIN = -(2 ** 30);
export const SMALL_MAX = 2 ** 30 - 1;

export const isSmall = (word: Word): boolean => (word & 1) === 1;
/** True of bound variables too; after `deref` it means unbound. */
export const isVariable = (word: Word): boolean => (word & TAG_MASK) === VARIABLE_TAG;
export const isCons = (word: Word): boolean => (word & TAG_MASK) === CONS_TAG;
export const isBox = (word: Word): boolean => (word & TAG_MASK) === BOX_TAG;
export const isLiteral = (word: Word): boolean => (word & TAG_MASK) === IMMEDIATE_TAG;
export const isAtom = (word: Word): boolean => (word & 31) === ATOM_TAG;
export const isName = (word: Word): boolean => (word & 31) === NAME_TAG;
export const isPointer = (word: Word): boolean => (word & 1) === 0 && (word & TAG_MASK) !== IMMEDIATE_TAG;

export const small = (value: number): Word => ((value << 1) | 1) as Word;
export const smallValue = (word: Word): number => word >> 1;

export const addressOf = (word: Word): Address => (word >>> 3) as Address;
export const pointer = (address: number, tag: number): Word => ((address << 3) | tag) as Word;

/** The word at an offset from where a pointer points. In a box, fields count from 1. */
export const field = (object: Word, offset: number): Word => heap[(object >>> 3) + offset] as Word;

/** Fills in an object that was just allocated, or stores what is no pointer. All else needs `setField`. */
export function initField(object: Word, offset: number, value: Word): void {
  heap[(object >>> 3) + offset] = value;
}

/** The same by its address. */
export function fillSlot(address: number, value: Word): void {
  heap[address] = value;
}

/** A field that always holds a small integer. */
export const countField = (object: Word, offset: number): number => heap[(object >>> 3) + offset] >> 1;

export function setCountField(object: Word, offset: number, value: number): void {
  heap[(object >>> 3) + offset] = (value << 1) | 1;
}

export const head = (cell: Word): Word => heap[cell >>> 3] as Word;
export const tail = (cell: Word): Word => heap[(cell >>> 3) + 1] as Word;

/** Follows bindings to a value or an unbound variable. Whatever is read from the heap needs this. */
export function deref(word: Word): Word {
  let current = word;
  while ((current & TAG_MASK) === VARIABLE_TAG) {
    const content = heap[current >>> 3] as Word;
    if (content === NONE) break;
    current = content;
  }
  return current;
}
