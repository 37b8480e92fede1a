/** Reading the current domain of a variable, and waiting for it to change. */
import {
  ABOVE_ALL,
  BELOW_ALL,
  max,
  middleValue,
  min,
  nextValue,
  previousValue,
  readDomain,
  size,
} from "../../../vm/constraints/integer/domain/index.ts";
import {
  inspect,
  integers,
  isDomainValue,
  subscriberCount,
  type Variable,
  waitForDomain,
} from "../../../vm/interface/constraints.ts";
import {
  anything,
  defineFunction,
  FALSE,
  interrupt,
  isVariable,
  makeList,
  NIL,
  raiseFailure,
  raiseTypeError,
  small,
  smallInteger,
  smallValue,
  TRUE,
  type Word,
  waiterCount,
  waitFor,
} from "../../../vm/interface/primitives.ts";
import { demandKinded, variable } from "./arguments.ts";
import { makeSpecification } from "./specifications.ts";

function demandFirst(path: string, word: Word, second?: number): Word {
  if (isDomainValue(word) || integers.has(word)) return word;
  demandKinded(word, waitForDomain);
  return interrupt(
    raiseTypeError(path, second === undefined ? [word] : [word, small(second)], variable.expected, 1),
  );
}

function defineReflection(
  name: string,
  ofValue: (value: Word) => Word,
  read: (x: Variable, term: Word) => Word,
): void {
  const path = `FD.reflect.${name}`;
  defineFunction(path, [anything], (word) => {
    const known = demandFirst(path, word);
    return isVariable(known) ? read(inspect(known), known) : ofValue(known);
  });
}

/** Cell by cell, so that a domain too large for a list ends at the machine's memory limit. */
function listOfValues(x: Variable): Word {
  let list = NIL;
  for (let value = max(x); value !== BELOW_ALL; value = previousValue(x, value - 1))
    list = makeList([small(value)], list);
  return list;
}

const itself = (value: Word): Word => value;
const alone = (value: Word): Word => makeList([value]);

defineReflection("min", itself, (x) => small(min(x)));
defineReflection("max", itself, (x) => small(max(x)));
defineReflection("mid", itself, (x) => small(middleValue(x)));
defineReflection(
  "size",
  () => small(1),
  (x) => small(size(x)),
);
defineReflection(
  "width",
  () => small(0),
  (x) => small(max(x) - min(x)),
);
defineReflection("dom", alone, (x) => makeSpecification(readDomain(x)));
defineReflection("domList", alone, listOfValues);
defineReflection(
  "nbSusps",
  () => small(0),
  (x, term) => small(subscriberCount(x) + waiterCount(term)),
);

defineFunction("FD.reflect.nextLarger", [anything, smallInteger], (word, bound) => {
  const known = demandFirst("FD.reflect.nextLarger", word, bound);
  const next = isVariable(known) ? nextValue(inspect(known), bound + 1) : smallValue(known);
  return next > bound && next !== ABOVE_ALL ? small(next) : raiseFailure();
});

defineFunction("FD.reflect.nextSmaller", [anything, smallInteger], (word, bound) => {
  const known = demandFirst("FD.reflect.nextSmaller", word, bound);
  const next = isVariable(known) ? previousValue(inspect(known), bound - 1) : smallValue(known);
  return next < bound && next !== BELOW_ALL ? small(next) : raiseFailure();
});

/** `decide` gives undefined while the domain leaves the answer open. */
function defineWatch(
  name: string,
  decide: (limit: number, low: number, high: number, count: number) => boolean | undefined,
): void {
  const path = `FD.watch.${name}`;
  defineFunction(path, [anything, smallInteger], (word, limit) => {
    const known = demandFirst(path, word, limit);
    // As in Mozart.
    if (limit < 0) return FALSE;
    const x = isVariable(known) ? inspect(known) : undefined;
    const answer =
      x === undefined
        ? decide(limit, smallValue(known), smallValue(known), 1)
        : decide(limit, min(x), max(x), size(x));
    return answer === undefined ? waitFor(known, true) : answer ? TRUE : FALSE;
  });
}

defineWatch("min", (limit, low, high) => (low > limit || high <= limit ? low > limit : undefined));
defineWatch("max", (limit, low, high) => (high < limit || low >= limit ? high < limit : undefined));
defineWatch("size", (limit, _low, _high, count) => (count < limit || limit <= 1 ? count < limit : undefined));

defineFunction("Boot.isAwaited", [anything], (word) =>
  isVariable(word) && waiterCount(word) > 0 ? TRUE : FALSE,
);
