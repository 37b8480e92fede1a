/** The arithmetic of FD that is domain consistent. */
import { postQuotientDomain } from "../../../vm/constraints/integer/arithmetic/quotient-domain.ts";
import { postRemainderDomain } from "../../../vm/constraints/integer/arithmetic/remainder-domain.ts";
import { postTimesDomain } from "../../../vm/constraints/integer/arithmetic/times-domain.ts";
import { postDomainSum } from "../../../vm/constraints/integer/sums/domain-equal.ts";
import { linearSum } from "../../../vm/constraints/integer/sums/sum.ts";
import { natural, nestable, relation } from "../fd/arguments.ts";
import { defineConstraint } from "../fd/define.ts";
import { coefficients, operand, operands, scalarProduct, total } from "../fd/sums.ts";

defineConstraint("FD.sumD", [operands, relation, operand], (xs, rel, y) =>
  postDomainSum(total(xs).add(-1, y), rel),
);
defineConstraint("FD.sumCD", [coefficients, operands, relation, operand], (as, xs, rel, y) =>
  postDomainSum(scalarProduct(as, xs).add(-1, y), rel),
);

const THREE = [nestable, nestable, nestable] as const;

defineConstraint("FD.plusD", THREE, (x, y, z) => postDomainSum(linearSum([1, 1, -1], [x, y, z]), "="));
defineConstraint("FD.minusD", THREE, (x, y, z) => postDomainSum(linearSum([1, -1, -1], [x, y, z]), "="));
defineConstraint("FD.timesD", THREE, postTimesDomain);
defineConstraint("FD.divD", [nestable, natural, nestable], postQuotientDomain);
defineConstraint("FD.modD", [nestable, natural, nestable], postRemainderDomain);
