/** The rules of polynomial.ts in big integers, for sums that may pass 2^52. */
import type { Variable } from "../../kernel/index.ts";
import { max, min, SUP, setMax, setMin } from "../domain/index.ts";
import type { Sum } from "./sum.ts";

/** By halves, since multiplying a long product by one factor after another takes quadratic time. */
function product(values: readonly number[], from = 0, to = values.length): bigint {
  if (to - from <= 1) return from === to ? 1n : BigInt(values[from]);
  const middle = (from + to) >> 1;
  return product(values, from, middle) * product(values, middle, to);
}

function productOfBounds(factors: readonly Variable[], upper: boolean): bigint {
  const bounds = factors.map((x) => (upper ? max(x) : min(x)));
  return bounds.includes(0) ? 0n : product(bounds.filter((bound) => bound > 1));
}

export function leastExactly({ terms, constant }: Sum, sign: number): bigint {
  let total = BigInt(sign * constant);
  for (const { coefficient, factors } of terms) {
    total += BigInt(sign * coefficient) * productOfBounds(factors, sign * coefficient < 0);
  }
  return total;
}

const PRECISION = 64n;

/**
 * Gives `floor(slack * bound / whole)` for any bound of a domain, with one long division for them all. Two
 * fractions with such denominators differ by more than the precision, so only one can need an exact comparison.
 */
function scaling(slack: bigint, whole: bigint): (bound: number) => number {
  const ratio = (slack << PRECISION) / whole;
  let isReached: boolean | undefined;
  return (bound) => {
    const low = (ratio * BigInt(bound)) >> PRECISION;
    const high = ((ratio + 1n) * BigInt(bound)) >> PRECISION;
    if (low === high) return Number(low);
    isReached ??= slack * BigInt(bound) >= high * whole;
    return Number(isReached ? high : low);
  };
}

export function keepBelowExactly(sum: Sum, sign: number, margin: number): boolean {
  const slack = -leastExactly(sum, sign) - BigInt(margin);
  if (slack < 0n) return false;
  for (const { coefficient, factors } of sum.terms) {
    const isNegative = sign * coefficient < 0;
    const bounds = factors.map((x) => (isNegative ? max(x) : min(x)));
    const zero = bounds.indexOf(0);
    if (zero !== bounds.lastIndexOf(0)) continue;
    const whole = BigInt(Math.abs(coefficient)) * product(bounds.filter((bound) => bound > 1));
    if (whole * BigInt(SUP) <= slack) continue;
    const roomAt = scaling(slack, whole);
    for (const [position, x] of factors.entries()) {
      if (zero >= 0 && position !== zero) continue;
      const room = roomAt(Math.max(1, bounds[position]));
      if (room >= max(x) - min(x)) continue;
      if (isNegative) setMin(x, max(x) - room);
      else setMax(x, min(x) + room);
    }
  }
  return true;
}

export function rootExactly({ terms, constant }: Sum, x: Variable): number {
  let rest = BigInt(constant);
  let slope = 0n;
  for (const { coefficient, factors } of terms) {
    const others = factors.filter((factor) => factor !== x);
    const value = BigInt(coefficient) * productOfBounds(others, true);
    if (others.length === factors.length) rest += value;
    else slope += value;
  }
  const root = -rest / slope;
  return root >= 0 && root <= SUP && root * slope === -rest ? Number(root) : -1;
}
