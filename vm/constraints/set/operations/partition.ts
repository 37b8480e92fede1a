import {
  COST_LINEAR,
  ENTAILED,
  FAILED,
  install,
  Propagator,
  type Renaming,
  SLEEPING,
  type Status,
  type Variable,
} from "../../kernel/index.ts";
import {
  areDisjoint,
  clearScratch,
  EMPTY,
  intersect,
  isDetermined,
  isScratchCrowded,
  isSubset,
  keepOnly,
  lower,
  makeEmpty,
  maxCard,
  minCard,
  minus,
  ON_CHANGE,
  tighten,
  unite,
  upper,
} from "../domain/index.ts";
import { emptyRepeated } from "../relations/disjoint.ts";
import { postEqual } from "../relations/equal.ts";
import { shortened } from "./groups.ts";

const TRAITS = { cost: COST_LINEAR, wakeOn: ON_CHANGE } as const;

/** The first variable is the union of the others, which are disjoint; so their cardinalities add up. */
class Partition extends Propagator {
  propagate(): Status {
    clearScratch();
    const { variables } = this;
    const whole = variables[0];
    let taken = EMPTY;
    let possibly = EMPTY;
    let inSeveral = EMPTY;
    let fewest = 0;
    let most = 0;
    for (let position = 1; position < variables.length; position++) {
      if (isScratchCrowded()) [taken, possibly, inSeveral] = keepOnly(taken, possibly, inSeveral);
      const x = variables[position];
      const low = lower(x);
      const high = upper(x);
      if (!areDisjoint(taken, low)) return FAILED;
      taken = unite(taken, low);
      inSeveral = unite(inSeveral, intersect(possibly, high));
      possibly = unite(possibly, high);
      fewest += minCard(x);
      most += maxCard(x);
    }
    if (!tighten(whole, taken, possibly, fewest, most)) return FAILED;
    if (inSeveral === EMPTY && isSubset(possibly, taken)) return ENTAILED;

    let inOne = minus(lower(whole), inSeveral);
    let free = minus(upper(whole), taken);
    const excess = most - minCard(whole);
    const spare = maxCard(whole) - fewest;
    for (let position = 1; position < variables.length; position++) {
      if (isScratchCrowded()) [inOne, free] = keepOnly(inOne, free);
      const x = variables[position];
      if (isDetermined(x)) continue;
      const required = intersect(inOne, upper(x));
      if (!tighten(x, required, unite(free, lower(x)), maxCard(x) - excess, minCard(x) + spare))
        return FAILED;
    }
    return SLEEPING;
  }

  repost(rename: Renaming): boolean {
    const [whole, ...parts] = this.variables.map(rename);
    return postPartition(parts, whole);
  }
}

export function postPartition(parts: readonly Variable[], whole: Variable): boolean {
  if (!emptyRepeated(parts)) return false;
  if (parts.includes(whole)) return parts.every((x) => x === whole || makeEmpty(x));
  if (parts.length === 1) return postEqual(parts[0], whole);
  const few = shortened(parts, postPartition);
  return few !== undefined && install(new Partition([whole, ...few], TRAITS));
}
