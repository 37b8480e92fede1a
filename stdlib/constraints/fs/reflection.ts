/** Reading what is known of a set so far, and waiting for more. */
import {
  complementRanges,
  intersectRanges,
  type Ranges,
  rangesContain,
  sizeOfRanges,
  valuesOf,
} from "../../../vm/constraints/integer/domain/index.ts";
import type { SetDomain } from "../../../vm/constraints/set/domain/index.ts";
import { SetValue } from "../../../vm/constraints/set/terms.ts";
import { ConstraintLimitError } from "../../../vm/interface/constraints.ts";
import {
  anything,
  boolean,
  defineFunction,
  defineProcedure,
  FALSE,
  foreign,
  integer,
  isSmall,
  isVariable,
  makeList,
  makePair,
  small,
  smallValue,
  TRUE,
  UNIT,
  type Word,
  waitFor,
  waitQuietlyFor,
} from "../../../vm/interface/primitives.ts";
import { raiseLimit } from "../fd/define.ts";
import { makeSpecification } from "../fd/specifications.ts";
import { domainOf, setArgument } from "./arguments.ts";

const LONGEST_LIST = 2 ** 24;

const PARTS = {
  lowerBound: ({ lower }: SetDomain): Ranges => lower,
  upperBound: ({ upper }: SetDomain): Ranges => upper,
  unknown: ({ lower, upper }: SetDomain): Ranges => intersectRanges(upper, complementRanges(lower)),
};

function defineReflection(name: string, read: (domain: SetDomain, path: string) => Word): void {
  const path = `FS.reflect.${name}`;
  defineFunction(path, [anything], (word) => read(domainOf(setArgument(path, [word], 1)), path));
}

function listElements(elements: Ranges, path: string): Word {
  const size = sizeOfRanges(elements);
  if (size <= LONGEST_LIST) return makeList(valuesOf(elements).map(small));
  return raiseLimit(
    path,
    new ConstraintLimitError(`a list of ${size} elements is too long; ask for ranges instead`),
  );
}

for (const [name, partOf] of Object.entries(PARTS)) {
  defineReflection(name, (domain) => makeSpecification(partOf(domain)));
  defineReflection(`${name}List`, (domain, path) => listElements(partOf(domain), path));
  defineReflection(`cardOf.${name}`, (domain) => small(sizeOfRanges(partOf(domain))));
}

defineReflection("card", ({ minCard, maxCard }) =>
  minCard === maxCard ? small(minCard) : makePair(small(minCard), small(maxCard)),
);

defineFunction("FS.isIn", [integer, anything], (element, word) => {
  const known = setArgument("FS.isIn", [element, word], 2);
  const { lower, upper } = domainOf(known);
  if (!isSmall(element) || !rangesContain(upper, smallValue(element))) return FALSE;
  return rangesContain(lower, smallValue(element)) ? TRUE : waitFor(known, true);
});

/** The elements that are known to be inside a set, or outside it. */
function decided(word: Word, inside: boolean): Ranges {
  const known = setArgument(inside ? "FS.monitorIn" : "FS.monitorOut", [word], 1);
  const { lower, upper } = domainOf(known);
  return inside ? lower : complementRanges(upper);
}

defineFunction("Boot.decidedElements", [anything, boolean], (word, inside) =>
  SetValue.make(decided(word, inside)),
);

/** Waits until the set is determined, or more is decided than `seen`, or the stream is bound. */
defineProcedure(
  "Boot.awaitElements",
  [anything, boolean, foreign(SetValue), anything],
  (word, inside, seen, stream) => {
    if (!isVariable(word) || !isVariable(stream)) return UNIT;
    if (sizeOfRanges(decided(word, inside)) > sizeOfRanges(seen)) return UNIT;
    waitQuietlyFor(stream);
    return waitQuietlyFor(word, true);
  },
);
