/**
 * Getting the value of a variable. A lazy computation that the running thread needs has a thread of its
 * own, but that thread runs on the spot, and is only queued if it has to stop.
 */
import { headerOf, layoutOf } from "../heap/layouts.ts";
import { UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { isFunctionOfNothing } from "../heap/procedures.ts";
import { THREAD } from "../heap/registers.ts";
import { isLazyVariable, READ_ONLY, RICH_HOME, richFlags, setContent } from "../heap/variables.ts";
import { deref, field, isBox, isVariable, NONE, type Word } from "../heap/words.ts";
import { follow } from "../terms/binding.ts";
import { globalValue } from "../terms/globals.ts";
import { tell, UNIFIED, unifyTerms } from "../terms/unify.ts";
import { makeRunnable, threadCounts } from "../threads/queue.ts";
import { countThreads, currentScope, hasFailed } from "../threads/scopes.ts";
import { ABORT, INTERPRET, pushCall, stop, unwinding } from "../threads/signals.ts";
import { isConstrained } from "../threads/systems.ts";
import { BY_NEED, currentThread, inheritedFlags, newThread } from "../threads/threads.ts";
import { blockAlone, claimLazy, waitFor, wakeWaiters } from "../threads/waiting.ts";
import { call } from "./calls.ts";
import { beginThread, finishThread } from "./dispatcher.ts";
import { entries } from "./entries.ts";
import { showResults } from "./frames.ts";
import { hasFuel, MAX_NESTING_DEPTH, NESTING_COST } from "./fuel.ts";

/** Binds a needed variable to what its computation has returned. NONE if the thread must stop. */
function deliverLazy(variable: Word, outcome: Word): Word {
  const value = deref(outcome);
  // A lazy result takes over the need when the needer comes to it, and so runs on the spot too.
  if (field(variable, 0) === NONE && value !== variable && (!isVariable(value) || isLazyHere(value))) {
    wakeWaiters(variable);
    setContent(variable, value);
    return UNIT;
  }
  return tell(variable, value) === NONE ? pushCall(globalValue("Boot.tell"), [variable, value]) : UNIT;
}

/** A computation that has stopped shows what it has made so far, before it goes on. */
function showLazy(variable: Word): Word {
  const { result } = unwinding;
  showResults();
  if (unifyTerms(variable, result) !== UNIFIED) pushCall(globalValue("Boot.tell"), [variable, result]);
  return NONE;
}

/** A function is called for its value, which saves a variable and a unification. */
function compute(procedure: Word, variable: Word, depth: number): Word {
  const isForValue =
    isBox(procedure) && isFunctionOfNothing(procedure) && (richFlags(variable) & READ_ONLY) === 0;
  if (!isForValue) return call(procedure, depth, [variable]);
  const outcome = (entries[layoutOf(headerOf(procedure))](procedure, depth, NONE) | 0) as Word;
  return outcome === NONE ? showLazy(variable) : deliverLazy(variable, outcome);
}

function runLazy(variable: Word, depth: number): void {
  const scope = currentScope();
  const needer = currentThread();
  const thread = newThread(scope, NONE, inheritedFlags() | BY_NEED);
  threadCounts.created++;
  countThreads(scope, 1);
  const procedure = claimLazy(variable);
  beginThread(thread);
  const isRunnable = finishThread(thread, compute(procedure, variable, depth), depth);
  heap[THREAD] = needer;
  if (isRunnable) makeRunnable(thread);
}

const isLazyHere = (variable: Word): boolean =>
  isLazyVariable(variable) && field(variable, RICH_HOME) === currentScope();

function needUnbound(unbound: Word, atDepth: number): Word {
  "no inline";
  const depth = atDepth | 0;
  let variable = (unbound | 0) as Word;
  while (isLazyHere(variable) && depth < MAX_NESTING_DEPTH && hasFuel()) {
    runLazy(variable, depth + NESTING_COST);
    if (hasFailed(currentScope())) return stop(ABORT);
    variable = deref(variable);
    if (!isVariable(variable)) return variable;
  }
  return blockAlone(variable) ? NONE : waitFor(variable);
}

/** The determined value, or NONE if the thread must stop. Other Oz code may have run when it returns. */
export function need(word: Word, depth: number): Word {
  const value = follow(word);
  return isVariable(value) ? needUnbound(value, depth) : value;
}

function needSlowly(word: Word, depth: number): Word {
  const value = follow(word);
  if (!isVariable(value)) return value;
  return isConstrained(value) ? stop(INTERPRET) : needUnbound(value, depth);
}

/**
 * For translated code, which leaves constrained variables to the interpreter. It gives the variable back if the
 * code must stop, so that a register loses nothing.
 */
export function needValue(variable: Word, depth: number): Word {
  let value = NONE;
  if (field(variable, 0) !== NONE) value = needSlowly(variable, depth);
  else if (isLazyVariable(variable)) value = needUnbound(variable, depth);
  else if (!blockAlone(variable)) value = needSlowly(variable, depth);
  return value === NONE ? variable : value;
}
