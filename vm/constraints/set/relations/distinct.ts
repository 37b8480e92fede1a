import { newConstant } from "../../integer/domain/index.ts";
import { hasRepeats, SHORT_VECTOR } from "../../integer/support/vectors.ts";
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
  type Elements,
  isDetermined,
  LARGEST_CARD,
  limitCard,
  lower,
  lowerSize,
  ON_CHANGE,
  toRanges,
  upper,
  upperSize,
} from "../domain/index.ts";
import { postReifiedEqual } from "./equal.ts";

const keyOf = (set: Elements): string => toRanges(set).join();

/** No two of many sets are equal. As in a pair, a set cannot be one of its bounds if another set is that. */
class LongDistinct extends Propagator {
  propagate(): Status {
    const open = this.variables.filter((x) => !isDetermined(x));
    const taken = new Set(this.variables.filter(isDetermined).map((x) => keyOf(lower(x))));
    if (taken.size + open.length < this.variables.length) return FAILED;
    for (const x of taken.size > 0 ? open : []) {
      clearScratch();
      const fewest = taken.has(keyOf(lower(x))) ? lowerSize(x) + 1 : 0;
      if (!limitCard(x, fewest, taken.has(keyOf(upper(x))) ? upperSize(x) - 1 : LARGEST_CARD)) return FAILED;
    }
    return open.length === 0 ? ENTAILED : SLEEPING;
  }

  repost(rename: Renaming): boolean {
    return postDistinct(this.variables.map(rename));
  }
}

/** No two are equal. */
export function postDistinct(sets: readonly Variable[]): boolean {
  if (sets.length > SHORT_VECTOR)
    return !hasRepeats(sets) && install(new LongDistinct(sets, { cost: COST_LINEAR, wakeOn: ON_CHANGE }));
  const no = newConstant(0);
  return sets.every((x, position) => sets.slice(position + 1).every((y) => postReifiedEqual(x, y, no)));
}
