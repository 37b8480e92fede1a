/** The constraints of FD on whole vectors. */
import { postCardinality } from "../../../vm/constraints/integer/counting/cardinality.ts";
import { postCount } from "../../../vm/constraints/integer/counting/count.ts";
import { postDistinctBounds } from "../../../vm/constraints/integer/distinct/bounds.ts";
import { postDistinctDomain } from "../../../vm/constraints/integer/distinct/domain.ts";
import { BELOW_ALL, newConstant, remove } from "../../../vm/constraints/integer/domain/index.ts";
import { postConstantElement } from "../../../vm/constraints/integer/element/constants.ts";
import { postElement } from "../../../vm/constraints/integer/element/variables.ts";
import { postCircuit } from "../../../vm/constraints/integer/permutation/circuit.ts";
import { postInverse } from "../../../vm/constraints/integer/permutation/inverse.ts";
import { postLexicalOrder } from "../../../vm/constraints/integer/relations/lexical.ts";
import { postTable } from "../../../vm/constraints/integer/table/compact-table.ts";
import { isDomainValue } from "../../../vm/interface/constraints.ts";
import { atomText, demand, deref, isAtom, isVariable, smallValue } from "../../../vm/interface/primitives.ts";
import {
  integer,
  integerVector,
  naturalVector,
  output,
  outputVector,
  plain,
  variable,
  variableFor,
  variableVector,
  vectorOf,
} from "../fd/arguments.ts";
import { checkSameLength, defineConstraint, WrongArgument } from "../fd/define.ts";
import { operands } from "../fd/sums.ts";

defineConstraint("FD.distinctB", [variableVector], postDistinctBounds);
defineConstraint("FD.distinctD", [variableVector], postDistinctDomain);

for (const counting of ["atMost", "atLeast", "exactly"] as const) {
  defineConstraint(`FD.${counting}`, [variable, variableVector, integer], (limit, xs, value) =>
    postCount(limit, xs, value, counting),
  );
}

defineConstraint("FD.cardinality", [variableVector, naturalVector, outputVector], (xs, values, counts) => {
  checkSameLength(values, counts, 3);
  const seen = new Set<number>();
  for (const value of values) {
    if (seen.has(value)) throw new WrongArgument(`the value ${value} is listed twice`, 2);
    seen.add(value);
  }
  return postCardinality(xs, values, counts);
});

/** An integer that no domain holds may be an item, but is never the chosen one. */
defineConstraint("FD.element", [output, operands, output], (index, words, result) => {
  const items = words.map(deref);
  if (!items.some(isVariable)) {
    return postConstantElement(
      index,
      items.map((item) => (isDomainValue(item) ? smallValue(item) : BELOW_ALL)),
      result,
    );
  }
  const isUsable = items.map((item) => isVariable(item) || isDomainValue(item));
  return (
    isUsable.every((usable, at) => usable || remove(index, at + 1)) &&
    postElement(
      index,
      items.map((item, at) => (isUsable[at] ? variableFor(item) : newConstant(0))),
      result,
    )
  );
});

defineConstraint(
  "FD.table",
  [outputVector, vectorOf(integerVector, "vector of vectors of ints")],
  (xs, rows) => {
    const odd = rows.findIndex((row) => row.length !== xs.length);
    if (odd >= 0) {
      throw new WrongArgument(
        `the rows must be of length ${xs.length}, but row ${odd + 1} is of length ${rows[odd].length}`,
        2,
      );
    }
    return xs.length === 0 ? rows.length > 0 : postTable(xs, rows);
  },
);

defineConstraint("FD.circuit", [outputVector], postCircuit);

defineConstraint("FD.inverse", [outputVector, outputVector], (xs, ys) => {
  checkSameLength(xs, ys, 2);
  return postInverse(xs, ys);
});

const ordering = plain("ordering relation", (word) => {
  const symbol = demand(word);
  const text = isAtom(symbol) ? atomText(symbol) : "";
  if (["<:", "=<:", ">:", ">=:"].includes(text))
    return { isReversed: text[0] === ">", isStrict: !text.includes("=") };
  throw new WrongArgument("the orderings are '<:', '=<:', '>:' and '>=:'");
});

defineConstraint("FD.lex", [variableVector, ordering, variableVector], (xs, { isReversed, isStrict }, ys) => {
  checkSameLength(xs, ys, 3);
  return isReversed ? postLexicalOrder(ys, xs, isStrict) : postLexicalOrder(xs, ys, isStrict);
});
