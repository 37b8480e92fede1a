/** Number and Int. */
import {
  add,
  bigIntValue,
  bool,
  checked,
  compareInts,
  defineFunction,
  determined,
  div,
  floatValue,
  guardedBigInt,
  integer,
  isBig,
  isFloat,
  isInt,
  isNumber,
  isSafeInt,
  makeFloat,
  makeInt,
  makeString,
  mod,
  multiply,
  negate,
  printNumber,
  raiseTypeError,
  safeIntValue,
  small,
  subtract,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { defineTypeTest } from "./parameters.ts";

const number = checked("number", isNumber);

const isNegative = (value: Word): boolean => compareInts(value, small(0)) < 0;
const isOdd = (value: Word): boolean =>
  isBig(value) ? BigInt.asUintN(1, bigIntValue(value)) === 1n : (safeIntValue(value) & 1) === 1;

/** Exact whenever the result is a safe integer, which the host's `**` does not promise. */
function powerBySquaring(base: number, exponent: number): number {
  let result = 1;
  for (let square = base, rest = exponent; rest > 0; square *= square, rest = Math.floor(rest / 2)) {
    if ((rest & 1) === 1) result *= square;
  }
  return result;
}

function integerPower(base: Word, exponent: Word): Word {
  if (isSafeInt(base) && isSafeInt(exponent)) {
    const result = powerBySquaring(safeIntValue(base), safeIntValue(exponent));
    if (Number.isSafeInteger(result)) return makeInt(result);
  }
  return guardedBigInt(() => bigIntValue(base) ** bigIntValue(exponent));
}

defineTypeTest("Number", isNumber);
defineFunction("Number.+", [determined, determined], add);
defineFunction("Number.-", [determined, determined], subtract);
defineFunction("Number.*", [determined, determined], multiply);
defineFunction("Number.~", [determined], negate);

defineFunction("Number.abs", [number], (value) => {
  if (isFloat(value)) return makeFloat(Math.abs(floatValue(value)));
  return isNegative(value) ? negate(value) : value;
});

defineFunction("Number.pow", [number, number], (base, exponent) => {
  if (isFloat(base) && isFloat(exponent)) return makeFloat(floatValue(base) ** floatValue(exponent));
  if (isInt(base) && isInt(exponent) && !isNegative(exponent)) return integerPower(base, exponent);
  const expected = isFloat(base) ? "float" : isInt(exponent) ? "non-negative int" : "int";
  return raiseTypeError("Number.pow", [base, exponent], expected, 2);
});

defineTypeTest("Int", isInt);
defineFunction("Int.div", [determined, determined], div);
defineFunction("Int.mod", [determined, determined], mod);
defineFunction("Int.isNat", [integer], (value) => bool(!isNegative(value)));
defineFunction("Int.isOdd", [integer], (value) => bool(isOdd(value)));
defineFunction("Int.isEven", [integer], (value) => bool(!isOdd(value)));
defineFunction("Int.toString", [integer], (value) => makeString(printNumber(value)));
defineFunction("Int.toFloat", [integer], (value) =>
  makeFloat(isBig(value) ? Number(bigIntValue(value)) : safeIntValue(value)),
);
