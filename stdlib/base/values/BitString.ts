/** Immutable sequences of bits, numbered from 0. */

import { ForeignKind } from "../../../vm/interface/entities.ts";
import {
  bool,
  boolean,
  defineFunction,
  demand,
  determined,
  foreign,
  isSafeInt,
  makeInt,
  makeList,
  memoryLimitInWords,
  outOfMemory,
  raiseTypeError,
  safeInteger,
  safeIntValue,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { defineTypeTest, natural, readList } from "./parameters.ts";

/** The bits of the last byte beyond the width are 0, so equal strings have equal bytes. */
export interface Bits {
  readonly width: number;
  readonly bytes: Uint8Array;
}

const MAX_WIDTH = 2 ** 32;
const MAX_PRINTED_BITS = 4096;

const bitAt = ({ bytes }: Bits, index: number): number => (bytes[index >>> 3] >>> (index & 7)) & 1;

function printBits(bits: Bits): string {
  const digits = Array.from({ length: Math.min(bits.width, MAX_PRINTED_BITS) }, (_, index) =>
    bitAt(bits, index),
  );
  return `<BitString "${digits.join("")}${bits.width > MAX_PRINTED_BITS ? ",,," : ""}">`;
}

export const BitString = new ForeignKind<Bits>({
  name: "bitString",
  print: printBits,
  equals: (left, right) =>
    left.width === right.width && left.bytes.every((byte, index) => byte === right.bytes[index]),
  words: ({ bytes }) => bytes.length >>> 2,
});

const bitString = foreign(BitString);

const isIndex = (width: number, index: number): boolean => index >= 0 && index < width;

const refuseIndex = (operation: string, bits: Bits, index: number): Word =>
  raiseTypeError(operation, [BitString.make(bits), makeInt(index)], `index from 0 to ${bits.width - 1}`, 2);

defineTypeTest("BitString", BitString.is);
defineFunction("BitString.width", [bitString], ({ width }) => makeInt(width));

defineFunction("BitString.make", [natural, determined], (width, list) => {
  if (width > Math.min(MAX_WIDTH, 32 * memoryLimitInWords())) throw outOfMemory();
  const expected = `list of indices from 0 to ${width - 1}`;
  const indices = readList("BitString.make", [makeInt(width), list], expected, (item) => {
    const index = demand(item);
    return isSafeInt(index) && isIndex(width, safeIntValue(index)) ? safeIntValue(index) : undefined;
  });
  const bytes = new Uint8Array(Math.ceil(width / 8));
  for (const index of indices) bytes[index >>> 3] |= 1 << (index & 7);
  return BitString.make({ width, bytes });
});

defineFunction("BitString.get", [bitString, safeInteger], (bits, index) =>
  isIndex(bits.width, index) ? bool(bitAt(bits, index) === 1) : refuseIndex("BitString.get", bits, index),
);

defineFunction("BitString.put", [bitString, safeInteger, boolean], (bits, index, isSet) => {
  if (!isIndex(bits.width, index)) return refuseIndex("BitString.put", bits, index);
  const bytes = bits.bytes.slice();
  bytes[index >>> 3] ^= (bitAt(bits, index) ^ Number(isSet)) << (index & 7);
  return BitString.make({ width: bits.width, bytes });
});

defineFunction("BitString.toList", [bitString], (bits) => {
  const indices: Word[] = [];
  for (let index = 0; index < bits.width; index++) if (bitAt(bits, index) === 1) indices.push(makeInt(index));
  return makeList(indices);
});

function defineBitwise(names: readonly string[], combine: (left: number, right: number) => number): void {
  for (const path of names.map((name) => `BitString.${name}`)) {
    defineFunction(path, [bitString, bitString], (left, right) => {
      const { width } = left;
      if (right.width !== width) {
        return raiseTypeError(
          path,
          [BitString.make(left), BitString.make(right)],
          `bitString of width ${width}`,
          2,
        );
      }
      return BitString.make({
        width,
        bytes: left.bytes.map((byte, index) => combine(byte, right.bytes[index])),
      });
    });
  }
}

defineBitwise(["conj", "and"], (left, right) => left & right);
defineBitwise(["disj", "or"], (left, right) => left | right);

for (const path of ["BitString.nega", "BitString.not"]) {
  defineFunction(path, [bitString], ({ width, bytes }) => {
    const negated = bytes.map((byte) => ~byte);
    if (width % 8 !== 0) negated[negated.length - 1] &= (1 << (width % 8)) - 1;
    return BitString.make({ width, bytes: negated });
  });
}
