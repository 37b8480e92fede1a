/**
 * The propagators of FS. A store never frees a word, so where programs compute with set values, as with any
 * other data, the answer is found without one.
 */

import {
  complementRanges,
  FULL_RANGE,
  intersectRanges,
  newConstant,
  pairsOf,
  type Ranges,
  rangesFromPairs,
  sizeOfRanges,
} from "../../../vm/constraints/integer/domain/index.ts";
import { newSetConstant } from "../../../vm/constraints/set/domain/index.ts";
import { postCardinality } from "../../../vm/constraints/set/integers/cardinality.ts";
import { postConvex } from "../../../vm/constraints/set/integers/convex.ts";
import { postMember } from "../../../vm/constraints/set/integers/member.ts";
import { postMembers } from "../../../vm/constraints/set/integers/members.ts";
import { type Part, postRanks } from "../../../vm/constraints/set/integers/ranks.ts";
import { postSequence } from "../../../vm/constraints/set/integers/sequence.ts";
import { postDifference } from "../../../vm/constraints/set/operations/difference.ts";
import { shortened } from "../../../vm/constraints/set/operations/groups.ts";
import { postIntersectionOfAll } from "../../../vm/constraints/set/operations/intersection-of-all.ts";
import { postPartition } from "../../../vm/constraints/set/operations/partition.ts";
import { postUnionOfAll } from "../../../vm/constraints/set/operations/union-of-all.ts";
import { postDisjoint } from "../../../vm/constraints/set/relations/disjoint.ts";
import { postDistinct } from "../../../vm/constraints/set/relations/distinct.ts";
import { postReifiedEqual } from "../../../vm/constraints/set/relations/equal.ts";
import { postSelection } from "../../../vm/constraints/set/relations/selection.ts";
import { postSubset } from "../../../vm/constraints/set/relations/subset.ts";
import { SetValue } from "../../../vm/constraints/set/terms.ts";
import { conclude, openStore, type Variable } from "../../../vm/interface/constraints.ts";
import { deref, isSmall, mustTell, small, smallValue, type Word } from "../../../vm/interface/primitives.ts";
import {
  variableFor as integerFor,
  natural,
  naturalVector,
  output,
  outputVector,
  plain,
  variable,
} from "../fd/arguments.ts";
import { checkSameLength, defineConstraint, defineOnStore } from "../fd/define.ts";
import { set, setValue, setVector, valuesOf, variableFor, variablesFor } from "./arguments.ts";
import { tellBounds, tellCard, tellValue } from "./domains.ts";

/** Integer arguments as terms, for constraints that may do without a store variable. */
const operand = plain(variable.expected, variable.check);
const outputOperand = plain(output.expected, output.check);

function operation(
  evaluate: (values: Ranges[]) => Ranges,
  post: (operands: Variable[], result: Variable) => boolean,
): (operands: Word[], result: Word) => boolean {
  return (operands, result) => {
    const values = valuesOf(operands);
    if (values !== undefined) return tellValue(evaluate(values), result);
    const [last, ...others] = variablesFor([result, ...operands]);
    return post(others, last);
  };
}

const subtractRanges = (left: Ranges, right: Ranges): Ranges =>
  intersectRanges(left, complementRanges(right));

const union = operation((values) => rangesFromPairs(values.flatMap(pairsOf)), postUnionOfAll);
const intersection = operation((values) => values.reduce(intersectRanges, FULL_RANGE), postIntersectionOfAll);
const difference = operation(
  ([left, right]) => subtractRanges(left, right),
  ([x, y], z) => postDifference(x, y, z),
);
const complement = operation(
  ([value]) => complementRanges(value),
  ([x], y) => postPartition([x, y], newSetConstant(FULL_RANGE)),
);

defineConstraint("FS.union", [set, set, set], (x, y, z) => union([x, y], z));
defineConstraint("FS.unionN", [setVector, set], union);
defineConstraint("FS.intersect", [set, set, set], (x, y, z) => intersection([x, y], z));
defineConstraint("FS.intersectN", [setVector, set], intersection);
defineConstraint("FS.diff", [set, set, set], (x, y, z) => difference([x, y], z));
defineConstraint("FS.complIn", [set, set, set], (x, y, z) => difference([y, x], z));
defineConstraint("FS.compl", [set, set], (x, y) => complement([x], y));

defineConstraint("FS.partition", [setVector, set], (parts, whole) => {
  const [last, ...others] = variablesFor([whole, ...parts]);
  return postPartition(others, last);
});

function defineRelation(
  path: string,
  holds: (left: Ranges, right: Ranges) => boolean,
  post: (pair: Variable[]) => boolean,
): void {
  defineConstraint(path, [set, set], (...words) => {
    const values = valuesOf(words);
    return values === undefined ? post(variablesFor(words)) : holds(values[0], values[1]);
  });
}

const isPart = (left: Ranges, right: Ranges): boolean => subtractRanges(left, right).length === 0;

defineRelation("FS.subset", isPart, ([x, y]) => postSubset(x, y));
defineRelation("FS.subseteq", isPart, ([x, y]) => postSubset(x, y));
defineRelation("FS.disjoint", (left, right) => intersectRanges(left, right).length === 0, postDisjoint);
defineRelation("FS.distinct", (left, right) => !SetValue.traits.equals?.(left, right), postDistinct);
defineConstraint("FS.disjointN", [setVector], (words) => {
  const few = shortened(variablesFor(words), postPartition);
  return few !== undefined && postDisjoint(few);
});
defineConstraint("FS.distinctN", [setVector], (words) => postDistinct(variablesFor(words)));

defineConstraint("FS.include", [outputOperand, set], (d, x) =>
  isSmall(d)
    ? tellBounds([smallValue(d), smallValue(d)], FULL_RANGE, x)
    : postMember(integerFor(d), variableFor(x), newConstant(1)),
);

defineConstraint("FS.exclude", [operand, set], (d, x) =>
  isSmall(d)
    ? tellBounds([], complementRanges([smallValue(d), smallValue(d)]), x)
    : postMember(integerFor(d), variableFor(x), newConstant(0)),
);

function tellInteger(value: number, word: Word): true {
  mustTell(word, small(value));
  openStore();
  return true;
}

defineConstraint("FS.card", [set, outputOperand], (x, d) => {
  if (SetValue.is(deref(x))) return tellInteger(sizeOfRanges(SetValue.read(deref(x))), d);
  return isSmall(d)
    ? tellCard(smallValue(d), smallValue(d), x)
    : postCardinality(variableFor(x), integerFor(d));
});

function defineExtreme(path: string, part: Part, index: number): void {
  defineConstraint(path, [set, outputOperand], (x, d) => {
    if (!SetValue.is(deref(x))) return postRanks(variableFor(x), [integerFor(d)], part);
    const extreme = SetValue.read(deref(x)).at(index);
    return extreme !== undefined && tellInteger(extreme, d);
  });
}

defineExtreme("FS.int.min", "least", 0);
defineExtreme("FS.int.max", "greatest", -1);
defineConstraint("FS.int.minN", [set, outputVector], (x, ds) => postRanks(variableFor(x), ds, "least"));
defineConstraint("FS.int.maxN", [set, outputVector], (x, ds) => postRanks(variableFor(x), ds, "greatest"));
defineConstraint("FS.int.match", [set, outputVector], (x, ds) => postRanks(variableFor(x), ds, "all"));
defineConstraint("FS.int.convex", [set], (x) => postConvex(variableFor(x)));
defineConstraint("FS.int.seq", [setVector], (words) => postSequence(variablesFor(words)));

defineConstraint("FS.reified.isIn", [natural, set, output], (element, x, control) =>
  postMember(newConstant(element), variableFor(x), control),
);
defineConstraint("FS.reified.include", [variable, set, output], (d, x, control) =>
  postMember(d, variableFor(x), control),
);
defineConstraint("FS.reified.equal", [set, set, output], (first, second, control) => {
  const [x, y] = variablesFor([first, second]);
  return postReifiedEqual(x, y, control);
});

defineOnStore(
  "Boot.areIn",
  [naturalVector, set, outputVector],
  (elements, x, controls) => {
    checkSameLength(elements, controls, 3);
    return conclude(postMembers(elements, variableFor(x), controls));
  },
  "FS.reified.areIn",
);

/** The part of `FS.reified.bounds` that concerns the set. It also checks the other arguments. */
defineOnStore(
  "Boot.selectSet",
  [set, setValue, outputOperand, natural, output],
  (x, value, _d, _weight, control) => conclude(postSelection(variableFor(x), variableFor(value), control)),
  "FS.reified.bounds",
);
