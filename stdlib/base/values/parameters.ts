/** Kinds of argument that several base modules take. */
import {
  bool,
  converted,
  defineFunction,
  demandList,
  determined,
  interrupt,
  isSafeInt,
  raiseTypeError,
  safeIntValue,
  smallValue,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { isCharacter } from "./virtual-string.ts";

export const character = converted("char", isCharacter, smallValue);

export const natural = converted(
  "non-negative int",
  (word) => isSafeInt(word) && safeIntValue(word) >= 0,
  safeIntValue,
);

/** `Module.is`, which waits until its argument is determined. */
export function defineTypeTest(module: string, test: (value: Word) => boolean): void {
  defineFunction(`${module}.is`, [determined], (value) => bool(test(value)));
}

/** The last of a primitive's arguments is a list, of which `read` accepts each item. */
export function readList<Item>(
  operation: string,
  args: readonly Word[],
  expected: string,
  read: (item: Word) => Item | undefined,
): Item[] {
  const refuse = (): never => interrupt(raiseTypeError(operation, args, expected, args.length));
  return (demandList(args[args.length - 1]) ?? refuse()).map((item) => read(item) ?? refuse());
}
