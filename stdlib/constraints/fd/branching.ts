/** The native distributors, for FD.oz. */
import { postBrancher } from "../../../vm/constraints/integer/branching/brancher.ts";
import type { OrderName } from "../../../vm/constraints/integer/branching/order.ts";
import type { ValueName } from "../../../vm/constraints/integer/branching/value.ts";
import { integers, offerChoice, raiseNeedsEngine } from "../../../vm/interface/constraints.ts";
import {
  atomText,
  bool,
  defineFunction,
  demand,
  deref,
  fieldOf,
  finishAndStop,
  isTopLevel,
  isVariable,
  NONE,
  small,
  UNIT,
} from "../../../vm/interface/primitives.ts";
import { demandOperand, plain, variable, variableVector, vectorOf } from "./arguments.ts";
import { defineOnStore } from "./define.ts";

/** `Order#Value`, which FD.oz has checked. */
const strategy = plain("strategy", (pair) =>
  [1, 2].map((index) => atomText(demand(fieldOf(pair, small(index))))),
);
const terms = vectorOf(plain(variable.expected, demandOperand), variableVector.expected);

defineOnStore(
  "Boot.distribute",
  [strategy, terms],
  ([order, value], words) => {
    const open = words.map(deref).filter(isVariable);
    if (isTopLevel()) return open.length === 0 ? UNIT : raiseNeedsEngine("FD.distribute");
    const variables = open.map((word) => integers.local(word));
    return finishAndStop(
      offerChoice(0, NONE, postBrancher(variables, order as OrderName, value as ValueName)),
    );
  },
  "FD.distribute",
);

defineFunction("Boot.isInSpace", [], () => bool(!isTopLevel()));
