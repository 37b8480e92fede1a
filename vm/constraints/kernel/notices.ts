/**
 * What propagation has to tell the owner of the store. The logs are no part of the store: take or
 * clear them before another store is copied in.
 */
import { reserveTable, STORE_LIMIT } from "../../heap/memory.ts";
import { labelOf, representative, type Variable, WATCH_ANY, WATCH_NONE, watchLevelOf } from "./variable.ts";

const COUNT = 0;
const ANY_WATCHED = 1;
const FIRST = 2;

/** Two counters, then the variables. Each is there at most twice, and takes three words of the store. */
const log = reserveTable(STORE_LIMIT);
/** Where in the log a variable was last put, which is stale unless the log agrees. */
const positions = reserveTable(STORE_LIMIT);

const equalities: Variable[] = [];

export function noticeFixed(x: Variable): void {
  const level = watchLevelOf(x);
  if (level === WATCH_ANY) {
    noticeChange(x);
    return;
  }
  if (level !== WATCH_NONE) log[ANY_WATCHED] = 1;
  log[FIRST + log[COUNT]++] = x;
}

export function noticeChange(x: Variable): void {
  log[ANY_WATCHED] = 1;
  if (positions[x] < log[COUNT] && log[FIRST + positions[x]] === x) return;
  positions[x] = log[COUNT];
  log[FIRST + log[COUNT]++] = x;
}

export function hasNotice(): boolean {
  return log[COUNT] !== 0;
}

export function hasWatchedNotice(): boolean {
  return log[ANY_WATCHED] !== 0;
}

export function clearNotices(): void {
  log[COUNT] = 0;
  log[ANY_WATCHED] = 0;
}

/**
 * Visits each labelled variable that became fixed and each watched one that changed. `visit` may
 * narrow variables; those are visited too.
 */
export function takeNotices(visit: (x: Variable) => void): void {
  for (let index = 0; index < log[COUNT]; index++) {
    const x = log[FIRST + index] as Variable;
    log[FIRST + index] = 0;
    if (x !== 0) visit(x);
  }
  clearNotices();
}

/** Asks the owner to unify two variables. It may never do so: the caller must still keep them equal. */
export function requestEquality(x: Variable, y: Variable): void {
  if (labelOf(x) !== 0 && labelOf(y) !== 0) equalities.push(x, y);
}

export function hasEqualities(): boolean {
  return equalities.length !== 0;
}

export function clearEqualities(): void {
  if (equalities.length !== 0) equalities.length = 0;
}

/** Visits the pairs that propagators found equal. `visit` may call `alias`; either may be fixed by now. */
export function takeEqualities(visit: (x: Variable, y: Variable) => void): void {
  while (equalities.length !== 0) {
    const y = representative(equalities.pop() as Variable);
    const x = representative(equalities.pop() as Variable);
    if (x !== y) visit(x, y);
  }
}
