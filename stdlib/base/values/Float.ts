import {
  checked,
  defineFunction,
  determined,
  divide,
  float,
  floatValue,
  isFloat,
  makeBigInt,
  makeFloat,
  makeInt,
  makeString,
  printNumber,
  raiseTypeError,
} from "../../../vm/interface/primitives.ts";
import { defineTypeTest } from "./parameters.ts";

/** A half goes to the even neighbour. */
function round(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

defineTypeTest("Float", isFloat);
defineFunction("Float./", [determined, determined], divide);
defineFunction("Float.mod", [float, float], (dividend, divisor) => makeFloat(dividend % divisor));
defineFunction("Float.atan2", [float, float], (y, x) => makeFloat(Math.atan2(y, x)));

// Each has a closure of its own, so that the host can compile the operation into it.
defineFunction("Float.round", [float], (value) => makeFloat(round(value)));
defineFunction("Float.ceil", [float], (value) => makeFloat(Math.ceil(value)));
defineFunction("Float.floor", [float], (value) => makeFloat(Math.floor(value)));
defineFunction("Float.sqrt", [float], (value) => makeFloat(Math.sqrt(value)));
defineFunction("Float.exp", [float], (value) => makeFloat(Math.exp(value)));
defineFunction("Float.log", [float], (value) => makeFloat(Math.log(value)));
defineFunction("Float.sin", [float], (value) => makeFloat(Math.sin(value)));
defineFunction("Float.cos", [float], (value) => makeFloat(Math.cos(value)));
defineFunction("Float.tan", [float], (value) => makeFloat(Math.tan(value)));

for (const name of ["asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh"] as const) {
  const operation = Math[name];
  defineFunction(`Float.${name}`, [float], (value) => makeFloat(operation(value)));
}

defineFunction("Float.toString", [checked("float", isFloat)], (value) => makeString(printNumber(value)));

defineFunction("Float.toInt", [checked("float", isFloat)], (value) => {
  const whole = round(floatValue(value));
  if (Number.isSafeInteger(whole)) return makeInt(whole);
  if (Number.isFinite(whole)) return makeBigInt(BigInt(whole));
  return raiseTypeError("Float.toInt", [value], "finite float", 1);
});
