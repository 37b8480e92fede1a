/** The native distributor, for FS.oz. */
import { postSetBrancher, type SetStrategy, SIZES } from "../../../vm/constraints/set/brancher.ts";
import { sets } from "../../../vm/constraints/set/terms.ts";
import { offerChoice, raiseNeedsEngine } from "../../../vm/interface/constraints.ts";
import {
  atomText,
  demand,
  deref,
  fieldsOf,
  finishAndStop,
  isTopLevel,
  isVariable,
  NONE,
  TRUE,
  UNIT,
} from "../../../vm/interface/primitives.ts";
import { plain } from "../fd/arguments.ts";
import { defineOnStore } from "../fd/define.ts";
import { knownSetVector } from "./arguments.ts";

/** `Order#Part#Element#Rotates`, which FS.oz has checked. The order is `naive`, `min` or `max`. */
const strategy = plain("strategy", (tuple): SetStrategy => {
  const [order, part, element, rotates] = fieldsOf(tuple).map(demand);
  const size = SIZES[atomText(part) as keyof typeof SIZES];
  const costs: Record<string, SetStrategy["cost"]> = { min: size, max: (x) => 0 - size(x) };
  return {
    cost: costs[atomText(order)],
    element: atomText(element) as "min" | "max",
    rotates: rotates === TRUE,
  };
});

defineOnStore(
  "Boot.distributeSets",
  [strategy, knownSetVector],
  (chosen, words) => {
    const open = words.map(deref).filter(isVariable);
    if (isTopLevel()) return open.length === 0 ? UNIT : raiseNeedsEngine("FS.distribute");
    const variables = open.map((word) => sets.local(word));
    return finishAndStop(offerChoice(0, NONE, postSetBrancher(variables, chosen)));
  },
  "FS.distribute",
);
