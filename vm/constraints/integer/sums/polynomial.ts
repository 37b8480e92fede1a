import type { Variable } from "../../kernel/index.ts";
import { isFixed, max, min, SUP, setMax, setMin } from "../domain/index.ts";
import { keepBelowExactly, leastExactly, rootExactly } from "./exact-polynomial.ts";
import type { Expression } from "./expression.ts";
import { isSmallLinear, LinearExpression } from "./linear-expression.ts";
import { magnitudeOf, type Sum } from "./sum.ts";

/** The product of the upper or lower bounds of the factors, without the one at `skipped`. */
function product(factors: readonly Variable[], upper: boolean, skipped: number): number {
  let result = 1;
  for (let position = 0; position < factors.length; position++) {
    if (position !== skipped) result *= upper ? max(factors[position]) : min(factors[position]);
  }
  return result;
}

const isZero = (x: Variable): boolean => max(x) === 0;

/**
 * Any sum of products. Each occurrence of a variable is reasoned about on its own. While the domains
 * are so wide that floating point would round, it computes with big integers.
 */
class Polynomial implements Expression {
  private readonly isAlwaysSmall: boolean;

  constructor(private readonly sum: Sum) {
    this.isAlwaysSmall = magnitudeOf(sum) < 2 ** 52;
  }

  private isSmall(): boolean {
    return this.isAlwaysSmall || magnitudeOf(this.sum) < 2 ** 52;
  }

  /** The least value of `sign * sum`. */
  private least(sign: number): number {
    if (!this.isSmall()) return Number(leastExactly(this.sum, sign));
    let total = sign * this.sum.constant;
    for (const { coefficient, factors } of this.sum.terms) {
      total += sign * coefficient * product(factors, sign * coefficient < 0, -1);
    }
    return total;
  }

  lowest(): number {
    return this.least(1);
  }

  highest(): number {
    return -this.least(-1);
  }

  keepBelow(sign: number, margin: number): boolean {
    if (!this.isSmall()) return keepBelowExactly(this.sum, sign, margin);
    const slack = -this.least(sign) - margin;
    if (slack < 0) return false;
    for (const { coefficient, factors } of this.sum.terms) {
      const isNegative = sign * coefficient < 0;
      // The weight of a factor is the product of the others, so a zero leaves a weight to itself at most.
      let zeros = 0;
      let whole = Math.abs(coefficient);
      for (let position = 0; position < factors.length; position++) {
        const bound = isNegative ? max(factors[position]) : min(factors[position]);
        if (bound === 0) zeros++;
        else whole *= bound;
      }
      for (let position = 0; zeros < 2 && position < factors.length; position++) {
        const x = factors[position];
        const bound = isNegative ? max(x) : min(x);
        if (zeros === 1 && bound !== 0) continue;
        const weight = bound === 0 ? whole : whole / bound;
        if (weight * (max(x) - min(x)) <= slack) continue;
        const room = Math.floor(slack / weight);
        if (isNegative) setMin(x, max(x) - room);
        else setMax(x, min(x) + room);
      }
    }
    return true;
  }

  lastVariable(): Variable | 0 {
    let last: Variable | 0 = 0;
    for (const { factors } of this.sum.terms) {
      if (factors.some(isZero)) continue;
      for (const x of factors) {
        if (isFixed(x)) continue;
        if (last !== 0) return 0;
        last = x;
      }
    }
    return last;
  }

  root(x: Variable): number {
    if (!this.isSmall()) return rootExactly(this.sum, x);
    let rest = this.sum.constant;
    let slope = 0;
    for (const { coefficient, factors } of this.sum.terms) {
      const position = factors.indexOf(x);
      if (position < 0) rest += coefficient * product(factors, true, -1);
      else slope += coefficient * product(factors, true, position);
    }
    const value = -rest / slope;
    return value >= 0 && value <= SUP && (value | 0) * slope === -rest ? value | 0 : -1;
  }
}

/** The fastest expression that is exact for a normalized sum. */
export function expressionOf(sum: Sum): Expression {
  return isSmallLinear(sum) ? new LinearExpression(sum) : new Polynomial(sum);
}
