/** Messages for a call that does not fit: wrong types, a wrong number of arguments, nothing to call. */
import { Cell, Class } from "../../../vm/interface/entities.ts";
import {
  atomText,
  callableOf,
  isAtom,
  isCons,
  isFloat,
  isInt,
  isProcedure,
  isSmall,
  smallValue,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { explain, knownItems, NUMBERS_NEVER_MIX, textOf } from "../program/messages.ts";
import { printedInMessage as show } from "../program/property.ts";

const COMPARISONS = ["<", "=<", ">", ">="];
const OPERATORS = ["+", "-", "*", "/", "div", "mod", ":=", ...COMPARISONS];

function callText(operation: string, args: readonly Word[]): string {
  const shown = args.map((argument) => show(argument));
  if (operation === "." && args.length === 2) return shown.join(".");
  if (OPERATORS.includes(operation) && args.length === 2) return shown.join(` ${operation} `);
  if ((operation === "~" || operation === "@") && args.length === 1) return operation + shown[0];
  return `{${[operation, ...shown].join(" ")}}`;
}

function isMixUp(expected: string, culprit: Word, args: readonly Word[]): boolean {
  if (/\bint\b/i.test(expected) && isFloat(culprit)) return true;
  return isInt(culprit)
    ? /\bfloat\b/i.test(expected) || args.some(isFloat)
    : isFloat(culprit) && args.some(isInt);
}

/** What was probably meant. */
function advice(operation: string, expected: string, culprit: Word, args: readonly Word[]): string[] {
  if (operation === "/" && args.some(isInt)) {
    return ["`/` divides floats: use `div` for integers, or convert with IntToFloat"];
  }
  if (isMixUp(expected, culprit, args)) return [NUMBERS_NEVER_MIX];
  if (expected === "cell") return ["make a cell with NewCell; an ordinary variable is bound once, with `=`"];
  if (operation !== ":=" && args.some(Cell.is)) return ["`@C` is the content of the cell C"];
  if (expected === "virtualString")
    return ["Show prints any value, and Value.toVirtualString makes text of it"];
  if (operation === "+" && args.some(isCons))
    return ["join strings or lists with Append, or with # for output"];
  if (COMPARISONS.includes(operation) && args.some(isCons)) {
    return ["only numbers and atoms have an order; StringToAtom makes an atom of a string"];
  }
  return [];
}

explain("kernel type", 5, ([operation, list, expected, position, comment]) => {
  const args = knownItems(list);
  const name = isProcedure(operation) ? callableOf(operation).name : textOf(operation);
  if (name === "object application" && args.length === 2) {
    return [`a message to an object must be a record, not ${show(args[1])}`];
  }
  const culprit = isSmall(position) ? args[smallValue(position) - 1] : undefined;
  const where = culprit === undefined ? "" : ` as argument ${show(position)}, not ${show(culprit)}`;
  const remark = isCons(comment) || (isAtom(comment) && !["", "nil"].includes(atomText(comment)));
  // With one value and no position, that value is a part of some argument.
  const isPart = culprit === undefined && args.length === 1;
  return [
    isPart
      ? `type error in ${name}: expected ${textOf(expected)}, not ${show(args[0])}`
      : `type error in ${callText(name, args)}: expected ${textOf(expected)}${where}`,
    ...(remark ? [textOf(comment)] : []),
    ...(args.length === 0 ? [] : advice(name, textOf(expected), culprit ?? args[0], args)),
  ];
});

const counted = (count: number): string => `${count} argument${count === 1 ? "" : "s"}`;

explain("kernel arity", 2, ([callee, list]) => {
  const given = knownItems(list).length;
  if (!isProcedure(callee)) return [`an object takes one message, but is given ${counted(given)}`];
  const { name, arity } = callableOf(callee);
  const lines = [`${name || "this procedure"} takes ${counted(arity)}, but is given ${given}`];
  if (Math.abs(arity - given) === 1) lines.push("a function's result counts as its last argument");
  return lines;
});

explain("kernel apply", 1, ([callee]) => [
  `${show(callee)} is called, but is neither a procedure nor an object`,
  ...(Class.is(callee) ? ["make an object of a class with New"] : []),
]);
