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
  ABOVE_ALL,
  BELOW_ALL,
  endOfRun,
  isFixed,
  max,
  min,
  narrow,
  narrowToVariable,
  nextValue,
  ON_DOMAIN,
  overlaps,
  pairsOf,
  rangesFromPairs,
  readDomain,
  remove,
  removeRange,
  setBounds,
  size,
  valuesOf,
} from "../domain/index.ts";
import { postEqual } from "../relations/equal.ts";
import { SHORT_VECTOR } from "../support/vectors.ts";
import { postConstantElement } from "./constants.ts";

/** result = items[index - 1], domain consistent. */
class VariableElement extends Propagator {
  constructor(
    private readonly index: Variable,
    private readonly items: readonly Variable[],
    private readonly result: Variable,
  ) {
    super([index, result, ...items], { cost: COST_LINEAR, wakeOn: ON_DOMAIN, idempotent: true });
  }

  propagate(): Status {
    const { index, items, result } = this;
    for (let at = min(index); at !== ABOVE_ALL; at = nextValue(index, at + 1)) {
      if (!overlaps(result, items[at - 1], 0) && !remove(index, at)) return FAILED;
    }
    if (!isFixed(index)) return this.keepUnion() ? SLEEPING : FAILED;
    const item = items[min(index) - 1];
    if (!narrowToVariable(result, item, 0) || !narrowToVariable(item, result, 0)) return FAILED;
    return isFixed(result) ? ENTAILED : SLEEPING;
  }

  /** Keeps the values of the result that one of the possible items has. */
  private keepUnion(): boolean {
    const { index, items, result } = this;
    if (size(index) > SHORT_VECTOR) {
      const possible = valuesOf(readDomain(index));
      return narrow(result, rangesFromPairs(possible.flatMap((at) => pairsOf(readDomain(items[at - 1])))));
    }
    for (let value = min(result); value !== ABOVE_ALL; ) {
      let nearest = ABOVE_ALL;
      let covered = BELOW_ALL;
      for (let at = min(index); at !== ABOVE_ALL && covered < max(result); at = nextValue(index, at + 1)) {
        const next = nextValue(items[at - 1], value);
        nearest = Math.min(nearest, next);
        if (next === value) covered = Math.max(covered, endOfRun(items[at - 1], value));
      }
      if (!removeRange(result, value, nearest - 1)) return false;
      value = nextValue(result, Math.max(nearest, covered + 1));
    }
    return true;
  }

  repost(rename: Renaming): boolean {
    return postElement(rename(this.index), this.items.map(rename), rename(this.result));
  }
}

export function postElement(index: Variable, items: readonly Variable[], result: Variable): boolean {
  if (items.every(isFixed)) return postConstantElement(index, items.map(min), result);
  if (!setBounds(index, 1, items.length)) return false;
  if (isFixed(index)) return postEqual(items[min(index) - 1], result);
  return install(new VariableElement(index, items, result));
}
