import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { postCardinality } from "../../vm/constraints/integer/counting/cardinality.ts";
import { postCount } from "../../vm/constraints/integer/counting/count.ts";
import { postDistinctBounds } from "../../vm/constraints/integer/distinct/bounds.ts";
import { postDistinctDomain } from "../../vm/constraints/integer/distinct/domain.ts";
import {
  fix,
  isFixed,
  min,
  newInteger,
  readDomain,
  remove,
  SUP,
  setMax,
} from "../../vm/constraints/integer/domain/index.ts";
import { postConstantElement } from "../../vm/constraints/integer/element/constants.ts";
import { postElement } from "../../vm/constraints/integer/element/variables.ts";
import { postCircuit } from "../../vm/constraints/integer/permutation/circuit.ts";
import { postInverse } from "../../vm/constraints/integer/permutation/inverse.ts";
import { postLexicalOrder } from "../../vm/constraints/integer/relations/lexical.ts";
import { postTable } from "../../vm/constraints/integer/table/compact-table.ts";
import { propagate, resetStore } from "../../vm/constraints/kernel/index.ts";
import { checkConstraint, upTo } from "../constraints/harness.ts";

const times = <Item>(count: number, item: Item) => Array.from({ length: count }, () => item);
const allDiffer = (values: number[]) => new Set(values).size === values.length;
const occurrences = (values: number[], value: number) => values.filter((other) => other === value).length;

/** Values for each form of domain: tiny, across a word's end, a bit set, and a list of ranges. */
const SPREADS = [upTo(4), [29, 30, 31, 32, 33], [0, 31, 32, 64, 200], [0, 7, 1024, 70_000, SUP]];
const spread = fc.constantFrom(...SPREADS);

describe("distinct", () => {
  const subsets = (values: number[]) =>
    fc.array(fc.subarray(values, { minLength: 2, maxLength: 4 }), { maxLength: 5, size: "max" });

  test("by matching is domain consistent", () => {
    checkConstraint(
      spread.chain(subsets).map((universes) => ({
        universes,
        post: postDistinctDomain,
        holds: allDiffer,
        consistency: "domain",
      })),
      500,
    );
  });

  test("by Hall intervals is bounds consistent", () => {
    checkConstraint(
      subsets(upTo(5)).map((universes) => ({
        universes,
        post: postDistinctBounds,
        holds: allDiffer,
        consistency: "bounds",
      })),
      200,
    );
  });

  test.each([
    ["matching", postDistinctDomain, [0, 99, 150, SUP]],
    ["Hall intervals", postDistinctBounds, [0, SUP]],
  ])("by %s copes with many variables and whole domains", (_, post, wholeDomain) => {
    resetStore();
    const crowd = upTo(49).map(() => newInteger(100, 149));
    const [near, whole] = [newInteger(100, 150), newInteger(0, SUP)];
    expect(post([whole, ...crowd, near]) && propagate()).toBe(true);
    expect(readDomain(near)).toEqual([150, 150]);
    expect(readDomain(whole)).toEqual(wholeDomain.map((bound) => (bound === 150 ? 151 : bound)));
    expect(post([...crowd, newInteger(100, 149)]) && propagate()).toBe(false);
  });

  test("by matching fills all 32 values of a word, and no more", () => {
    resetStore();
    const crowd = upTo(31).map(() => newInteger(5, 36));
    const other = newInteger(0, 40);
    expect(postDistinctDomain([...crowd, other]) && propagate()).toBe(true);
    expect(readDomain(other)).toEqual([0, 4, 37, 40]);
    expect(postDistinctDomain([...crowd, newInteger(5, 36)]) && propagate()).toBe(false);
  });
});

test.each([
  ["atMost", (count: number, limit: number) => count <= limit],
  ["atLeast", (count: number, limit: number) => count >= limit],
  ["exactly", (count: number, limit: number) => count === limit],
] as const)("%s is domain consistent", (counting, compare) => {
  checkConstraint(
    fc.tuple(fc.nat(4), fc.integer({ min: -1, max: 3 })).map(([length, value]) => ({
      universes: [upTo(4), ...times(length, upTo(2))],
      post: ([limit, ...items]) => postCount(limit, items, value, counting),
      holds: ([limit, ...items]) => compare(occurrences(items, value), limit),
      consistency: "domain",
    })),
  );
});

test("counting goes beyond a word of items", () => {
  resetStore();
  const items = upTo(69).map(() => newInteger(0, 2));
  const count = newInteger(0, SUP);
  expect(
    postCount(count, items, 1, "exactly") && fix(items[69], 1) && remove(items[40], 1) && propagate(),
  ).toBe(true);
  expect(readDomain(count)).toEqual([1, 69]);
  expect(fix(count, 69) && propagate()).toBe(true);
  expect(items.filter(isFixed).map(min)).toEqual(times(69, 1));
});

describe("cardinality", () => {
  test("is domain consistent with the bounds of its counts", () => {
    const limit = fc.tuple(fc.nat(2), fc.nat(2)).map(([low, more]) => [low, low + more]);
    checkConstraint(
      fc
        .tuple(
          fc.shuffledSubarray([0, 2, 3, 900]),
          fc.array(limit, { minLength: 4, maxLength: 4 }),
          fc.nat(4),
        )
        .map(([values, limits, length]) => ({
          universes: times(length, [0, 1, 2, 3, 900]),
          post: (items) =>
            postCardinality(
              items,
              values,
              values.map((_, at) => newInteger(...limits[at])),
            ),
          holds: (items) =>
            values.every(
              (value, at) =>
                occurrences(items, value) >= limits[at][0] && occurrences(items, value) <= limits[at][1],
            ),
          consistency: "domain",
        })),
      300,
    );
  });

  test("finds its counts", () => {
    checkConstraint({
      universes: [upTo(3), upTo(3), ...times(3, upTo(2))],
      post: ([twos, zeros, ...items]) => postCardinality(items, [2, 0], [twos, zeros]),
      holds: ([twos, zeros, ...items]) => occurrences(items, 2) === twos && occurrences(items, 0) === zeros,
      consistency: "checking",
    });
  });
});

describe("element", () => {
  test("of integers is domain consistent", () => {
    checkConstraint(
      spread.chain((values) =>
        fc.array(fc.constantFrom(...values, -1, 2 ** 32 + 1), { maxLength: 6 }).map((items) => ({
          universes: [upTo(7), values],
          post: ([index, result]) => postConstantElement(index, items, result),
          holds: ([index, result]) => items[index - 1] === result,
          consistency: "domain",
          aliasedConsistency: "domain",
        })),
      ),
    );
  });

  test("of variables is domain consistent", () => {
    checkConstraint(
      spread.map((values) => ({
        universes: [upTo(4), values, ...times(3, values.slice(1))],
        post: ([index, result, ...items]) => postElement(index, items, result),
        holds: ([index, result, ...items]) => items[index - 1] === result,
        consistency: "domain",
      })),
    );
  });
});

describe("table", () => {
  test("is domain consistent", () => {
    const tables = fc.tuple(spread, fc.integer({ min: 1, max: 4 })).chain(([values, arity]) =>
      fc
        .array(fc.tuple(...times(arity, fc.constantFrom(...values, -3))), { maxLength: 150, size: "max" })
        .map((rows) => {
          const listed = new Set(rows.map(String));
          return {
            universes: times(arity, values),
            post: (variables) => postTable(variables, rows),
            holds: (row) => listed.has(String(row)),
            consistency: "domain",
            aliasedConsistency: "domain",
          };
        }),
    );
    checkConstraint(tables, 250);
  });

  test("is domain consistent while it has many rows", () => {
    const tables = fc.tuple(spread, fc.integer({ min: 2, max: 4 })).map(([values, modulus]) => {
      const holds = ([a, b, c, d]) =>
        (a !== b || c > a) && (a > b || c !== values[0]) && (a + b + c + d) % modulus !== 0;
      const rows = values.flatMap((a) =>
        values.flatMap((b) => values.flatMap((c) => values.map((d) => [a, b, c, d]))),
      );
      return {
        universes: times(4, values),
        post: (variables) => postTable(variables, rows.filter(holds)),
        holds,
        consistency: "domain",
      };
    });
    checkConstraint(tables, 40);
  });

  test("works row by row when its bit sets would be too large", () => {
    resetStore();
    const rows = upTo(19_999).map((row) => [row, (row * 7) % 20_000, row % 3]);
    const [x, y, z] = times(3, 0).map(() => newInteger(0, SUP));
    expect(postTable([x, y, z], rows) && setMax(x, 5) && remove(z, 1) && propagate()).toBe(true);
    expect(readDomain(y)).toEqual([0, 0, 14, 14, 21, 21, 35, 35]);
    expect(fix(y, 35) && propagate()).toBe(true);
    expect([x, z].map(readDomain)).toEqual([
      [5, 5],
      [2, 2],
    ]);
  });
});

describe("circuit", () => {
  function isTour(successors: number[]) {
    let node = 1;
    const visited = successors.map(() => (node = successors[node - 1]));
    return (
      visited.every((other) => other >= 1 && other <= successors.length) && allDiffer(visited) && node === 1
    );
  }

  test("has the tours as its solutions", () => {
    checkConstraint(
      fc.nat(5).map((length) => ({
        universes: times(length, length < 4 ? upTo(4) : upTo(length, 1)),
        post: postCircuit,
        holds: isTour,
        consistency: "checking",
      })),
      250,
    );
  });

  test("keeps a path open, and sees when the graph falls apart", () => {
    resetStore();
    const tour = times(5, 0).map(() => newInteger(0, SUP));
    expect(postCircuit(tour) && fix(tour[0], 2) && fix(tour[1], 3) && propagate()).toBe(true);
    expect(readDomain(tour[2])).toEqual([4, 5]);
    const halves = upTo(7).map((node) => (node < 4 ? newInteger(1, 4) : newInteger(5, 8)));
    expect(postCircuit(halves) && propagate()).toBe(false);
  });
});

describe("inverse", () => {
  test("is domain consistent", () => {
    checkConstraint(
      fc.nat(3).map((length) => ({
        universes: times(2 * length, length < 3 ? upTo(3) : upTo(3, 1)),
        post: (all) => postInverse(all.slice(0, length), all.slice(length)),
        holds: (all) =>
          all.slice(0, length).every((other, at) => other >= 1 && all[length + other - 1] === at + 1),
        consistency: "domain",
      })),
      250,
    );
  });

  test("undoes a permutation of more than a word of values", () => {
    resetStore();
    const [forward, backward] = times(2, 0).map(() => upTo(69).map(() => newInteger(0, SUP)));
    expect(postInverse(forward, backward) && propagate()).toBe(true);
    expect(forward.every((x, at) => fix(x, ((at + 1) % 70) + 1)) && propagate()).toBe(true);
    expect(backward.every(isFixed)).toBe(true);
    expect(backward.map(min)).toEqual([70, ...upTo(69, 1)]);
  });
});

test("lex is domain consistent", () => {
  checkConstraint(
    fc.tuple(fc.nat(3), fc.boolean()).map(([length, isStrict]) => ({
      universes: times(2 * length, upTo(2)),
      post: (all) => postLexicalOrder(all.slice(0, length), all.slice(length), isStrict),
      holds: (all) => {
        const [left, right] = [all.slice(0, length).join(), all.slice(length).join()];
        return isStrict ? left < right : left <= right;
      },
      consistency: "domain",
    })),
    300,
  );
});
