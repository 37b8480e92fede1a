/** The kinds of argument that constraints take, in the modes of Mozart's manual. */
import { FULL_RANGE, newConstant, type Ranges, SUP } from "../../../vm/constraints/integer/domain/index.ts";
import type { Relation } from "../../../vm/constraints/integer/sums/sum.ts";
import {
  ConstraintLimitError,
  integers,
  isDomainValue,
  openStore,
  type Variable,
  waitForDomain,
} from "../../../vm/interface/constraints.ts";
import {
  atom,
  demand,
  demandList,
  deref,
  fieldsOf,
  interrupt,
  isCons,
  isConstrained,
  isInt,
  isRecord,
  isSafeInt,
  isVariable,
  mustTell,
  NIL,
  safeIntValue,
  smallValue,
  systemOf,
  type Word,
  waitFor,
} from "../../../vm/interface/primitives.ts";
import { type Argument, isFree, WrongArgument } from "./define.ts";
import { demandSpecification } from "./specifications.ts";

/** An argument that needs no store. */
export function plain<Value>(
  expected: string,
  check: (word: Word) => Value | undefined,
): Argument<Value, Value> {
  return { expected, check, make: (value) => value };
}

/** The elements of a list or the fields of a record, not waited for; undefined for anything else. */
export function demandVector(vector: Word): Word[] | undefined {
  let known = demandKinded(vector);
  // An open record may yet become a vector; another constrained variable never will.
  if (isVariable(known) && systemOf(known).fieldOf !== undefined) known = demand(known);
  if (isCons(known) || known === NIL) return demandList(known);
  return isRecord(known) ? fieldsOf(known).map(deref) : undefined;
}

/** Waits until a word is determined or constrained, in whatever system, and dereferences it. */
export function demandKinded(word: Word, wait = waitFor): Word {
  const known = deref(word);
  return isVariable(known) && !isConstrained(known) ? interrupt(wait(known)) : known;
}

export function vectorOf<Value, Checked>(
  element: Argument<Value, Checked>,
  expected: string,
): Argument<Value[], Checked[]> {
  return {
    expected,
    check: (word) =>
      demandVector(word)?.map((item, index) => {
        const checked = element.check(deref(item));
        if (checked !== undefined) return checked;
        throw new WrongArgument(`element ${index + 1} is no ${element.expected}`);
      }),
    make: (items) => items.map((item) => element.make(item)),
  };
}

/** The number of a determined integer; undefined for any other value. */
export function numberOf(word: Word): number | undefined {
  if (isSafeInt(word)) return safeIntValue(word);
  if (isInt(word)) throw new ConstraintLimitError("a coefficient or constant of a constraint is beyond 2^53");
  return undefined;
}

/** `+I`: any integer up to 2^53. */
export const integer = plain("int", (word) => numberOf(demand(word)));
export const integerVector = vectorOf(integer, "vector of ints");

export const natural = plain(`int in 0..${SUP}`, (word) => {
  const value = demand(word);
  return isDomainValue(value) ? smallValue(value) : undefined;
});
export const naturalVector = vectorOf(natural, `vector of ints in 0..${SUP}`);

const SYMBOLS = ["=:", "\\=:", "<:", "=<:", ">:", ">=:"].map(atom);
const RELATIONS: readonly Relation[] = ["=", "!=", "<", "<=", ">", ">="];

export function relationOf(symbol: Word): Relation | undefined {
  const index = SYMBOLS.indexOf(symbol);
  return index < 0 ? undefined : RELATIONS[index];
}

export const relation = plain("relation", (word) => {
  const found = relationOf(demand(word));
  if (found !== undefined) return found;
  throw new WrongArgument("the relations are '=:', '\\\\=:', '<:', '=<:', '>:' and '>=:'");
});

/** `+Spec` */
export const specification = plain<Ranges>("domain specification", demandSpecification);

/** The store variable for a domain value, a finite-domain variable or a free one. It opens the store. */
export function variableFor(word: Word): Variable {
  const known = deref(word);
  if (isFree(known)) mustTell(known, integers.create(FULL_RANGE));
  if (isVariable(known)) return integers.local(known);
  openStore();
  return newConstant(smallValue(known));
}

/** Waits for a domain value or a finite-domain variable; undefined for anything else. */
export function demandOperand(word: Word): Word | undefined {
  const known = demandKinded(word, waitForDomain);
  return isDomainValue(known) || integers.has(known) ? known : undefined;
}

const FINITE = "finite-domain integer";

/** `*D`: waits until it has a domain. */
export const variable: Argument<Variable, Word> = {
  expected: FINITE,
  check: demandOperand,
  make: variableFor,
};
export const variableVector = vectorOf(variable, "vector of finite-domain integers");

/** `D`, as the control variable of a reified constraint: a free variable gets a domain. */
export const output: Argument<Variable, Word> = {
  expected: FINITE,
  check: (word) => (isFree(word) ? word : demandOperand(word)),
  make: variableFor,
};
export const outputVector = vectorOf(output, "vector of finite-domain integers");

/** `$D`: waits until all but one of the nestable arguments have a domain. */
export const nestable: Argument<Variable, Word> = { ...output, isNestable: true };
