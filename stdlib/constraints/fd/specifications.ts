/** Sets of integers as Oz terms: `3`, `1#9`, a list of those, or `compl(…)` of any of them. */
import {
  complementRanges,
  pairsOf,
  type Ranges,
  rangesFromPairs,
  SUP,
} from "../../../vm/constraints/integer/domain/index.ts";
import { isDomainValue } from "../../../vm/interface/constraints.ts";
import {
  atom,
  demand,
  demandList,
  fieldAt,
  hasShape,
  isCons,
  isInt,
  makeList,
  makePair,
  NIL,
  PAIR_SHAPE,
  small,
  smallValue,
  tupleShape,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { WrongArgument } from "./define.ts";

const COMPLEMENT = tupleShape(atom("compl"), 1);

function demandBound(word: Word): number {
  const bound = demand(word);
  if (isDomainValue(bound)) return smallValue(bound);
  throw new WrongArgument(
    isInt(bound)
      ? `a domain holds integers from 0 to ${SUP}`
      : "a domain is written 3, 1#9, [1 3 5#7] or compl(1#9)",
  );
}

function demandRange(word: Word): [number, number] {
  const range = demand(word);
  if (!hasShape(range, PAIR_SHAPE)) return [demandBound(range), demandBound(range)];
  return [demandBound(fieldAt(range, 0)), demandBound(fieldAt(range, 1))];
}

function demandUnion(union: Word): Ranges | undefined {
  if (isCons(union) || union === NIL) {
    const items = demandList(union);
    return items && rangesFromPairs(items.map(demandRange));
  }
  const range = demandRange(union);
  return range[0] <= range[1] ? range : [];
}

/** Waits until the term is ground. For a wrong one it gives undefined or throws a WrongArgument. */
export function demandSpecification(word: Word): Ranges | undefined {
  const whole = demand(word);
  if (!hasShape(whole, COMPLEMENT)) return demandUnion(whole);
  const excluded = demandUnion(demand(fieldAt(whole, 0)));
  return excluded && complementRanges(excluded);
}

/** As in `[1#5 7]`. */
export function makeSpecification(ranges: Ranges): Word {
  return makeList(
    pairsOf(ranges).map(([low, high]) => (low === high ? small(low) : makePair(small(low), small(high)))),
  );
}
