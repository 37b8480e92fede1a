/** Sums, plain and reified. Their determined operands go into the constant, and may be any integer. */

import { postAbsolute, postReifiedAbsolute } from "../../../vm/constraints/integer/distance/absolute.ts";
import { postReifiedSum } from "../../../vm/constraints/integer/reified/sum.ts";
import { postSum } from "../../../vm/constraints/integer/sums/post.ts";
import type { Relation } from "../../../vm/constraints/integer/sums/sum.ts";
import { integers, waitForDomain } from "../../../vm/interface/constraints.ts";
import {
  anything,
  defineProcedure,
  demand,
  deref,
  isInt,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { demandKinded, output, plain, relation, variable, vectorOf } from "./arguments.ts";
import { tellComparison } from "./comparisons.ts";
import { checkSameLength, constraintBody, defineConstraint } from "./define.ts";
import { SumBuilder, type Weight, weightOf } from "./sum-builder.ts";

/** An integer or a finite-domain variable, left as a term. */
export const operand = plain("finite-domain integer", (word) => {
  const known = demandKinded(word, waitForDomain);
  return isInt(known) || integers.has(known) ? known : undefined;
});
export const operands = vectorOf(operand, "vector of finite-domain integers");
const products = vectorOf(operands, "vector of vectors of finite-domain integers");

const coefficient = plain("int", (word) => (isInt(demand(word)) ? weightOf(deref(word)) : undefined));
export const coefficients = vectorOf(coefficient, "vector of ints");

/** The scalar product, to which `add(-1, word)` adds a right-hand side. */
export function scalarProduct(weights: readonly Weight[], words: readonly Word[]): SumBuilder {
  checkSameLength(weights, words, 2);
  const sum = new SumBuilder();
  for (let index = 0; index < words.length; index++) sum.add(weights[index], words[index]);
  return sum;
}

export function total(words: readonly Word[]): SumBuilder {
  return words.reduce((sum, word) => sum.add(1, word), new SumBuilder());
}

function polynomial(weights: readonly Weight[], monomials: readonly Word[][]): SumBuilder {
  checkSameLength(weights, monomials, 2);
  const sum = new SumBuilder();
  for (const [index, words] of monomials.entries()) sum.addProduct(weights[index], words);
  return sum;
}

const difference = (x: Word, y: Word): SumBuilder => new SumBuilder().add(1, x).add(-1, y);

defineConstraint("FD.sum", [operands, relation, operand], (xs, rel, y) => postSum(total(xs).add(-1, y), rel));
const sumC = constraintBody("FD.sumC", [coefficients, operands, relation, operand], (as, xs, rel, y) =>
  postSum(scalarProduct(as, xs).add(-1, y), rel),
);
defineProcedure(
  "FD.sumC",
  [anything, anything, anything, anything],
  (as, xs, rel, y) => tellComparison(as, xs, rel, y) ?? sumC(as, xs, rel, y),
);
defineConstraint("FD.sumCN", [coefficients, products, relation, operand], (as, xs, rel, y) =>
  postSum(polynomial(as, xs).add(-1, y), rel),
);
defineConstraint("FD.sumAC", [coefficients, operands, relation, variable], (as, xs, rel, y) =>
  postAbsolute(scalarProduct(as, xs), rel, y),
);
defineConstraint("FD.sumACN", [coefficients, products, relation, variable], (as, xs, rel, y) =>
  postAbsolute(polynomial(as, xs), rel, y),
);
defineConstraint("FD.distance", [operand, operand, relation, variable], (x, y, rel, z) =>
  postAbsolute(difference(x, y), rel, z),
);

defineConstraint("FD.reified.sum", [operands, relation, operand, output], (xs, rel, y, control) =>
  postReifiedSum(total(xs).add(-1, y), rel, control),
);
defineConstraint(
  "FD.reified.sumC",
  [coefficients, operands, relation, operand, output],
  (as, xs, rel, y, control) => postReifiedSum(scalarProduct(as, xs).add(-1, y), rel, control),
);
defineConstraint(
  "FD.reified.sumCN",
  [coefficients, products, relation, operand, output],
  (as, xs, rel, y, control) => postReifiedSum(polynomial(as, xs).add(-1, y), rel, control),
);
defineConstraint(
  "FD.reified.sumAC",
  [coefficients, operands, relation, variable, output],
  (as, xs, rel, y, control) => postReifiedAbsolute(scalarProduct(as, xs), rel, y, control),
);
defineConstraint(
  "FD.reified.sumACN",
  [coefficients, products, relation, variable, output],
  (as, xs, rel, y, control) => postReifiedAbsolute(polynomial(as, xs), rel, y, control),
);
defineConstraint(
  "FD.reified.distance",
  [operand, operand, relation, variable, output],
  (x, y, rel, z, control) => postReifiedAbsolute(difference(x, y), rel, z, control),
);

function defineComparison(path: string, rel: Relation): void {
  defineConstraint(path, [operand, operand], (x, y) => postSum(difference(x, y), rel));
}

defineComparison("FD.less", "<");
defineComparison("FD.lesseq", "<=");
defineComparison("FD.greater", ">");
defineComparison("FD.greatereq", ">=");
