/**
 * Carries what propagation has found over to Oz variables. A scope has a vector of the Oz variables
 * that stand for variables of its store: item 0 counts them, and a store variable's label is its item.
 */
import { spendSteps } from "../../execution/fuel.ts";
import { hastenCollection, setField } from "../../heap/allocation.ts";
import { ITEMS, newVector, resizedVector, vectorItem, vectorLength } from "../../heap/layouts.ts";
import { UNIT } from "../../heap/literals.ts";
import { DATA } from "../../heap/variables.ts";
import { countField, field, isVariable, NONE, small, smallValue, type Word } from "../../heap/words.ts";
import { bindForGood } from "../../terms/binding.ts";
import { CONSTRAINED, currentScope, isTopLevel, markFailed } from "../../threads/scopes.ts";
import { wakeWaiters } from "../../threads/waiting.ts";
import {
  abandonPropagation,
  alias,
  hasEqualities,
  hasNotice,
  isAtFixpoint,
  kindOf,
  labelOf,
  lastWork,
  popularityOf,
  propagate,
  scheduleAll,
  setLabel,
  storeSize,
  takeEqualities,
  takeNotices,
  type Variable,
  type VariableKind,
  WATCH_NONE,
  watch,
} from "../kernel/index.ts";
import { continueIn, Postponed, postponeTell } from "./postponed.ts";
import { topStore } from "./stores.ts";

/** For each kind of store variable, the Oz value of one that is fixed. */
export const valueMakers = new Map<VariableKind<unknown>, (x: Variable) => Word>();

/** Of an unbound Oz variable that has one. It is valid in the store of the variable's home. */
export const storeVariableOf = (variable: Word): Variable => countField(variable, DATA) as Variable;

/** Makes a rich Oz variable of the scope stand for a variable of its store, which is in use. */
export function link(scope: Word, variable: Word, x: Variable): void {
  let table = field(scope, CONSTRAINED);
  if (table === NONE) table = newVector(8, small(0));
  const label = smallValue(vectorItem(table, 0)) + 1;
  if (label === vectorLength(table)) table = resizedVector(table, label + (label >> 1), UNIT);
  setField(scope, CONSTRAINED, table);
  setField(table, ITEMS, small(label));
  setField(table, ITEMS + label, variable);
  setField(variable, DATA, small(x));
  setLabel(x, label);
}

/** Ends that, for an Oz variable that is about to be bound to another. */
export function unlink(scope: Word, x: Variable): void {
  setField(field(scope, CONSTRAINED), ITEMS + labelOf(x), UNIT);
  setLabel(x, 0);
}

const isUnbound = (word: Word): boolean => isVariable(word) && field(word, 0) === NONE;
const termOf = (scope: Word, x: Variable): Word => vectorItem(field(scope, CONSTRAINED), labelOf(x));

export function labelCount(scope: Word): number {
  const table = field(scope, CONSTRAINED);
  return table === NONE ? 0 : smallValue(vectorItem(table, 0));
}

/** The Oz variables of a scope that stand for store variables and are not bound. */
export function unboundTerms(scope: Word): Word[] {
  const table = field(scope, CONSTRAINED);
  const terms: Word[] = [];
  const count = labelCount(scope);
  for (let label = 1; label <= count; label++) {
    if (isUnbound(vectorItem(table, label))) terms.push(vectorItem(table, label));
  }
  return terms;
}

/** Binds the Oz variable if its store variable is fixed, and gives whether it is. */
export function bindIfFixed(variable: Word, x: Variable): boolean {
  const kind = kindOf(x);
  if (!kind.isFixed(x)) return false;
  bindForGood(variable, (valueMakers.get(kind) as (x: Variable) => Word)(x));
  return true;
}

let publishing = NONE;

function publishOne(x: Variable): void {
  if (labelOf(x) === 0) return;
  const variable = termOf(publishing, x);
  if (!isUnbound(variable) || bindIfFixed(variable, x)) return;
  watch(x, WATCH_NONE);
  wakeWaiters(variable);
}

/** Acts on the notices of the store in use, which is the scope's. */
export function publish(scope: Word): void {
  if (!hasNotice()) return;
  publishing = scope;
  takeNotices(publishOne);
}

/** For a scope whose notices were dropped while nobody was watching. */
export function publishAllFixed(scope: Word): void {
  const table = field(scope, CONSTRAINED);
  const count = labelCount(scope);
  for (let label = 1; label <= count; label++) {
    const variable = vectorItem(table, label);
    if (isUnbound(variable)) bindIfFixed(variable, storeVariableOf(variable));
  }
}

/** Unifies two unbound Oz variables of the installed space in its store, without propagating. */
export function joinVariables(one: Word, other: Word): boolean {
  const isSwapped = popularityOf(storeVariableOf(other)) > popularityOf(storeVariableOf(one));
  const [kept, dropped] = isSwapped ? [other, one] : [one, other];
  const x = storeVariableOf(kept);
  const y = storeVariableOf(dropped);
  const label = labelOf(y);
  const consistent = alias(x, y);
  // `alias` takes the label from a variable that it retires; otherwise both are fixed, or it has failed.
  if (labelOf(y) !== 0) return consistent;
  // Or else a copy or a collection would put `kept` in the vector a second time.
  setField(field(currentScope(), CONSTRAINED), ITEMS + label, UNIT);
  bindForGood(dropped, kept);
  return consistent;
}

function joinEqualities(): boolean {
  const scope = currentScope();
  let consistent = true;
  takeEqualities((x, y) => {
    if (!consistent || labelOf(x) === 0 || labelOf(y) === 0) return;
    const [one, other] = [termOf(scope, x), termOf(scope, y)];
    if (isUnbound(one) && isUnbound(other)) consistent = joinVariables(one, other);
  });
  return consistent;
}

/** How many units of a propagation's work count as a step. */
const WORK_SHIFT = 3;

/** `propagate`, on the running thread's time. */
export function propagateInTurn(): boolean {
  const consistent = propagate();
  spendSteps(lastWork() >> WORK_SHIFT);
  return consistent;
}

/**
 * Ends a change to the installed space's store: propagates, and binds and wakes Oz variables. `posted`
 * is whether the change itself was consistent. A space that propagation fails is failed for good; the top
 * level goes on without the propagator that failed. A long propagation is postponed, or added to `resumed`.
 */
export function settle(posted: boolean, resumed?: Postponed): boolean {
  let consistent = posted && propagateInTurn();
  while (consistent && hasEqualities()) consistent = joinEqualities() && propagateInTurn();
  if (!consistent) {
    abandonPropagation();
    if (!isTopLevel()) {
      markFailed(currentScope());
      return false;
    }
    do scheduleAll();
    while (!propagateInTurn());
  }
  if (!isAtFixpoint()) {
    if (!consistent) continueIn(currentScope(), new Postponed(false));
    else if (resumed !== undefined) resumed.extend();
    else postponeTell();
  }
  publish(currentScope());
  if (isTopLevel() && storeSize() > topStore.dueSize) hastenCollection();
  return consistent;
}
