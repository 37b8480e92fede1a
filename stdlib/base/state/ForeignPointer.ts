import { ForeignKind } from "../../../vm/interface/entities.ts";
import { bool, defineFunction, determined, foreign, small } from "../../../vm/interface/primitives.ts";

const numbers = new WeakMap<object, number>();
let lastNumber = 0;

/** JavaScript objects have no address, so each gets a number when it is first asked for one. */
function numberOf(target: object): number {
  if (!numbers.has(target)) numbers.set(target, ++lastNumber);
  return numbers.get(target) as number;
}

/** An opaque reference to a JavaScript object, which a foreign module can hand to a program. */
export const ForeignPointer = new ForeignKind<object>({
  name: "foreignPointer",
  print: (target) => `<ForeignPointer ${numberOf(target)}>`,
  equals: (left, right) => left === right,
});

defineFunction("ForeignPointer.is", [determined], (value) => bool(ForeignPointer.is(value)));
defineFunction("ForeignPointer.toInt", [foreign(ForeignPointer)], (target) => small(numberOf(target)));
