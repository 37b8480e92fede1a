import { expect, test } from "vitest";
import { newConstant } from "../../vm/constraints/integer/domain/index.ts";
import { propagate, resetStore, type Variable } from "../../vm/constraints/kernel/index.ts";
import { newSetConstant, setKind, setsBetween } from "../../vm/constraints/set/domain/index.ts";
import { postCardinality } from "../../vm/constraints/set/integers/cardinality.ts";
import { postConvex } from "../../vm/constraints/set/integers/convex.ts";
import { postMember } from "../../vm/constraints/set/integers/member.ts";
import { postMembers } from "../../vm/constraints/set/integers/members.ts";
import { type Part, postRanks } from "../../vm/constraints/set/integers/ranks.ts";
import { postSequence } from "../../vm/constraints/set/integers/sequence.ts";
import { postDifference } from "../../vm/constraints/set/operations/difference.ts";
import { postIntersection } from "../../vm/constraints/set/operations/intersection.ts";
import { postIntersectionOfAll } from "../../vm/constraints/set/operations/intersection-of-all.ts";
import { postPartition } from "../../vm/constraints/set/operations/partition.ts";
import { postUnion } from "../../vm/constraints/set/operations/union.ts";
import { postUnionOfAll } from "../../vm/constraints/set/operations/union-of-all.ts";
import { postDisjoint } from "../../vm/constraints/set/relations/disjoint.ts";
import { postDistinct } from "../../vm/constraints/set/relations/distinct.ts";
import { postEqual, postReifiedEqual } from "../../vm/constraints/set/relations/equal.ts";
import { postSelection } from "../../vm/constraints/set/relations/selection.ts";
import { postSubset } from "../../vm/constraints/set/relations/subset.ts";
import { type Constraint, checkSetConstraint, type Sort, type Value } from "./harness.ts";

const times = (count: number, sort: Sort): Sort[] => Array(count).fill(sort);
const same = (left: Value, right: Value) => `${left}` === `${right}`;
const sorted = (elements: Value) => elements.toSorted((left, right) => left - right);
const unionOf = (sets: Value[]) => sorted([...new Set(sets.flat())]);
const commonTo = (sets: Value[]) => sets[0].filter((element) => sets.every((set) => set.includes(element)));
const ascends = (elements: Value) => elements.every((element, at) => at === 0 || elements[at - 1] < element);

const onBounds = (sets: number, post: Constraint["post"], holds: Constraint["holds"]): Constraint => ({
  sorts: times(sets, "set"),
  post,
  holds,
  exact: "without cardinalities",
});

const membership = (truth: number): Constraint => ({
  sorts: ["element", "set"],
  post: ([d, x]) => postMember(d, x, newConstant(truth)),
  holds: ([[d], x]) => +x.includes(d) === truth,
  exact: "without cardinalities",
});

const ranks = (count: number, part: Part): Constraint => ({
  sorts: ["set", ...times(count, "element")],
  post: ([x, ...ranked]) => postRanks(x, ranked, part),
  holds: ([x, ...ranked]) =>
    same(
      ranked.flat(),
      { least: x.slice(0, count), greatest: x.slice(Math.max(0, x.length - count)), all: x }[part],
    ),
  exact: count <= 1 ? "without cardinalities" : undefined,
});

const constraints: Record<string, Constraint> = {
  subset: onBounds(
    2,
    ([x, y]) => postSubset(x, y),
    ([x, y]) => same(commonTo([x, y]), x),
  ),
  equal: {
    ...onBounds(
      2,
      ([x, y]) => postEqual(x, y),
      ([x, y]) => same(x, y),
    ),
    exact: "always",
  },
  distinct: onBounds(2, postDistinct, ([x, y]) => !same(x, y)),
  "distinct 3": {
    sorts: times(3, "set"),
    post: postDistinct,
    holds: (sets) => new Set(sets.map(String)).size === 3,
  },
  union: onBounds(
    3,
    ([x, y, z]) => postUnion(x, y, z),
    ([x, y, z]) => same(unionOf([x, y]), z),
  ),
  intersection: onBounds(
    3,
    ([x, y, z]) => postIntersection(x, y, z),
    ([x, y, z]) => same(commonTo([x, y]), z),
  ),
  difference: onBounds(
    3,
    ([x, y, z]) => postDifference(x, y, z),
    ([x, y, z]) =>
      same(
        x.filter((element) => !y.includes(element)),
        z,
      ),
  ),
  "reified equal": {
    sorts: ["set", "set", "truth"],
    post: ([x, y, control]) => postReifiedEqual(x, y, control),
    holds: ([x, y, [control]]) => +same(x, y) === control,
    exact: "without cardinalities",
  },
  selection: {
    sorts: ["set", "value", "truth"],
    post: ([x, value, control]) => postSelection(x, value, control),
    holds: ([x, value, [control]]) => same(x, control === 1 ? value : []),
    exact: "always",
  },
  cardinality: {
    sorts: ["set", "count"],
    post: ([x, d]) => postCardinality(x, d),
    holds: ([x, [d]]) => x.length === d,
    exact: "always",
  },
  include: membership(1),
  exclude: membership(0),
  "reified include": {
    sorts: ["element", "set", "truth"],
    post: ([d, x, control]) => postMember(d, x, control),
    holds: ([[d], x, [control]]) => +x.includes(d) === control,
    exact: "without cardinalities",
  },
  members: {
    sorts: ["set", ...times(3, "truth")],
    post: ([x, ...controls], elements) => postMembers([elements[3], elements[0], elements[2]], x, controls),
    holds: ([x, ...controls], elements) =>
      same(
        controls.flat(),
        [3, 0, 2].map((at) => +x.includes(elements[at])),
      ),
    exact: "without cardinalities",
  },
  convex: {
    sorts: ["set"],
    post: ([x]) => postConvex(x),
    holds: ([x]) => x.every((element, at) => element === x[0] + at),
    exact: "always",
  },
};

for (const count of [0, 1, 2, 3]) {
  const wholeFirst = (
    post: (parts: Variable[], whole: Variable) => boolean,
    result: (parts: Value[]) => Value,
  ) =>
    onBounds(
      count + 1,
      ([whole, ...parts]) => post(parts, whole),
      ([whole, ...parts]) => same(result(parts), whole),
    );
  constraints[`union of ${count}`] = wholeFirst(postUnionOfAll, unionOf);
  constraints[`partition in ${count}`] = wholeFirst(postPartition, (parts) => sorted(parts.flat()));
  if (count > 0) constraints[`intersection of ${count}`] = wholeFirst(postIntersectionOfAll, commonTo);
  constraints[`disjoint ${count + 1}`] = onBounds(count + 1, postDisjoint, (sets) =>
    ascends(sorted(sets.flat())),
  );
  constraints[`sequence of ${count + 1}`] = onBounds(count + 1, postSequence, (sets) => ascends(sets.flat()));
  for (const part of ["least", "greatest", "all"] as const)
    constraints[`${part} ${count}`] = ranks(count, part);
}

test.each(Object.entries(constraints))("%s agrees with brute force", (_, constraint) => {
  checkSetConstraint(constraint);
});

const between = (high: number, minCard: number, maxCard: number) =>
  setKind.create({ lower: [], upper: [1, high], minCard, maxCard });

test.each([
  ["intersection", () => postIntersection(between(6, 4, 4), between(6, 4, 4), between(6, 0, 1))],
  ["union", () => postUnion(between(9, 2, 2), between(9, 3, 3), between(9, 6, 9))],
  ["difference", () => postDifference(between(9, 5, 5), between(9, 0, 2), between(9, 0, 2))],
  ["subset", () => postSubset(between(9, 4, 9), between(9, 0, 3))],
  ["disjoint", () => postDisjoint([between(100, 40, 50), between(100, 40, 50), between(100, 21, 50)])],
  ["partition", () => postPartition([between(9, 2, 2), between(9, 2, 2)], between(9, 5, 9))],
  [
    "union of all",
    () => postUnionOfAll([between(9, 0, 2), between(9, 0, 2), between(9, 0, 2)], between(9, 7, 9)),
  ],
  ["sequence", () => postSequence([between(1000, 600, 700), between(1000, 401, 700)])],
])("%s fails by counting alone", (_, post) => {
  resetStore();
  expect(post()).toBe(true);
  expect(propagate()).toBe(false);
});

test("a constraint on more ragged sets than the scratch area holds", () => {
  resetStore();
  const spread = (from: number, width = 0) =>
    Array.from({ length: 400 }, (_, at) => [from + 64 * at, from + 64 * at + width]).flat();
  const [first, second] = [0, 1].map((from) => setKind.create(setsBetween([], spread(from))));
  const others = Array.from({ length: 1000 }, () => setKind.create(setsBetween([], spread(2))));
  expect(postPartition([first, ...others, second], newSetConstant(spread(0, 2))) && propagate()).toBe(true);
  expect([first, second].map((x) => setKind.read(x).lower)).toEqual([spread(0), spread(1)]);
  expect(setKind.read(others[999])).toEqual(setsBetween([], spread(2)));
});
