/**
 * An integer has exactly one of three forms: small, in its word; wide, a double in a box, up to 2^53 - 1
 * in size; or big, a BigInt. Ordinary programs outgrow small integers all the time, and seldom wide ones.
 */

import { allocate } from "./allocation.ts";
import { addExternal, externalOf, keepExternal, newExternalBox, releaseExternal } from "./externals.ts";
import {
  BIG_TYPE,
  defineLayout,
  FLOAT_TYPE,
  type Header,
  hasHeader,
  headerOf,
  WIDE_TYPE,
} from "./layouts.ts";
import { heap } from "./memory.ts";
import { allocateConstant, isStatic, isUnreachedConstant } from "./statics.ts";
import { addTableWeight, tableGrowth } from "./tables.ts";
import { dropWeight } from "./weight.ts";
import {
  BOX_TAG,
  countField,
  isBox,
  isSmall,
  pointer,
  SMALL_MAX,
  SMALL_MIN,
  small,
  smallValue,
  type Word,
} from "./words.ts";

export const FLOAT = defineLayout(FLOAT_TYPE, 3, undefined);
export const WIDE = defineLayout(WIDE_TYPE, 3, undefined);
export const BIG = defineLayout(BIG_TYPE, 2, undefined);

/** Boxes move by single words, so a double may lie across an 8-byte boundary. */
const bytes = new DataView(heap.buffer);

function boxDouble(header: Header, value: number, address: number): Word {
  heap[address] = header;
  bytes.setFloat64((address + 1) * 4, value, true);
  return pointer(address, BOX_TAG);
}

/** The value of a float or a wide integer. */
export const doubleValue = (box: Word): number => bytes.getFloat64(((box >>> 3) + 1) * 4, true);

export const isFloat = (word: Word): boolean => hasHeader(word, FLOAT);
export const isWide = (word: Word): boolean => hasHeader(word, WIDE);
export const isBig = (word: Word): boolean => hasHeader(word, BIG);
/** An integer that a JavaScript number holds exactly. */
export const isSafeInt = (word: Word): boolean => isSmall(word) || isWide(word);
export const isInt = (word: Word): boolean =>
  isSmall(word) || (isBox(word) && (headerOf(word) === WIDE || headerOf(word) === BIG));
export const isNumber = (word: Word): boolean => isInt(word) || isFloat(word);

export const makeFloat = (value: number): Word => boxDouble(FLOAT, value, allocate(3));
export const floatValue = doubleValue;

/** From a safe integer. */
export function makeInt(value: number): Word {
  return value >= SMALL_MIN && value <= SMALL_MAX ? small(value) : boxDouble(WIDE, value, allocate(3));
}

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** An upper bound, found without walking over the digits more than a few times. */
function wordsIn(value: bigint): number {
  let words = 8;
  while (BigInt.asIntN(words * 32, value) !== value) words *= 4;
  return words;
}

export function makeBigInt(value: bigint): Word {
  if (value >= -SAFE && value <= SAFE) return makeInt(Number(value));
  return newExternalBox(BIG, value, wordsIn(value));
}

export const safeIntValue = (word: Word): number => (isSmall(word) ? smallValue(word) : doubleValue(word));

/** The value of any integer. */
export function bigIntValue(word: Word): bigint {
  return isBig(word) ? externalOf<bigint>(word) : BigInt(safeIntValue(word));
}

export const staticFloat = (value: number): Word => boxDouble(FLOAT, value, allocateConstant(3));

const staticInts = new Map<bigint, Word>();
const STATIC_INT_WEIGHT = 24;

/** An integer that never moves. Equal ones are the same word. */
export function staticInt(value: bigint): Word {
  if (value >= SMALL_MIN && value <= SMALL_MAX) return small(Number(value));
  let word = staticInts.get(value);
  if (word !== undefined) return word;
  if (value >= -SAFE && value <= SAFE) {
    word = boxDouble(WIDE, Number(value), allocateConstant(3));
  } else {
    const index = addExternal(value, wordsIn(value));
    keepExternal(index);
    tableGrowth.words += wordsIn(value);
    const address = allocateConstant(2);
    heap[address] = BIG;
    heap[address + 1] = small(index);
    word = pointer(address, BOX_TAG);
  }
  addTableWeight(STATIC_INT_WEIGHT);
  staticInts.set(value, word);
  return word;
}

export function sweepStaticInts(): void {
  for (const [value, word] of staticInts) {
    if (!isUnreachedConstant(word)) continue;
    if (isBig(word)) releaseExternal(countField(word, 1));
    dropWeight(STATIC_INT_WEIGHT);
    staticInts.delete(value);
  }
}

/** A feature as arities hold it, where equal features are equal words. */
export const internFeature = (feature: Word): Word =>
  isStatic(feature) ? feature : staticInt(bigIntValue(feature));

export function compareInts(left: Word, right: Word): number {
  if (isSafeInt(left) && isSafeInt(right)) return safeIntValue(left) - safeIntValue(right);
  const difference = bigIntValue(left) - bigIntValue(right);
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}
