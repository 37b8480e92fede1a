import fc from "fast-check";
import { expect, test } from "vitest";
import { postQuotientDomain } from "../../vm/constraints/integer/arithmetic/quotient-domain.ts";
import { postRemainderDomain } from "../../vm/constraints/integer/arithmetic/remainder-domain.ts";
import { postTimesDomain } from "../../vm/constraints/integer/arithmetic/times-domain.ts";
import {
  integerKind,
  newInteger,
  readDomain,
  SUP,
  setMax,
} from "../../vm/constraints/integer/domain/index.ts";
import { postDomainSum } from "../../vm/constraints/integer/sums/domain-equal.ts";
import { linearSum } from "../../vm/constraints/integer/sums/sum.ts";
import { propagate, resetStore } from "../../vm/constraints/kernel/index.ts";
import { checkConstraint, upTo } from "../constraints/harness.ts";

test("a sum is domain consistent", () => {
  const coefficients = fc.array(fc.integer({ min: -4, max: 4 }), { maxLength: 4 });
  checkConstraint(
    fc
      .tuple(coefficients, fc.integer({ min: -12, max: 12 }), fc.constantFrom("=", "=", "=", "!=", "<="))
      .map(([factors, constant, relation]) => ({
        universes: factors.map(() => [0, 1, 2, 3, 5, 6]),
        post: (variables) => postDomainSum(linearSum(factors, variables, constant), relation),
        holds: (values) => {
          const total = values.reduce((sum, value, at) => sum + value * factors[at], constant);
          return relation === "<=" ? total <= 0 : (total === 0) === (relation === "=");
        },
        consistency: "domain",
        aliasedConsistency: "domain",
      })),
    400,
  );
});

test("a sum carries holes between domains of any width", () => {
  resetStore();
  const [x, y, z] = [integerKind.create([0, 10, 5_000_000, SUP]), newInteger(3, 4), newInteger(0, SUP)];
  expect(postDomainSum(linearSum([1, 1, -1], [x, y, z]), "=") && propagate()).toBe(true);
  expect(readDomain(z)).toEqual([3, 14, 5_000_003, SUP]);
});

test.each([
  ["a sum", (x, y) => postDomainSum(linearSum([2, -1], [x, y]), "="), [0, 0, 2, 2, 4, 4]],
  ["a product", (x, y) => postTimesDomain(x, x, y), [0, 1, 4, 4]],
  ["a remainder", (x, y) => postRemainderDomain(y, 2, newInteger(0, 0)) && setMax(x, 0), [0, 0, 2, 2, 4, 4]],
])("%s puts off cutting millions of holes", (_, post, narrowed) => {
  resetStore();
  const [x, y] = [newInteger(0, SUP), newInteger(0, SUP)];
  expect(post(x, y) && propagate()).toBe(true);
  expect(readDomain(y).length).toBeLessThan(30_000);
  expect(setMax(y, 5) && propagate()).toBe(true);
  expect(readDomain(y)).toEqual(narrowed);
});

test("times is domain consistent", () => {
  checkConstraint({
    universes: [upTo(4), upTo(5), upTo(16)],
    post: (variables) => postTimesDomain(...variables),
    holds: ([x, y, z]) => x * y === z,
    consistency: "domain",
  });
});

test.each([
  ["div", postQuotientDomain, (x, divisor) => Math.floor(x / divisor)],
  ["mod", postRemainderDomain, (x, divisor) => x % divisor],
])("%s is domain consistent", (_, post, operation) => {
  checkConstraint(
    fc.nat(7).map((divisor) => ({
      universes: [upTo(20), upTo(7)],
      post: ([x, y]) => post(x, divisor, y),
      holds: ([x, y]) => operation(x, divisor) === y,
      consistency: "domain",
      aliasedConsistency: "domain",
    })),
    300,
  );
});
