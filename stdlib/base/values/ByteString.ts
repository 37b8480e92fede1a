/** Immutable sequences of bytes. As text, each byte is the Latin-1 character with its code. */
import {
  anything,
  defineFunction,
  determined,
  FALSE,
  foreign,
  makeInt,
  raiseTypeError,
  safeInteger,
  small,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { character, defineTypeTest } from "./parameters.ts";
import { ByteString, latin1Bytes, listOfCodes, virtualString } from "./virtual-string.ts";

const byteString = foreign(ByteString);

/** `indices` are the arguments after the byte string, and the last of them is not within `low..high`. */
function refuseIndex(
  operation: string,
  bytes: Uint8Array,
  indices: number[],
  low: number,
  high: number,
): Word {
  const args = [ByteString.make(bytes), ...indices.map(makeInt)];
  return raiseTypeError(`ByteString.${operation}`, args, `index from ${low} to ${high}`, args.length);
}

defineTypeTest("ByteString", ByteString.is);

for (const path of ["ByteString.make", "VirtualString.toByteString"]) {
  defineFunction(path, [determined], (value) => {
    const bytes = latin1Bytes(virtualString(value, path));
    return bytes
      ? ByteString.make(bytes)
      : raiseTypeError(path, [value], "virtualString with codes up to 255", 1);
  });
}

defineFunction("ByteString.length", [byteString], (bytes) => makeInt(bytes.length));
defineFunction("ByteString.width", [byteString], (bytes) => makeInt(bytes.length));
defineFunction("ByteString.toString", [byteString], (bytes) => listOfCodes(bytes));
defineFunction("ByteString.toStringWithTail", [byteString, anything], listOfCodes);

defineFunction("ByteString.get", [byteString, safeInteger], (bytes, index) =>
  index >= 0 && index < bytes.length
    ? small(bytes[index])
    : refuseIndex("get", bytes, [index], 0, bytes.length - 1),
);

defineFunction("ByteString.append", [byteString, byteString], (first, second) => {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return ByteString.make(bytes);
});

defineFunction("ByteString.slice", [byteString, safeInteger, safeInteger], (bytes, from, to) => {
  if (from < 0 || from > bytes.length) return refuseIndex("slice", bytes, [from], 0, bytes.length);
  if (to < from || to > bytes.length) return refuseIndex("slice", bytes, [from, to], from, bytes.length);
  return ByteString.make(bytes.slice(from, to));
});

defineFunction("ByteString.strchr", [byteString, safeInteger, character], (bytes, from, code) => {
  if (from < 0 || from > bytes.length) return refuseIndex("strchr", bytes, [from], 0, bytes.length);
  const index = bytes.indexOf(code, from);
  return index < 0 ? FALSE : makeInt(index);
});

defineFunction("ByteString.cmp", [byteString, byteString], (left, right) => {
  const common = Math.min(left.length, right.length);
  let index = 0;
  while (index < common && left[index] === right[index]) index++;
  return small(Math.sign(index < common ? left[index] - right[index] : left.length - right.length));
});
