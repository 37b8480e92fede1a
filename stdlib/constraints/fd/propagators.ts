/** The propagators of FD that are neither sums nor global constraints. */
import { postMaximum } from "../../../vm/constraints/integer/arithmetic/maximum.ts";
import { postMinimum } from "../../../vm/constraints/integer/arithmetic/minimum.ts";
import { postPower } from "../../../vm/constraints/integer/arithmetic/power.ts";
import { postQuotient } from "../../../vm/constraints/integer/arithmetic/quotient.ts";
import { postRemainder } from "../../../vm/constraints/integer/arithmetic/remainder.ts";
import { postTimes } from "../../../vm/constraints/integer/arithmetic/times.ts";
import {
  AND,
  EQUIVALENT,
  EXCLUSIVE_OR,
  IMPLIES,
  OR,
  postConnective,
  postNegation,
} from "../../../vm/constraints/integer/boolean/connective.ts";
import { postDistinct, postDistinctOffset } from "../../../vm/constraints/integer/distinct/distinct.ts";
import {
  postReifiedCardinality,
  postReifiedDomains,
} from "../../../vm/constraints/integer/reified/compound.ts";
import { postReifiedDomain } from "../../../vm/constraints/integer/reified/domain.ts";
import { postSum } from "../../../vm/constraints/integer/sums/post.ts";
import { linearSum } from "../../../vm/constraints/integer/sums/sum.ts";
import {
  integerVector,
  natural,
  nestable,
  output,
  specification,
  variable,
  variableVector,
} from "./arguments.ts";
import { checkSameLength, defineConstraint } from "./define.ts";

const THREE = [nestable, nestable, nestable] as const;
const WITH_CONSTANT = [nestable, natural, nestable] as const;

defineConstraint("FD.plus", THREE, (x, y, z) => postSum(linearSum([1, 1, -1], [x, y, z]), "="));
defineConstraint("FD.minus", THREE, (x, y, z) => postSum(linearSum([1, -1, -1], [x, y, z]), "="));
defineConstraint("FD.times", THREE, postTimes);
defineConstraint("FD.max", THREE, postMaximum);
defineConstraint("FD.min", THREE, postMinimum);
defineConstraint("FD.power", WITH_CONSTANT, postPower);
defineConstraint("FD.divI", WITH_CONSTANT, postQuotient);
defineConstraint("FD.modI", WITH_CONSTANT, postRemainder);

const CONNECTIVES = { conj: AND, disj: OR, exor: EXCLUSIVE_OR, impl: IMPLIES, equi: EQUIVALENT };
for (const [name, table] of Object.entries(CONNECTIVES)) {
  defineConstraint(`FD.${name}`, THREE, (x, y, z) => postConnective(table, x, y, z));
}
defineConstraint("FD.nega", [nestable, nestable], postNegation);

defineConstraint("FD.distinct", [variableVector], postDistinct);
defineConstraint("FD.distinctOffset", [variableVector, integerVector], (xs, offsets) => {
  checkSameLength(xs, offsets, 2);
  return postDistinctOffset(xs, offsets);
});

defineConstraint("FD.reified.int", [specification, variable, output], (ranges, x, control) =>
  postReifiedDomain(x, ranges, control),
);
defineConstraint("FD.reified.dom", [specification, variableVector, output], (ranges, xs, control) =>
  postReifiedDomains(xs, ranges, control),
);
defineConstraint("FD.reified.card", [variable, variableVector, variable, output], postReifiedCardinality);
