/** Sets as arguments of primitives. */
import type { Ranges } from "../../../vm/constraints/integer/domain/index.ts";
import {
  ANY_SET,
  newSetConstant,
  type SetDomain,
  setsBetween,
} from "../../../vm/constraints/set/domain/index.ts";
import { SetValue, sets } from "../../../vm/constraints/set/terms.ts";
import { openStore, type Variable, waitForDomain } from "../../../vm/interface/constraints.ts";
import {
  demand,
  deref,
  interrupt,
  isVariable,
  mustTell,
  raiseTypeError,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { demandKinded, plain, vectorOf } from "../fd/arguments.ts";
import { isFree } from "../fd/define.ts";

const FINITE_SET = "finite set";
const VECTOR = "vector of finite sets";

/** Waits for a set value or a set variable; undefined for anything else. */
function demandSet(word: Word): Word | undefined {
  const known = demandKinded(word, waitForDomain);
  return SetValue.is(known) || sets.has(known) ? known : undefined;
}

/** `*M`: waits until it is constrained. */
export const knownSet = plain(FINITE_SET, demandSet);
export const knownSetVector = vectorOf(knownSet, VECTOR);

/** `$M`: it may be free, and `variablesFor` waits if too many are. */
export const set = plain(FINITE_SET, (word) => (isFree(word) ? word : demandSet(word)));
export const setVector = vectorOf(set, VECTOR);

/** `+MV` */
export const setValue = plain("finite set value", (word) =>
  SetValue.is(demand(word)) ? deref(word) : undefined,
);

/** The store variable for what `set` accepts. It opens the store. */
export function variableFor(word: Word): Variable {
  const known = deref(word);
  if (isFree(known)) mustTell(known, sets.create(ANY_SET));
  if (isVariable(known)) return sets.local(known);
  openStore();
  return newSetConstant(SetValue.read(known));
}

/** For all the sets of one constraint. It waits until at most one of them is free. */
export function variablesFor(words: readonly Word[]): Variable[] {
  const free = new Set(words.map(deref).filter(isFree));
  if (free.size > 1) interrupt([...free].map((word) => waitForDomain(word))[0]);
  return words.map(variableFor);
}

/** The elements of each, if all are determined. */
export function valuesOf(words: readonly Word[]): Ranges[] | undefined {
  const known = words.map(deref);
  return known.some(isVariable) ? undefined : known.map(SetValue.read);
}

/** Of a set value or variable. It may leave another space's store in use. */
export function domainOf(word: Word): SetDomain {
  return isVariable(word)
    ? sets.domainOfVariable(word)
    : setsBetween(SetValue.read(word), SetValue.read(word));
}

/** For a primitive that only looks at a set: the argument at a position, counted from 1, once it is constrained. */
export function setArgument(operation: string, args: Word[], position: number): Word {
  return demandSet(args[position - 1]) ?? interrupt(raiseTypeError(operation, args, FINITE_SET, position));
}
