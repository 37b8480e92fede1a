import { fix, isFixed, min, newConstant, ON_FIXED, setMax } from "../../integer/domain/index.ts";
import {
  COST_CONSTANT,
  ENTAILED,
  FAILED,
  install,
  Propagator,
  type Renaming,
  requestEquality,
  SLEEPING,
  type Status,
  type Variable,
} from "../../kernel/index.ts";
import {
  clearScratch,
  count,
  intersect,
  isDetermined,
  isSubset,
  LARGEST_CARD,
  limitCard,
  lower,
  lowerSize,
  maxCard,
  minCard,
  ON_CHANGE,
  tighten,
  unite,
  upper,
  upperSize,
} from "../domain/index.ts";

const TRAITS = { cost: COST_CONSTANT, wakeOn: [ON_CHANGE, ON_CHANGE, ON_FIXED] } as const;

function mightBeEqual(x: Variable, y: Variable): boolean {
  const low = unite(lower(x), lower(y));
  const high = intersect(upper(x), upper(y));
  const fewest = Math.max(minCard(x), minCard(y), count(low));
  return isSubset(low, high) && fewest <= Math.min(maxCard(x), maxCard(y), count(high));
}

const narrowTo = (x: Variable, y: Variable): boolean =>
  tighten(x, lower(y), upper(y), minCard(y), maxCard(y));

/** Takes the value of `x` from `y`, which has it, if it is one of the bounds of `y`. */
function avoid(y: Variable, x: Variable): boolean {
  if (!isDetermined(x)) return true;
  if (lowerSize(x) === lowerSize(y)) return limitCard(y, lowerSize(y) + 1, LARGEST_CARD);
  return lowerSize(x) !== upperSize(y) || limitCard(y, 0, upperSize(y) - 1);
}

/** control = 1 exactly if x = y. It is decided as soon as the two have no value in common. */
class ReifiedEqual extends Propagator {
  propagate(): Status {
    clearScratch();
    const x = this.variables[0];
    const y = this.variables[1];
    const control = this.variables[2];
    if (!mightBeEqual(x, y)) return fix(control, 0) ? ENTAILED : FAILED;
    if (isDetermined(x) && isDetermined(y)) return fix(control, 1) ? ENTAILED : FAILED;
    if (!isFixed(control)) return SLEEPING;
    if (min(control) === 0) return avoid(x, y) && avoid(y, x) ? SLEEPING : FAILED;
    requestEquality(x, y);
    return narrowTo(x, y) && narrowTo(y, x) ? SLEEPING : FAILED;
  }

  repost(rename: Renaming): boolean {
    const [x, y, control] = this.variables.map(rename);
    return postReifiedEqual(x, y, control);
  }
}

export function postReifiedEqual(x: Variable, y: Variable, control: Variable): boolean {
  if (x === y) return fix(control, 1);
  return setMax(control, 1) && install(new ReifiedEqual([x, y, control], TRAITS));
}

export function postEqual(x: Variable, y: Variable): boolean {
  return x === y || postReifiedEqual(x, y, newConstant(1));
}
