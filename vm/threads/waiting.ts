/**
 * Blocking, waking and need. A blocked thread has one suspension, which is on the list of every variable
 * that it waits for, and dies when any of them wakes it. Waking may be for nothing: the thread tries its
 * operation again, and blocks again if it must.
 *
 * Most often a thread is the only one to wait for the only variable that it waits for. Then the two point at each
 * other, in place of a suspension and a list, which are made when something asks for them.
 */
import { cons, setField } from "../heap/allocation.ts";
import { HOME } from "../heap/entities.ts";
import { defineLayout, newBox, PART_TYPE } from "../heap/layouts.ts";
import { NIL, UNIT } from "../heap/literals.ts";
import { itemsOf } from "../heap/records.ts";
import {
  addFlags,
  birthplaceOf,
  DATA,
  dataOf,
  enrich,
  FAILED,
  flagsOf,
  hasOnlyFlags,
  isPlainAndLocal,
  isRich,
  LAZY,
  NEEDED,
  newRichVariable,
  READ_ONLY,
  RICH_HOME,
  richFlags,
  SYSTEM_SHIFT,
  setFlags,
  WAITERS,
} from "../heap/variables.ts";
import { deref, field, head, initField, isBox, isVariable, NONE, tail, type Word } from "../heap/words.ts";
import { enqueue, makeRunnable, spawn } from "./queue.ts";
import {
  countThreads,
  currentScope,
  EXTERNAL,
  homeOf,
  homeOfVariable,
  isAlive,
  isWithin,
  TOP_SCOPE,
  WANTING_DOMAIN,
} from "./scopes.ts";
import { BLOCK, RAISE, raise, SUSPENDED_THREAD, stop, unwinding } from "./signals.ts";
import { systemOf } from "./systems.ts";
import { addThreadFlag, BY_NEED, currentThread, isBlocked, SUSPENSION } from "./threads.ts";

const SUSPENSION_HEADER = defineLayout(PART_TYPE, 2, undefined);

/** Makes a new box the suspension of a thread that has none. Only its first field is used for that. */
export function suspendIn(box: Word, thread: Word): Word {
  initField(box, SUSPENDED_THREAD, thread);
  setField(thread, SUSPENSION, box);
  return box;
}

const newSuspension = (thread: Word): Word => suspendIn(newBox(SUSPENSION_HEADER, 2), thread);

function spellOut(thread: Word, variable: Word): void {
  setField(variable, WAITERS, cons(newSuspension(thread), NIL));
}

/** Blocks a thread, if it is not blocked already, on nothing so far. */
export function suspensionOf(thread: Word): Word {
  if (!isBlocked(thread)) return newSuspension(thread);
  if (isVariable(field(thread, SUSPENSION))) spellOut(thread, field(thread, SUSPENSION));
  return field(thread, SUSPENSION);
}

/** The suspensions on a variable, the latest first. Some may be dead. */
export function waitersOf(variable: Word): Word {
  if (!isRich(variable)) return NIL;
  if (isBox(field(variable, WAITERS))) spellOut(field(variable, WAITERS), variable);
  return field(variable, WAITERS);
}

export const suspendedThread = (suspension: Word): Word => field(suspension, SUSPENDED_THREAD);

/** How many threads wait for a variable. */
export const waiterCount = (variable: Word): number =>
  new Set(itemsOf(waitersOf(variable)).filter(isWaiting)).size;

export function isWaiting(suspension: Word): boolean {
  const thread = suspendedThread(suspension);
  return thread !== NONE && isAlive(homeOf(thread));
}

/** A list of suspensions from its first live one on. */
export function skipDead(suspensions: Word): Word {
  let rest = suspensions;
  while (rest !== NIL && !isWaiting(head(rest))) rest = tail(rest);
  return rest;
}

function addSuspension(holder: Word, offset: number, suspension: Word): void {
  const others = skipDead(isVariable(holder) ? waitersOf(holder) : field(holder, offset));
  if (others === NIL || head(others) !== suspension) setField(holder, offset, cons(suspension, others));
}

/** Makes a thread wait until an unbound variable is bound or needed, or, with `onChange`, further constrained. */
export function addWaiter(thread: Word, variable: Word, onChange: boolean): void {
  const rich = enrich(variable);
  const suspension = suspensionOf(thread);
  addSuspension(rich, WAITERS, suspension);
  if (flagsOf(rich) >>> SYSTEM_SHIFT !== 0) systemOf(rich).watch(rich, onChange);
  let scope = homeOf(thread);
  if (scope === TOP_SCOPE || scope === birthplaceOf(rich)) return;
  for (const home = homeOfVariable(rich); scope !== home && scope !== TOP_SCOPE; scope = homeOf(scope)) {
    addSuspension(scope, EXTERNAL, suspension);
  }
}

function unblock(thread: Word): void {
  initField(thread, SUSPENSION, NONE);
  if (thread === currentThread()) return;
  if (field(thread, HOME) === TOP_SCOPE) enqueue(thread);
  else if (isAlive(homeOf(thread))) makeRunnable(thread);
}

export function wake(suspension: Word): void {
  const thread = suspendedThread(suspension);
  if (thread === NONE) return;
  initField(suspension, SUSPENDED_THREAD, NONE);
  unblock(thread);
}

export function wakeIfBlocked(thread: Word): void {
  if (isBlocked(thread)) wake(suspensionOf(thread));
}

function wakeInOrder(waiters: Word): void {
  if (tail(waiters) === NIL) wake(head(waiters));
  else for (const suspension of itemsOf(waiters).reverse()) wake(suspension);
}

/** Wakes all that wait for a rich variable, in the order in which they came. */
export function wakeWaiters(variable: Word): void {
  const waiters = field(variable, WAITERS);
  if (waiters === NIL) return;
  initField(variable, WAITERS, NIL);
  if (isBox(waiters)) unblock(waiters);
  else wakeInOrder(waiters);
}

/** Wakes those that can see what the installed space has done to an ancestor's variable. */
export function wakeLocalWaiters(variable: Word): void {
  for (const suspension of itemsOf(waitersOf(variable)).reverse()) {
    const thread = suspendedThread(suspension);
    if (thread !== NONE && isWithin(homeOf(thread), currentScope())) wake(suspension);
  }
}

/** A variable whose need starts `{procedure variable}` in a new thread. */
export function newLazyVariable(procedure: Word, flags = 0): Word {
  countThreads(currentScope(), 1);
  return newRichVariable(currentScope(), LAZY | flags, procedure);
}

/** Marks a lazy variable as needed, and gives its procedure to a caller that will run it. */
export function claimLazy(variable: Word): Word {
  const procedure = dataOf(variable);
  setFlags(variable, (richFlags(variable) & ~LAZY) | NEEDED);
  initField(variable, DATA, UNIT);
  if (field(variable, RICH_HOME) !== TOP_SCOPE) countThreads(homeOfVariable(variable), -1);
  wakeWaiters(variable);
  return procedure;
}

/** Gives the rich form of the variable. Need is never undone, even if the space that caused it fails. */
export function makeNeeded(variable: Word): Word {
  const rich = enrich(variable);
  const flags = flagsOf(rich);
  if ((flags & NEEDED) !== 0) return rich;
  if ((flags & LAZY) !== 0) {
    addThreadFlag(spawn(claimLazy(rich), [rich], homeOfVariable(rich)), BY_NEED);
  } else {
    setFlags(rich, flags | NEEDED);
    wakeWaiters(rich);
  }
  return rich;
}

/**
 * Needs an unbound variable and blocks the running thread on it; raises instead if it is a failed value.
 */
export function waitFor(variable: Word, onChange = false): Word {
  if ((flagsOf(variable) & FAILED) !== 0) return raise(dataOf(variable));
  addWaiter(currentThread(), makeNeeded(variable), onChange);
  return stop(BLOCK);
}

/** The same until any one of several is bound. */
export function waitForAny(variables: readonly Word[], onChange = false): Word {
  for (const variable of variables) {
    // Needing a variable may replace it by its rich form, and it may occur twice.
    waitFor(deref(variable), onChange);
    if (unwinding.signal === RAISE) break;
  }
  return NONE;
}

/**
 * Does what `waitFor` would in the commonest case, and gives whether that is the case: the thread waits for one
 * ordinary variable of its own space, and is the first to do so.
 */
export function blockAlone(variable: Word): boolean {
  const thread = currentThread();
  if (isBlocked(thread)) return false;
  let rich = variable;
  if (isPlainAndLocal(variable)) rich = enrich(variable);
  else if (!hasOnlyFlags(rich, READ_ONLY | NEEDED) || field(rich, RICH_HOME) !== currentScope()) return false;
  if (field(rich, WAITERS) !== NIL) return false;
  addFlags(rich, NEEDED);
  setField(rich, WAITERS, thread);
  setField(thread, SUSPENSION, rich);
  unwinding.signal = BLOCK;
  return true;
}

/** As `waitFor`, in a constraint. If the space ends up stuck, its search engine can say why. */
export function waitForDomain(variable: Word): Word {
  if (currentScope() !== TOP_SCOPE && (flagsOf(variable) & FAILED) === 0)
    addSuspension(currentScope(), WANTING_DOMAIN, suspensionOf(currentThread()));
  return waitFor(variable);
}

/** Blocks the running thread without needing the variable. It also wakes when the variable becomes needed. */
export function waitQuietlyFor(variable: Word, onChange = false): Word {
  addWaiter(currentThread(), variable, onChange);
  return stop(BLOCK);
}
