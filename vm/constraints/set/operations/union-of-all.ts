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
  clearScratch,
  count,
  EMPTY,
  intersect,
  isDetermined,
  isScratchCrowded,
  isSubset,
  keepOnly,
  lower,
  lowerSize,
  maxCard,
  minCard,
  minus,
  ON_CHANGE,
  tighten,
  unite,
  upper,
} from "../domain/index.ts";
import { postEqual } from "../relations/equal.ts";
import { postSubset } from "../relations/subset.ts";
import { shortened } from "./groups.ts";
import { postUnion } from "./union.ts";

const TRAITS = { cost: COST_LINEAR, wakeOn: ON_CHANGE } as const;

/** The first variable is the union of the others. */
class UnionOfAll extends Propagator {
  propagate(): Status {
    clearScratch();
    const { variables } = this;
    const whole = variables[0];
    let surely = EMPTY;
    let possibly = EMPTY;
    let inSeveral = EMPTY;
    let fewest = 0;
    let growth = 0;
    for (let position = 1; position < variables.length; position++) {
      if (isScratchCrowded()) [surely, possibly, inSeveral] = keepOnly(surely, possibly, inSeveral);
      const x = variables[position];
      const high = upper(x);
      surely = unite(surely, lower(x));
      inSeveral = unite(inSeveral, intersect(possibly, high));
      possibly = unite(possibly, high);
      fewest = Math.max(fewest, minCard(x));
      growth += maxCard(x) - lowerSize(x);
    }
    const most = count(surely) + growth;
    if (!tighten(whole, surely, possibly, fewest, most)) return FAILED;
    if (isSubset(possibly, surely)) return ENTAILED;

    const required = lower(whole);
    const allowed = upper(whole);
    let inOne = minus(required, inSeveral);
    const slack = most - minCard(whole);
    for (let position = 1; position < variables.length; position++) {
      if (isScratchCrowded()) [inOne] = keepOnly(inOne);
      const x = variables[position];
      if (isDetermined(x)) continue;
      const high = upper(x);
      const atMost = maxCard(whole) - count(minus(required, high));
      if (!tighten(x, intersect(inOne, high), allowed, maxCard(x) - slack, atMost)) return FAILED;
    }
    return SLEEPING;
  }

  repost(rename: Renaming): boolean {
    const [whole, ...parts] = this.variables.map(rename);
    return postUnionOfAll(parts, whole);
  }
}

export function postUnionOfAll(sets: readonly Variable[], whole: Variable): boolean {
  const parts = [...new Set(sets)];
  if (parts.includes(whole)) return parts.every((x) => postSubset(x, whole));
  if (parts.length === 1) return postEqual(parts[0], whole);
  if (parts.length === 2) return postUnion(parts[0], parts[1], whole);
  const few = shortened(parts, postUnionOfAll);
  return few !== undefined && install(new UnionOfAll([whole, ...few], TRAITS));
}
