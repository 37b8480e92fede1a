import {
  COST_CUBIC,
  ENTAILED,
  FAILED,
  install,
  Propagator,
  type Renaming,
  SLEEPING,
  type Status,
} from "../../kernel/index.ts";
import { hasHoles, isFixed, max, min, ON_DOMAIN, size } from "../domain/index.ts";
import { IntervalSet } from "./interval-set.ts";
import { postSum } from "./post.ts";
import { isLinear, normalize, type Relation, renameSum, type Sum, variablesOf } from "./sum.ts";

/**
 * The most pairs of intervals that one addition of sets may take. `2 * X = Y` over all of 0..SUP would cut
 * 67 million holes: such an equation narrows only bounds until its domains are smaller.
 */
const MOST_PAIRS = 1 << 18;
/** Likewise for the bounds of all partial sums together, which can grow with the square of the number of terms. */
const MOST_BOUNDS = 1 << 22;

const scaled = new IntervalSet();
const supported = new IntervalSet();
/** Item k is what the constant and the first k terms can add up to. */
const prefixes: IntervalSet[] = [];
/** By turns, what the terms from k on, and those after k, can add up to. */
const suffixes = [new IntervalSet(), new IntervalSet()];

/**
 * Makes a linear equation domain consistent, beside the propagator that narrows its bounds. A value of a
 * term is supported if the sums before the term and those after it can make up for it.
 */
class DomainEqual extends Propagator {
  private readonly coefficients: Float64Array;
  /** Item k bounds the sum of the terms from k on. */
  private readonly restLow: Float64Array;
  private readonly restHigh: Float64Array;

  constructor(private readonly sum: Sum) {
    super(variablesOf(sum), { cost: COST_CUBIC, wakeOn: ON_DOMAIN, idempotent: true });
    this.coefficients = Float64Array.from(sum.terms, ({ coefficient }) => coefficient);
    this.restLow = new Float64Array(sum.terms.length + 1);
    this.restHigh = new Float64Array(sum.terms.length + 1);
  }

  propagate(): Status {
    const { variables, coefficients, restLow, restHigh } = this;
    let open = 0;
    let hasGaps = false;
    let magnitude = Math.abs(this.sum.constant);
    for (let term = variables.length - 1; term >= 0; term--) {
      const x = variables[term];
      const coefficient = coefficients[term];
      restLow[term] = restLow[term + 1] + coefficient * (coefficient > 0 ? min(x) : max(x));
      restHigh[term] = restHigh[term + 1] + coefficient * (coefficient > 0 ? max(x) : min(x));
      magnitude += Math.abs(coefficient) * max(x);
      if (isFixed(x)) continue;
      open++;
      hasGaps ||= hasHoles(x) || Math.abs(coefficient) > 1;
    }
    if (open <= 1) return ENTAILED;
    // Unbroken intervals add up to one, so the bounds say all.
    if (!hasGaps || magnitude > Number.MAX_SAFE_INTEGER) return SLEEPING;
    return !this.findPrefixes() || this.filter() ? SLEEPING : FAILED;
  }

  /** Puts a term's values in `scaled`, unless they are too many to add to `other`. */
  private scale(term: number, other: IntervalSet): boolean {
    const x = this.variables[term];
    if (Math.abs(this.coefficients[term]) > 1 && size(x) > MOST_PAIRS) return false;
    scaled.setScaled(x, this.coefficients[term]);
    return scaled.length * other.length <= 4 * MOST_PAIRS;
  }

  /** False if that is too much work. */
  private findPrefixes(): boolean {
    const { variables, restLow, restHigh } = this;
    while (prefixes.length < variables.length) prefixes.push(new IntervalSet());
    prefixes[0].length = 0;
    prefixes[0].add(this.sum.constant, this.sum.constant);
    for (let term = 1, total = 0; term < variables.length; term++) {
      total += prefixes[term - 1].length;
      if (total > MOST_BOUNDS || !this.scale(term - 1, prefixes[term - 1])) return false;
      prefixes[term].setSums(prefixes[term - 1], scaled, 0 - restHigh[term], 0 - restLow[term]);
    }
    return true;
  }

  private filter(): boolean {
    const { variables, coefficients } = this;
    const last = variables.length - 1;
    suffixes[last & 1].length = 0;
    suffixes[last & 1].add(0, 0);
    for (let term = last; term >= 0; term--) {
      const x = variables[term];
      const coefficient = coefficients[term];
      const before = prefixes[term];
      const after = suffixes[term & 1];
      if (before.length * after.length > 4 * MOST_PAIRS) return true;
      const atMin = 0 - coefficient * min(x);
      const atMax = 0 - coefficient * max(x);
      supported.setSums(before, after, Math.min(atMin, atMax), Math.max(atMin, atMax));
      if (coefficient > 0) supported.negate();
      if (!supported.restrict(x, Math.abs(coefficient))) return false;
      if (term === 0 || !this.scale(term, after)) return true;
      const low = 0 - before.bounds[before.length - 1];
      suffixes[(term - 1) & 1].setSums(after, scaled, low, 0 - before.bounds[0]);
    }
    return true;
  }

  repost(rename: Renaming): boolean {
    return postHoles(renameSum(this.sum, rename));
  }
}

function postHoles(given: Sum): boolean {
  const { sum } = normalize(given, "=");
  const { terms, constant } = sum;
  if (terms.length <= 1 || !isLinear(sum)) return true;
  // With the large coefficients first, few partial sums can still come to zero.
  const sorted = terms.toSorted(
    (first, second) => Math.abs(second.coefficient) - Math.abs(first.coefficient),
  );
  return install(new DomainEqual({ terms: sorted, constant }));
}

/** Posts `sum relation 0` for a linear sum, domain consistent. Only an equation needs more than `postSum`. */
export function postDomainSum(sum: Sum, relation: Relation): boolean {
  return postSum(sum, relation) && (relation !== "=" || postHoles(sum));
}
