/** Sums of products as values, and their normal form. Every constraint here compares a sum with zero. */
import { ConstraintLimitError, type Renaming, type Variable } from "../../kernel/index.ts";
import { complementRanges, isFixed, max, min, type Ranges, SUP } from "../domain/index.ts";

export interface Term {
  readonly coefficient: number;
  readonly factors: readonly Variable[];
}

/**
 * All its numbers are safe integers. What would pass 2^53 is left uncombined: a fixed variable stays a factor,
 * like terms stay apart, and a term without factors holds what the constant cannot.
 */
export interface Sum {
  readonly terms: readonly Term[];
  readonly constant: number;
}

export type Relation = "=" | "!=" | "<" | "<=" | ">" | ">=";
/** The relations that the others come down to. */
export type BasicRelation = "=" | "!=" | "<=";

export interface Comparison {
  readonly sum: Sum;
  readonly relation: BasicRelation;
}

export const NEGATION: Readonly<Record<Relation, Relation>> = {
  "=": "!=",
  "!=": "=",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

/** Passes on the result of adding or multiplying safe integers, unless it may have been rounded. */
export function exact(value: number): number {
  if (Number.isSafeInteger(value)) return value === (value | 0) ? value | 0 : value;
  throw new ConstraintLimitError("a coefficient or constant of a constraint is beyond 2^53");
}

export function linearSum(
  coefficients: readonly number[],
  variables: readonly Variable[],
  constant = 0,
): Sum {
  return {
    terms: variables.map((x, index) => ({ coefficient: coefficients[index], factors: [x] })),
    constant,
  };
}

export function negateSum({ terms, constant }: Sum): Sum {
  return {
    terms: terms.map(({ coefficient, factors }) => ({ coefficient: 0 - coefficient, factors })),
    constant: 0 - constant,
  };
}

export function subtractVariable({ terms, constant }: Sum, x: Variable): Sum {
  return { terms: [...terms, { coefficient: -1, factors: [x] }], constant };
}

export function renameSum({ terms, constant }: Sum, rename: Renaming): Sum {
  return {
    terms: terms.map(({ coefficient, factors }) => ({ coefficient, factors: factors.map(rename) })),
    constant,
  };
}

export function variablesOf({ terms }: Sum): Variable[] {
  const variables: Variable[] = [];
  for (const { factors } of terms) for (const x of factors) variables.push(x);
  return variables;
}

export function isLinear({ terms }: Sum): boolean {
  return terms.every(({ factors }) => factors.length === 1);
}

/** A bound on the absolute value of the sum and of every part of it, now and later. */
export function magnitudeOf({ terms, constant }: Sum): number {
  let magnitude = Math.abs(constant);
  for (const { coefficient, factors } of terms) {
    let product = Math.abs(coefficient);
    for (const x of factors) product *= Math.max(1, max(x));
    magnitude += product;
  }
  return magnitude;
}

/** Moves fixed factors into the coefficient, as far as that stays exact. */
function foldFactors(term: Term): Term {
  if (!term.factors.some(isFixed)) return term;
  let coefficient = term.coefficient;
  const factors: Variable[] = [];
  for (const x of term.factors) {
    if (isFixed(x) && Number.isSafeInteger(coefficient * min(x))) coefficient = exact(coefficient * min(x));
    else factors.push(x);
  }
  return { coefficient, factors };
}

function keyOf(factors: readonly Variable[]): number | string {
  return factors.length === 1 ? factors[0] : factors.toSorted().join();
}

function mergeLikeTerms(terms: readonly Term[]): Term[] {
  const merged = new Map<number | string, Term>();
  const apart: Term[] = [];
  for (const term of terms) {
    const key = keyOf(term.factors);
    const like = merged.get(key);
    if (like === undefined) merged.set(key, term);
    else if (!Number.isSafeInteger(like.coefficient + term.coefficient)) apart.push(term);
    else merged.set(key, { coefficient: exact(like.coefficient + term.coefficient), factors: like.factors });
  }
  return [...merged.values(), ...apart].filter(({ coefficient }) => coefficient !== 0);
}

function simplify(sum: Sum): Sum {
  let constant = sum.constant;
  const terms: Term[] = [];
  for (const given of sum.terms) {
    const term = foldFactors(given);
    if (term.coefficient === 0) continue;
    if (term.factors.length === 0 && Number.isSafeInteger(constant + term.coefficient))
      constant += term.coefficient;
    else terms.push(term);
  }
  return { terms: terms.length > 1 ? mergeLikeTerms(terms) : terms, constant: exact(constant) };
}

function greatestCommonDivisor(first: number, second: number): number {
  return second === 0 ? Math.abs(first) : greatestCommonDivisor(second, first % second);
}

function divideOut(sum: Sum, relation: BasicRelation): Comparison {
  const divisor = sum.terms.reduce(
    (common, { coefficient }) => greatestCommonDivisor(coefficient, common),
    0,
  );
  if (divisor <= 1) return { sum, relation };
  if (relation !== "<=" && sum.constant % divisor !== 0) return { sum: { terms: [], constant: 1 }, relation };
  const terms = sum.terms.map(({ coefficient, factors }) => ({
    coefficient: exact(coefficient / divisor),
    factors,
  }));
  return { sum: { terms, constant: exact(Math.ceil(sum.constant / divisor)) }, relation };
}

const fits = (sum: Sum): boolean => magnitudeOf(sum) <= Number.MAX_SAFE_INTEGER;

function reduce(given: Sum, relation: BasicRelation): Comparison {
  const reduced = divideOut(simplify(given), relation);
  // What was too large to combine may fit once other terms have cancelled, or a divisor is out.
  return !fits(given) && fits(reduced.sum) ? reduce(reduced.sum, relation) : reduced;
}

/** An equivalent comparison without a common divisor and, as far as is exact, without fixed variables or like terms. */
export function normalize(given: Sum, relation: Relation): Comparison {
  if (relation === "=" || relation === "!=" || relation === "<=") return reduce(given, relation);
  const { terms, constant } = relation === "<" ? given : negateSum(given);
  if (relation === ">=") return reduce({ terms, constant }, "<=");
  if (Number.isSafeInteger(constant + 1)) return reduce({ terms, constant: constant + 1 }, "<=");
  return reduce({ terms: [...terms, { coefficient: 1, factors: [] }], constant }, "<=");
}

export function holds(value: number, relation: BasicRelation): boolean {
  return relation === "<=" ? value <= 0 : (value === 0) === (relation === "=");
}

/** The values of x for which `±x + constant` is in the relation to zero. */
export function unarySolutions(sign: number, constant: number, relation: BasicRelation): Ranges {
  const root = -sign * constant;
  const low = Math.max(0, relation === "<=" && sign > 0 ? 0 : root);
  const high = Math.min(SUP, relation === "<=" && sign < 0 ? SUP : root);
  const ranges = low <= high ? [low | 0, high | 0] : [];
  return relation === "!=" ? complementRanges(ranges) : ranges;
}
