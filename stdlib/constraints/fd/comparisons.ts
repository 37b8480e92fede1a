/**
 * A short way for `X \=: Value`, which a distributor written in Oz tells at every node, and for
 * `X <: Y + Offset`, which models have by the thousand. Neither needs a sum to be built and normalized.
 */

import { fix, remove, setMax, setMin } from "../../../vm/constraints/integer/domain/index.ts";
import { postDifference } from "../../../vm/constraints/integer/sums/post.ts";
import type { Relation } from "../../../vm/constraints/integer/sums/sum.ts";
import { conclude, integers, type Variable } from "../../../vm/interface/constraints.ts";
import {
  deref,
  head,
  isCons,
  isSmall,
  NIL,
  NONE,
  small,
  smallValue,
  tail,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { relationOf } from "./arguments.ts";
import { raiseLimit } from "./define.ts";

const MAX_TERMS = 4;
const PLUS = small(1);
const MINUS = small(-1);

const MIRRORED: Readonly<Record<Relation, Relation>> = {
  "=": "=",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

function compare(x: Variable, relation: Relation, value: number): boolean {
  switch (relation) {
    case "=":
      return fix(x, value);
    case "!=":
      return remove(x, value);
    case "<":
      return setMax(x, value - 1);
    case "<=":
      return setMax(x, value);
    case ">":
      return setMin(x, value + 1);
    case ">=":
      return setMin(x, value);
  }
}

/** `added - subtracted relation rest`, where one of the two may be NONE. */
function post(added: Word, subtracted: Word, relation: Relation, rest: number): boolean {
  if (subtracted === NONE) return compare(integers.local(added), relation, rest);
  if (added === NONE) return compare(integers.local(subtracted), MIRRORED[relation], 0 - rest);
  return postDifference(integers.local(added), integers.local(subtracted), rest, relation);
}

/** Takes the dereferenced arguments of `FD.sumC`. Gives undefined, and does nothing, unless they are of this kind. */
export function tellComparison(
  coefficients: Word,
  operands: Word,
  symbol: Word,
  right: Word,
): Word | undefined {
  if (!isSmall(right)) return undefined;
  let rest = smallValue(right);
  let added = NONE;
  let subtracted = NONE;
  let signs = coefficients;
  let words = operands;
  for (let count = 0; count < MAX_TERMS && isCons(signs) && isCons(words); count++) {
    const sign = deref(head(signs));
    const word = deref(head(words));
    if (sign !== PLUS && sign !== MINUS) return undefined;
    if (isSmall(word)) rest += sign === PLUS ? 0 - smallValue(word) : smallValue(word);
    else if (!integers.has(word) || (sign === PLUS ? added : subtracted) !== NONE) return undefined;
    else if (sign === PLUS) added = word;
    else subtracted = word;
    signs = deref(tail(signs));
    words = deref(tail(words));
  }
  const relation = relationOf(symbol);
  if (signs !== NIL || words !== NIL || added === subtracted || relation === undefined) return undefined;
  try {
    return conclude(post(added, subtracted, relation, rest));
  } catch (thrown) {
    return raiseLimit("FD.sumC", thrown);
  }
}
