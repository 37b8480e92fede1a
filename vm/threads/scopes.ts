/**
 * A scope is the inside of a computation space: the home of its variables, threads and state. A program
 * never holds one. It holds a space (vm/spaces/), and clones share a scope until one of them must run.
 */

import { setField } from "../heap/allocation.ts";
import { SCOPE_BASE } from "../heap/collection/compactor.ts";
import { EntityKind, FIRST_FIELD, HOME } from "../heap/entities.ts";
import { defineLayout, newBox, SCOPE_TYPE } from "../heap/layouts.ts";
import { freshName, NIL, UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { SCOPE } from "../heap/registers.ts";
import { allocatePermanent } from "../heap/statics.ts";
import { birthplaceOf } from "../heap/variables.ts";
import {
  addressOf,
  BOX_TAG,
  countField,
  field,
  initField,
  NONE,
  pointer,
  setCountField,
  small,
  type Word,
} from "../heap/words.ts";

/** An address. Nothing below it belongs to the scope, or leads to anything that does. */
export const BASE = SCOPE_BASE;
/** The scope that it was merged into, or NONE. */
export const MERGED_INTO = 3;
/** The space that may run it; NONE while it is shared. */
export const OWNER = 4;
/** How many spaces have it. */
export const SHARERS = 5;
export const ROOT = 6;
/** Its runnable threads, plus its children that have any. */
export const RUNNABLE = 7;
/** Its threads that have not ended, counting lazy computations that have not begun; -1 once it has failed. */
export const THREADS = 8;
/** While it is not installed: its bindings of ancestors' variables, as a list of variable|value. */
export const SCRIPT = 9;
/** A thread with nothing to do that waits for the variables of the script, or NONE. */
export const WATCHER = 10;
/** The suspensions, its own and its descendants', on variables of its ancestors. */
export const EXTERNAL = 11;
/** The choices that wait for it to be stable, oldest first. */
export const CHOICES = 12;
/** A read-only variable for its next status, if anyone has asked; else NONE. */
export const STATUS = 13;
/** The Oz variables that stand for those of its constraint store, or NONE. */
export const CONSTRAINED = 14;
/** The family of the names made in it (vm/heap/literals.ts), or NONE while there is none. */
export const FAMILY = 15;
/** A copy that its sharers should use instead, or NONE. */
export const REPLACEMENT = 16;
/** The suspensions of its threads on variables that a constraint wants a domain for. */
export const WANTING_DOMAIN = 17;
/** Its place on the installed path, counted from 1 at the top level; 0 if it is not on it. */
export const LEVEL = 18;
/** The size of the copy that made it; 0 if it is no copy. */
export const COPIED_WORDS = 19;
/** The threads that have blocked in it, while the host watches it (watching.ts); else NONE. */
export const BLOCKED = 20;
const SIZE = 21;

const HEADER = defineLayout(SCOPE_TYPE, SIZE, undefined);

/** What a program holds of a space. Its home is the parent of its scope. */
export const Space = new EntityKind({ name: "space", fields: 8 });
export const SPACE_SCOPE = FIRST_FIELD;
/** One of the states of vm/spaces/status.ts. */
export const SPACE_STATE = FIRST_FIELD + 1;
/** The number of the native distributor that made the open choice, or -1. */
export const SPACE_BRANCHER = FIRST_FIELD + 2;
/** The alternatives that are left of the open choice. The last is 0 if no choice is open. */
export const SPACE_FIRST = FIRST_FIELD + 3;
export const SPACE_LAST = FIRST_FIELD + 4;
/** In place of the first alternative, once an exception has failed it: its place, as an atom that may be empty. */
export const SPACE_RAISED = SPACE_FIRST;
/** Its depth in the search tree, for vm/spaces/statistics.ts. */
export const SPACE_NODE = FIRST_FIELD + 5;
/** The two halves of its constraint store, as last saved; `unit` if it has none. */
export const SPACE_STORE = FIRST_FIELD + 6;
export const SPACE_MODEL = FIRST_FIELD + 7;

/** A space that is not yet stable, and is the only one to have its scope. */
export function newSpace(scope: Word): Word {
  const space = Space.make(scope, small(0), small(-1), small(0), small(0), small(0));
  setField(scope, OWNER, space);
  return space;
}

function initScope(scope: Word, parent: Word): Word {
  initField(scope, HOME, parent);
  initField(scope, BASE, small(addressOf(scope)));
  initField(scope, MERGED_INTO, NONE);
  initField(scope, OWNER, NONE);
  initField(scope, SHARERS, small(1));
  initField(scope, ROOT, UNIT);
  initField(scope, RUNNABLE, small(0));
  initField(scope, THREADS, small(0));
  initField(scope, SCRIPT, NIL);
  initField(scope, WATCHER, NONE);
  initField(scope, EXTERNAL, NIL);
  initField(scope, CHOICES, NIL);
  initField(scope, STATUS, NONE);
  initField(scope, CONSTRAINED, NONE);
  initField(scope, FAMILY, NONE);
  initField(scope, REPLACEMENT, NONE);
  initField(scope, WANTING_DOMAIN, NIL);
  initField(scope, COPIED_WORDS, small(0));
  initField(scope, BLOCKED, NONE);
  initField(scope, LEVEL, small(parent === NONE ? 1 : 0));
  return scope;
}

export const TOP_SCOPE: Word = initScope(pointer(allocatePermanent(SIZE), BOX_TAG), NONE);
heap[addressOf(TOP_SCOPE)] = HEADER;
heap[SCOPE] = TOP_SCOPE;
newSpace(TOP_SCOPE);

export const newScope = (parent: Word): Word => initScope(newBox(HEADER, SIZE), parent);
export const currentScope = (): Word => heap[SCOPE] as Word;
export const isTopLevel = (): boolean => heap[SCOPE] === TOP_SCOPE;

/** The scope itself, or the one that it has become part of. */
export function resolveScope(scope: Word): Word {
  let current = scope;
  while (field(current, MERGED_INTO) !== NONE) current = field(current, MERGED_INTO);
  return current;
}

/** Of a situated box. The home of a scope is its parent. */
export const homeOf = (box: Word): Word => resolveScope(field(box, HOME));
export const homeOfVariable = (variable: Word): Word => resolveScope(birthplaceOf(variable));

/** Whether a situated box belongs to the installed space, which alone may change it. */
export const isLocal = (box: Word): boolean =>
  field(box, HOME) === heap[SCOPE] || homeOf(box) === heap[SCOPE];
export const isLocalVariable = (variable: Word): boolean => homeOfVariable(variable) === heap[SCOPE];

export const isInstalled = (scope: Word): boolean => countField(scope, LEVEL) > 0;

/** Whether a scope is another, or below it. It walks only as far as the installed path, which may be long. */
export function isWithin(scope: Word, ancestor: Word): boolean {
  for (let current = scope; current !== ancestor; current = homeOf(current)) {
    if (isInstalled(current))
      return isInstalled(ancestor) && countField(ancestor, LEVEL) < countField(current, LEVEL);
  }
  return true;
}

/** Whether what has this home belongs to a scope or to one below it. */
export function isInside(home: Word, scope: Word): boolean {
  return home === scope || (home !== TOP_SCOPE && isWithin(resolveScope(home), scope));
}

export const hasFailed = (scope: Word): boolean => countField(scope, THREADS) < 0;

/** Its threads stop; the scheduler tells the parent. */
export function markFailed(scope: Word): void {
  setCountField(scope, THREADS, -1);
}

/** Whether neither the scope nor an ancestor has failed. */
export function isAlive(scope: Word): boolean {
  for (let current = scope; !hasFailed(current); current = homeOf(current)) {
    // A scope that fails is left at once, so those above an installed one are alive.
    if (isInstalled(current)) return true;
  }
  return false;
}

export function countThreads(scope: Word, change: number): void {
  if (scope !== TOP_SCOPE && !hasFailed(scope)) {
    setCountField(scope, THREADS, countField(scope, THREADS) + change);
  }
}

/** Counts one more reason why a scope is not yet blocked. */
export function retain(scope: Word): void {
  for (let current = scope; current !== TOP_SCOPE; current = homeOf(current)) {
    const count = countField(current, RUNNABLE);
    setCountField(current, RUNNABLE, count + 1);
    if (count > 0) return;
  }
}

/** A name of the installed space. Clones share it until they are merged, when each gets its own. */
export function newName(): Word {
  const scope = currentScope();
  if (scope !== TOP_SCOPE && field(scope, FAMILY) === NONE) initField(scope, FAMILY, freshName());
  return freshName(field(scope, FAMILY));
}
