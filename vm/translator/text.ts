/** The layouts of vm/heap as JavaScript text. `H` is the heap, and `D` a DataView of it. */
import { LAYOUT_SHIFT, TYPE_MASK, typeBits } from "../heap/layouts.ts";
import { SCOPE, TOP } from "../heap/registers.ts";
import { BOX_TAG, CONS_TAG, TAG_MASK, VARIABLE_TAG } from "../heap/words.ts";

export const register = (number: number): string => `H[${number}]`;
export const scope = register(SCOPE);

export const field = (word: string, offset: number | string): string =>
  offset === 0 ? `H[${word}>>>3]` : `H[(${word}>>>3)+${offset}]`;

const hasTag = (word: string, tag: number): string => `(${word}&${TAG_MASK})===${tag}`;

export const isVariable = (word: string): string => hasTag(word, VARIABLE_TAG);
/** Follows one binding of a variable, which is nearly always enough, unless that leads to no value. */
export const isStillVariable = (word: string): string =>
  `(${isVariable(`(u=${field(word, 0)})`)}||(${word}=u,false))`;
export const isCons = (word: string): string => hasTag(word, CONS_TAG);
export const isNotSmall = (word: string): string => `(${word}&1)===0`;
export const hasHeader = (word: string, header: number): string =>
  `${hasTag(word, BOX_TAG)}&&${field(word, 0)}===${header}`;
export const hasType = (word: string, type: number): string =>
  `${hasTag(word, BOX_TAG)}&&(${field(word, 0)}&${TYPE_MASK})===${typeBits(type)}`;

export const entryOf = (word: string): string => `entries[${field(word, 0)}>>>${LAYOUT_SHIFT}]`;

export const small = (value: string): string => `(${value})<<1|1`;
export const smallValue = (word: string): string => `(${word}>>1)`;
export const doubleValue = (word: string): string => `D.getFloat64(((${word}>>>3)+1)*4,true)`;

/** A number as an operand. */
export const number = (value: number): string =>
  Object.is(value, -0) ? "(-0)" : value < 0 ? `(${value})` : `${value}`;

/** Allocates words at the address `p`. One that is undefined is left to be filled in. */
export function allocation(words: readonly (string | undefined)[]): string {
  const stores = words.map((word, offset) =>
    word === undefined ? "" : `H[p${offset === 0 ? "" : `+${offset}`}]=${word};`,
  );
  // The mask changes no address. It shows V8 the range, so that it tests no sum for overflow.
  return `p=${register(TOP)}&${2 ** 29 - 1};${register(TOP)}=p+${words.length};${stores.join("")}`;
}

/** The word for what `allocation` has made. */
export const allocated = (tag: number): string => `p<<3|${tag}`;
