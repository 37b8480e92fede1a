/** Makes a sum of coefficients and operands, exactly, however large the determined ones multiply out. */
import { newConstant, SUP } from "../../../vm/constraints/integer/domain/index.ts";
import { exact, type Sum, type Term } from "../../../vm/constraints/integer/sums/sum.ts";
import { ConstraintLimitError, integers, type Variable } from "../../../vm/interface/constraints.ts";
import {
  bigIntValue,
  deref,
  isSafeInt,
  isVariable,
  safeIntValue,
  type Word,
} from "../../../vm/interface/primitives.ts";

/** A big integer only beyond 2^53. */
export type Weight = number | bigint;

export const weightOf = (word: Word): Weight => (isSafeInt(word) ? safeIntValue(word) : bigIntValue(word));

/** The room that a wide coefficient takes grows with the square of its length. */
const WIDEST_BITS = 4096;

function multiplyWide(wide: bigint, weight: Weight): bigint {
  const product = wide * BigInt(weight);
  if (BigInt.asIntN(WIDEST_BITS + 1, product) === product) return product;
  throw new ConstraintLimitError(`a coefficient or constant of a sum is beyond 2^${WIDEST_BITS}`);
}

export class SumBuilder implements Sum {
  readonly terms: Term[] = [];
  constant = 0;

  add(coefficient: Weight, word: Word): this {
    const known = deref(word);
    if (typeof coefficient === "number") {
      if (isVariable(known)) {
        this.terms.push({ coefficient, factors: [integers.local(known)] });
        return this;
      }
      const product = isSafeInt(known) ? coefficient * safeIntValue(known) : Number.NaN;
      if (Number.isSafeInteger(product) && Number.isSafeInteger(this.constant + product)) {
        this.constant = exact(this.constant + product);
        return this;
      }
    }
    this.addProduct(coefficient, [known]);
    return this;
  }

  /** A domain value that the coefficient has no room for stays a factor, as if it had been determined later. */
  addProduct(given: Weight, words: readonly Word[]): void {
    const factors: Variable[] = [];
    let coefficient = typeof given === "number" ? given : 1;
    let wide = typeof given === "number" ? 1n : multiplyWide(1n, given);
    for (const word of words) {
      const known = deref(word);
      const value = isVariable(known) ? undefined : weightOf(known);
      if (value === undefined) factors.push(integers.local(known));
      else if (typeof value === "bigint" || value < 0 || value > SUP) wide = multiplyWide(wide, value);
      else if (Number.isSafeInteger(coefficient * value)) coefficient = exact(coefficient * value);
      else factors.push(newConstant(value));
    }
    if (wide === 1n) this.terms.push({ coefficient, factors });
    else this.addWide(wide * BigInt(coefficient), factors);
  }

  /** What passes 2^53 is written to the base SUP, with a term for each digit. */
  private addWide(coefficient: bigint, given: readonly Variable[]): void {
    const base = BigInt(SUP);
    let [rest, factors] = [coefficient, given];
    for (; !Number.isSafeInteger(Number(rest)); rest /= base) {
      this.terms.push({ coefficient: Number(rest % base), factors });
      factors = [...factors, newConstant(SUP)];
    }
    this.terms.push({ coefficient: exact(Number(rest)), factors });
  }
}
