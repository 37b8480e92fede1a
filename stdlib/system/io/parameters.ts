/** Arguments and results that the primitives of `OS` share. */
import {
  atomText,
  converted,
  defineFunction,
  demand,
  demandList,
  determined,
  globalValue,
  interrupt,
  isAtom,
  isSmall,
  isVariable,
  makeInt,
  makeList,
  makeString,
  raiseTypeError,
  smallValue,
  tailCall,
  term,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { listOfCodes, tryVirtualString } from "../../base/values/virtual-string.ts";
import { decodeCharacters } from "./encoding.ts";

export const port = converted(
  "port from 0 to 65535",
  (word) => isSmall(word) && smallValue(word) >= 0 && smallValue(word) < 2 ** 16,
  smallValue,
);

/** The items of a list, each of which `read` must accept. */
function itemsOf(
  operation: string,
  list: Word,
  expected: string,
  read: (item: Word) => string | undefined,
): string[] {
  const refuse = (): never => interrupt(raiseTypeError(operation, [list], expected, 0));
  return (demandList(list) ?? refuse()).map((item) => read(demand(item)) ?? refuse());
}

export const textsOf = (operation: string, list: Word): string[] =>
  itemsOf(operation, list, "list of virtual strings", (item) => tryVirtualString(item));

export const flagsOf = (operation: string, list: Word, known: readonly string[]): string[] =>
  itemsOf(operation, list, `list of some of ${known.join(" ")}`, (item) =>
    isAtom(item) && known.includes(atomText(item)) ? atomText(item) : undefined,
  );

export const charactersOf = (bytes: Uint8Array, isBinary: boolean, tail?: Word): Word =>
  listOfCodes(isBinary ? bytes : decodeCharacters(bytes), tail);

export const stringsOf = (texts: readonly string[]): Word => makeList(texts.map((text) => makeString(text)));

export function recordOf(label: string, fields: Readonly<Record<string, string | number>>): Word {
  const wordOf = (value: string | number): Word =>
    typeof value === "number" ? makeInt(value) : makeString(value);
  return term(
    label,
    [],
    Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, wordOf(value)])),
  );
}

defineFunction("Boot.determined", [determined], (value) => value);

/** Ends a function with what `whenDone` gave: it returns, or raises, when the operation has ended. */
export const resultWhenDone = (outcome: Word): Word =>
  isVariable(outcome) ? tailCall(globalValue("Boot.determined"), [outcome]) : outcome;

/** The same for a procedure. */
export const endWhenDone = (outcome: Word): Word =>
  isVariable(outcome) ? tailCall(globalValue("Value.wait"), [outcome]) : outcome;
