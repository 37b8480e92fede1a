/**
 * Reading Oz text, for primitives. These functions wait for unbound parts by leaving the running
 * primitive, so call them before changing anything.
 */

import { ForeignKind } from "../../../vm/interface/entities.ts";
import {
  anything,
  atomText,
  defineAid,
  demand,
  fieldAt,
  fieldsOf,
  head,
  interrupt,
  isAtom,
  isCons,
  isNumber,
  isSmall,
  isTuple,
  labelOf,
  makeList,
  NIL,
  newVariable,
  numberText,
  outOfMemory,
  PAIR_LABEL,
  quote,
  raiseTypeError,
  resumeAid,
  resumeWith,
  small,
  smallInteger,
  smallValue,
  tail,
  UNIT,
  type Word,
  widthOf,
} from "../../../vm/interface/primitives.ts";

const MAX_CHARACTER = 0x10ffff;
/** Below the host's own limit on a string. */
const MAX_LENGTH = 2 ** 28;
/** How many characters are passed to the host in one call. */
export const BATCH = 4096;

export const isCharacter = (word: Word): boolean =>
  isSmall(word) && smallValue(word) >= 0 && smallValue(word) <= MAX_CHARACTER;

/** Each byte is the character with its code. */
export function textOfBytes(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += BATCH) {
    text += String.fromCharCode(...bytes.subarray(start, start + BATCH));
  }
  return text;
}

/** Undefined if a character is beyond 255. */
export function latin1Bytes(text: string): Uint8Array | undefined {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    if (text.charCodeAt(index) > 255) return undefined;
    bytes[index] = text.charCodeAt(index);
  }
  return bytes;
}

/** Spares a large text the host's arrays, which are several times its size. */
export const listOfCodes = (codes: Uint8Array | Int32Array, tail?: Word): Word =>
  makeList(new Int32Array(codes).map(small) as ArrayLike<number> as ArrayLike<Word>, tail);

export const ByteString = new ForeignKind<Uint8Array>({
  name: "byteString",
  print: (bytes) => `<ByteString ${quote(textOfBytes(bytes), '"')}>`,
  equals: (left, right) => left.length === right.length && left.every((byte, index) => byte === right[index]),
  words: (bytes) => bytes.length >>> 2,
});

const isPowerOfTwo = (count: number): boolean => (count & (count - 1)) === 0;

export const isConcatenation = (word: Word): boolean => isTuple(word) && labelOf(word) === PAIR_LABEL;

/** Changes the text of each byte string in a virtual string. */
type Recoding = (latin1: string) => string;

function textOfLeaf(part: Word, recode?: Recoding): string | undefined {
  if (isAtom(part)) return part === NIL ? "" : atomText(part);
  if (isNumber(part)) return numberText(part);
  if (!ByteString.is(part)) return undefined;
  const text = textOfBytes(ByteString.read(part));
  return recode ? recode(text) : text;
}

/** Reads one text, and knows what is left of it if that has to wait. Each method gives undefined for a wrong type. */
class Reading {
  steps = 0;
  /** The cell under way of the string under way, or `nil`. */
  cell = NIL;
  /** The concatenations under way, from the outermost, each with how many of its parts are begun. */
  private readonly path: Word[] = [];
  private readonly positions: number[] = [];

  string(list: Word): string | undefined {
    let text = "";
    const codes: number[] = [];
    let rest = list;
    let milestone = rest;
    for (let count = 1; isCons(rest); count++, this.steps++) {
      this.cell = rest;
      const character = demand(head(rest));
      if (!isCharacter(character)) return undefined;
      if (codes.push(smallValue(character)) === BATCH) text += String.fromCodePoint(...codes.splice(0));
      rest = demand(tail(rest));
      if (rest === milestone) return undefined;
      if (isPowerOfTwo(count)) milestone = rest;
    }
    this.cell = NIL;
    return rest === NIL ? text + String.fromCodePoint(...codes) : undefined;
  }

  virtualString(whole: Word, recode?: Recoding): string | undefined {
    const { path, positions } = this;
    let text = "";
    for (let part = whole; ; this.steps++) {
      if (isConcatenation(part)) {
        // A cycle repeats along the path, so one earlier tuple is enough to compare with.
        if (path.length > 0 && part === path[(1 << (31 - Math.clz32(path.length))) - 1]) return undefined;
        path.push(part);
        positions.push(0);
      } else {
        const piece = isCons(part) ? this.string(part) : textOfLeaf(part, recode);
        if (piece === undefined) return undefined;
        if (text.length + piece.length > MAX_LENGTH) throw outOfMemory();
        text += piece;
      }
      while (path.length > 0 && positions[path.length - 1] === widthOf(path[path.length - 1])) {
        path.pop();
        positions.pop();
      }
      if (path.length === 0) return text;
      part = demand(fieldAt(path[path.length - 1], positions[path.length - 1]));
      positions[path.length - 1]++;
    }
  }

  /** Call it with what a method has thrown. */
  resumeLater(thrown: unknown): never {
    const partsLeft = (): Word =>
      this.path.reduce(
        (later, tuple, depth) => makeList(fieldsOf(tuple).slice(this.positions[depth]), later),
        NIL,
      );
    return resumeWith(thrown, "Boot.awaitText", this.steps, () => [this.cell, partsLeft()]);
  }
}

/** Waits for the rest of a string, and then for a list of virtual strings, up to the first fault. */
defineAid("Boot.awaitText", [smallInteger, anything, anything], (steps, string, later) => {
  let [cell, parts] = [string, later];
  try {
    for (let left = steps; left > 0; left--) {
      if (isCons(cell)) {
        if (!isCharacter(demand(head(cell)))) break;
        cell = demand(tail(cell));
        continue;
      }
      if (cell !== NIL || parts === NIL) break;
      const part = demand(head(parts));
      parts = isConcatenation(part) ? makeList(fieldsOf(part), tail(parts)) : tail(parts);
      if (isCons(part)) cell = part;
      else if (!isConcatenation(part) && textOfLeaf(part) === undefined) break;
    }
  } catch (thrown) {
    resumeAid(thrown, "Boot.awaitText", steps, () => [cell, parts]);
  }
  return UNIT;
});

/** The text of a list of characters, or undefined if it is not one. */
export function tryString(list: Word): string | undefined {
  const reading = new Reading();
  try {
    return reading.string(demand(list));
  } catch (thrown) {
    return reading.resumeLater(thrown);
  }
}

/** The text of a virtual string, or undefined if it is not one. */
export function tryVirtualString(word: Word, recode?: Recoding): string | undefined {
  const reading = new Reading();
  try {
    return reading.virtualString(demand(word), recode);
  } catch (thrown) {
    return reading.resumeLater(thrown);
  }
}

/** The text of a virtual string. Anything else is a type error in that argument of that operation. */
export function virtualString(
  word: Word,
  operation = "VirtualString.toString",
  position = 1,
  recode?: Recoding,
): string {
  const refuse = (): never => {
    const args = [...Array.from({ length: position - 1 }, newVariable), word];
    return interrupt(raiseTypeError(operation, args, "virtualString", position));
  };
  return tryVirtualString(word, recode) ?? refuse();
}
