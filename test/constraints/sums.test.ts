import fc from "fast-check";
import { expect, test } from "vitest";
import { postAbsolute, postReifiedAbsolute } from "../../vm/constraints/integer/distance/absolute.ts";
import { fix, newInteger, readDomain, SUP } from "../../vm/constraints/integer/domain/index.ts";
import { postReifiedCardinality, postReifiedDomains } from "../../vm/constraints/integer/reified/compound.ts";
import { postReifiedSum } from "../../vm/constraints/integer/reified/sum.ts";
import { postSum } from "../../vm/constraints/integer/sums/post.ts";
import { linearSum, renameSum } from "../../vm/constraints/integer/sums/sum.ts";
import { livePropagators, propagate, resetStore } from "../../vm/constraints/kernel/index.ts";
import { checkConstraint, upTo } from "./harness.ts";

const COMPARE = {
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};
const relations = fc.constantFrom(...Object.keys(COMPARE));
const small = fc.integer({ min: -4, max: 4 });
const constants = fc.integer({ min: -10, max: 10 });
const units = fc.constantFrom(-1, 1);
const huge = fc.tuple(small, fc.constantFrom(1, 2 ** 48), small).map(([a, b, c]) => a * b + c);

// The factors of these sums are positions among the arguments.
const linear = (coefficient, maxLength) =>
  fc
    .tuple(fc.array(coefficient, { minLength: 1, maxLength }), constants)
    .map(([coefficients, constant]) => linearSum(coefficients, upTo(coefficients.length - 1), constant));
const polynomial = (coefficient) =>
  fc.record({
    terms: fc.array(fc.record({ coefficient, factors: fc.array(fc.nat(2), { maxLength: 3 }) }), {
      maxLength: 3,
    }),
    constant: constants,
  });
const on = (sum, variables) => renameSum(sum, (position) => variables[position]);
const evaluate = (sum, values) =>
  sum.terms.reduce(
    (total, { coefficient, factors }) =>
      total + factors.reduce((product, position) => product * BigInt(values[position]), BigInt(coefficient)),
    BigInt(sum.constant),
  );
const absolute = (value) => (value < 0n ? -value : value);

function plain(sum, relation, arity, consistency) {
  return {
    sum,
    relation,
    universes: Array(arity).fill(upTo(4)),
    post: (variables) => postSum(on(sum, variables), relation),
    holds: (values) => COMPARE[relation](evaluate(sum, values), 0n),
    consistency,
  };
}

test("linear sums with unit coefficients are bounds consistent", () => {
  checkConstraint(
    fc
      .tuple(linear(units, 4), relations)
      .map(([sum, relation]) =>
        plain(sum, relation, sum.terms.length, relation === "=" ? "bounds" : "domain"),
      ),
    400,
  );
});

test("equations in two variables are bounds consistent, whatever their coefficients", () => {
  const coefficient = fc.oneof(fc.integer({ min: -7, max: 7 }), huge);
  checkConstraint(
    fc.tuple(coefficient, coefficient, fc.nat(6), fc.nat(6)).map(([a, b, x, y]) => ({
      ...plain(linearSum([a, b], [0, 1], 0 - (a * (x >> 1) + b * (y >> 1))), "=", 2, "bounds"),
      universes: [upTo(12), upTo(12)],
    })),
    300,
  );
});

test("linear inequalities and disequalities are domain consistent, also with coreferences", () => {
  checkConstraint(
    fc.tuple(linear(small, 3), relations).map(([sum, relation]) => {
      const consistency = relation === "=" ? "checking" : "domain";
      return { ...plain(sum, relation, sum.terms.length, consistency), aliasedConsistency: consistency };
    }),
    400,
  );
});

test.each([
  ["small", small],
  ["huge", huge],
])("sums of products with %s coefficients", (_, coefficient) => {
  checkConstraint(
    fc
      .tuple(polynomial(coefficient), relations)
      .map(([sum, relation]) => plain(sum, relation, 3, "checking")),
    300,
  );
});

test("reified sums", () => {
  checkConstraint(
    fc
      .tuple(fc.oneof(linear(units, 3), linear(small, 3), polynomial(small)), relations)
      .map(([sum, relation]) => ({
        sum,
        relation,
        universes: [upTo(3), upTo(3), upTo(3), upTo(2)],
        post: (variables) => postReifiedSum(on(sum, variables), relation, variables[3]),
        holds: (values) => values[3] === Number(COMPARE[relation](evaluate(sum, values), 0n)),
        consistency: "checking",
      })),
    300,
  );
});

test("reified comparisons of one or two variables are consistent", () => {
  checkConstraint(
    fc
      .tuple(fc.constantFrom([1, -1], [-1, 1], [2, 0]), small, relations)
      .map(([coefficients, constant, relation]) => ({
        universes: [upTo(5), upTo(5), upTo(1)],
        post: ([x, y, control]) =>
          postReifiedSum(linearSum(coefficients, [x, y], constant), relation, control),
        holds: ([x, y, control]) =>
          control === Number(COMPARE[relation](coefficients[0] * x + coefficients[1] * y + constant, 0)),
        consistency: relation === "=" || relation === "!=" ? "bounds" : "domain",
      })),
  );
});

test("absolute values, plain and reified", () => {
  checkConstraint(
    fc
      .tuple(fc.oneof(linear(small, 3), polynomial(small)), relations, fc.boolean())
      .map(([sum, relation, isReified]) => ({
        sum,
        relation,
        isReified,
        universes: [upTo(2), upTo(3), upTo(2), upTo(4), isReified ? upTo(1) : [1]],
        post: (variables) =>
          isReified
            ? postReifiedAbsolute(on(sum, variables), relation, variables[3], variables[4])
            : postAbsolute(on(sum, variables), relation, variables[3]),
        holds: (values) =>
          values[4] === Number(COMPARE[relation](absolute(evaluate(sum, values)), BigInt(values[3]))),
        consistency: "checking",
      })),
    200,
  );
});

test("a distance between variables, on domains with holes", () => {
  checkConstraint(
    relations.map((relation) => ({
      relation,
      universes: [upTo(6), upTo(6), upTo(4)],
      post: ([x, y, z]) => postAbsolute(linearSum([1, -1], [x, y]), relation, z),
      holds: ([x, y, z]) => COMPARE[relation](Math.abs(x - y), z),
      consistency: ["=", ">", ">="].includes(relation) ? "bounds" : "checking",
    })),
  );
});

test("a distance cuts holes", () => {
  resetStore();
  const [x, y] = [newInteger(0, 20), newInteger(0, 20)];
  expect(postAbsolute(linearSum([1, -1], [x, y]), ">=", newInteger(17, 17)) && propagate()).toBe(true);
  expect(readDomain(x)).toEqual([0, 3, 17, 20]);
});

test("reified domains are domain consistent", () => {
  checkConstraint({
    universes: [upTo(5), upTo(5), upTo(2)],
    post: ([x, y, control]) => postReifiedDomains([x, y], [1, 2, 4, 4], control),
    holds: ([x, y, control]) => control === Number([x, y].every((value) => [1, 2, 4].includes(value))),
    consistency: "domain",
  });
});

test("reified cardinality", () => {
  checkConstraint({
    universes: [upTo(3), upTo(1), upTo(1), upTo(3), upTo(1)],
    post: ([low, x, y, high, control]) => postReifiedCardinality(low, [x, y], high, control),
    holds: ([low, x, y, high, control]) => control === Number(low <= x + y && x + y <= high),
    consistency: "checking",
  });
});

test("products beyond 2^53 are exact", () => {
  resetStore();
  const [a, b, c] = upTo(2).map(() => newInteger(0, SUP));
  const terms = [
    { coefficient: 1, factors: [a, a] },
    { coefficient: -1, factors: [b, c] },
  ];
  expect(postSum({ terms, constant: -1 }, "=") && fix(a, SUP - 1) && fix(b, SUP) && propagate()).toBe(true);
  expect(readDomain(c)).toEqual([SUP - 2, SUP - 2]);
});

test("a constraint on one variable makes no propagator", () => {
  resetStore();
  const x = newInteger(0, 9);
  expect(postSum(linearSum([2, 1, 5], [x, x, newInteger(2, 2)], -22), "!=")).toBe(true);
  expect([readDomain(x), livePropagators()]).toEqual([[0, 3, 5, 9], 0]);
});

test("coefficients that add up beyond 2^53 stay exact", () => {
  resetStore();
  const x = newInteger(0, 9);
  const coefficients = [2 ** 53 - 1, 2, 1 - 2 ** 53, 3];
  expect(postSum(linearSum(coefficients, [x, x, x, x], -35), "=")).toBe(true);
  expect(readDomain(x)).toEqual([7, 7]);
});
