/** String and VirtualString: text to and from other values. */
import {
  atom,
  bool,
  defineFunction,
  determined,
  interrupt,
  makeBigInt,
  makeFloat,
  makeString,
  raiseKernelError,
  raiseTypeError,
  small,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { defineTypeTest } from "./parameters.ts";
import { tryString, tryVirtualString, virtualString } from "./virtual-string.ts";

const readString = (operation: string, list: Word): string =>
  tryString(list) ?? interrupt(raiseTypeError(operation, [list], "string", 1));

/** `String.isType` and `String.toType`, for the texts that `accepts`. */
function defineConversion(
  type: string,
  accepts: (text: string) => boolean,
  make: (text: string) => Word,
): void {
  defineFunction(`String.is${type}`, [determined], (list) =>
    bool(accepts(readString(`String.is${type}`, list))),
  );
  defineFunction(`String.to${type}`, [determined], (list) => {
    const text = readString(`String.to${type}`, list);
    return accepts(text) ? make(text) : raiseKernelError(`stringNo${type}`, list);
  });
}

const INTEGER = /^~?(?:[1-9]\d*|0[0-7]*|0x[\da-f]+|0b[01]+)$/i;
const FLOAT = /^~?\d+\.\d*(?:e~?\d+)?$/i;

function readInteger(text: string): bigint {
  return text.startsWith("~") ? -readInteger(text.slice(1)) : BigInt(text.replace(/^0(?=\d)/, "0o"));
}

defineTypeTest("String", (value) => tryString(value) !== undefined);
defineConversion("Atom", (text) => !text.includes("\0"), atom);
defineConversion(
  "Int",
  (text) => INTEGER.test(text),
  (text) => makeBigInt(readInteger(text)),
);
defineConversion(
  "Float",
  (text) => FLOAT.test(text),
  (text) => makeFloat(Number(text.replaceAll("~", "-"))),
);

defineTypeTest("VirtualString", (value) => tryVirtualString(value) !== undefined);
defineFunction("VirtualString.toString", [determined], (value) => makeString(virtualString(value)));
defineFunction("VirtualString.toAtom", [determined], (value) =>
  atom(virtualString(value, "VirtualString.toAtom")),
);

defineFunction("VirtualString.length", [determined], (value) => {
  let length = 0;
  for (const _ of virtualString(value, "VirtualString.length")) length++;
  return small(length);
});
