/** Unification of rational trees. It is incremental: what was bound before a clash stays bound. */

import { UNIT } from "../heap/literals.ts";
import {
  FAILED,
  flagsOf,
  isPlainAndLocal,
  isRich,
  LAZY,
  READ_ONLY,
  SYSTEM_SHIFT,
  setContent,
} from "../heap/variables.ts";
import { deref, field, isVariable, NONE, type Word } from "../heap/words.ts";
import { hasLeftover, takeLeftover } from "../threads/leftovers.ts";
import { spawn } from "../threads/queue.ts";
import { currentScope, hasFailed, isLocalVariable } from "../threads/scopes.ts";
import { ABORT, pushCall, RAISE, stop, unwinding } from "../threads/signals.ts";
import { systemOf } from "../threads/systems.ts";
import { waitForAny } from "../threads/waiting.ts";
import { bind } from "./binding.ts";
import { raiseFailure } from "./errors.ts";
import { globalValue } from "./globals.ts";
import { joinPairs, PairWalk } from "./pairs.ts";

export const UNIFIED = 0;
export const CLASHED = 1;
/** All is told except for equations on read-only variables or failed values. */
export const DELAYED = 2;

/** A constraint system may unify in the middle of a unification, so there is a walk for each level. */
const walks: PairWalk[] = [];
let level = 0;

/** The variables that have delayed a unification, and the pairs that they are in. */
const obstacles: Word[] = [];
const delayed: Word[] = [];
let clashLeft = UNIT;
let clashRight = UNIT;

const FIXED = READ_ONLY | FAILED;
const isFree = (flags: number): boolean => (flags & FIXED) === 0 && flags >>> SYSTEM_SHIFT === 0;

/** Of two free variables, the higher one is bound to the other: so no trail if possible, and no waking. */
function eagerness(variable: Word): number {
  const cost = !isRich(variable) ? 0 : (flagsOf(variable) & LAZY) === 0 ? 1 : 2;
  return (isLocalVariable(variable) ? 4 : 0) - cost;
}

function unifyVariables(left: Word, right: Word, walk: PairWalk): boolean {
  const leftFlags = flagsOf(left);
  const rightFlags = flagsOf(right);
  if (isFree(leftFlags) && isFree(rightFlags)) {
    // Between equals the younger goes, which keeps chains short.
    const order = eagerness(left) - eagerness(right) || (left >>> 3) - (right >>> 3);
    if (order > 0) bind(left, right);
    else bind(right, left);
  } else if (isFree(leftFlags)) {
    bind(left, right);
  } else if (isFree(rightFlags)) {
    bind(right, left);
  } else if (((leftFlags | rightFlags) & FIXED) !== 0) {
    if ((leftFlags & FIXED) !== 0) obstacles.push(left);
    if ((rightFlags & FIXED) !== 0) obstacles.push(right);
  } else {
    return systemOf(left) === systemOf(right) && systemOf(left).tellEqual(left, right, walk.derive);
  }
  return true;
}

function unifyWithValue(variable: Word, value: Word, walk: PairWalk): boolean {
  const flags = flagsOf(variable);
  if (isFree(flags)) bind(variable, value);
  else if ((flags & FIXED) !== 0) obstacles.push(variable);
  else return systemOf(variable).tellValue(variable, value, walk.derive);
  return true;
}

function unifyStep(left: Word, right: Word, walk: PairWalk): boolean {
  if (left === right) return true;
  if (isVariable(left)) {
    return isVariable(right) ? unifyVariables(left, right, walk) : unifyWithValue(left, right, walk);
  }
  return isVariable(right) ? unifyWithValue(right, left, walk) : walk.descend(left, right);
}

/** Unifies without a thread to block or raise in. */
export function unifyTerms(first: Word, second: Word): number {
  if (level === walks.length) walks.push(new PairWalk());
  if (level === 0 && obstacles.length > 0) obstacles.length = delayed.length = 0;
  const walk = walks[level++];
  const known = obstacles.length;
  let left = deref(first);
  let right = deref(second);
  let consistent = unifyStep(left, right, walk);
  if (obstacles.length > known) delayed.push(left, right);
  while (consistent && walk.hasPending) {
    left = deref(walk.take());
    right = deref(walk.take());
    const before = obstacles.length;
    consistent = unifyStep(left, right, walk);
    if (obstacles.length === before) continue;
    delayed.push(left, right);
    if (walk.hasDerived) spawn(globalValue("Boot.tell"), [left, right]);
  }
  walk.finish();
  level--;
  if (consistent) return obstacles.length === known ? UNIFIED : DELAYED;
  clashLeft = left;
  clashRight = right;
  return CLASHED;
}

/** Stops the running thread after an inconsistent tell. A space that propagation has failed cannot catch that. */
export function failTell(left?: Word, right?: Word): Word {
  return hasFailed(currentScope()) ? stop(ABORT) : raiseFailure(left, right);
}

/** As `tell`, but if it blocks `isAided`, or after a long walk, the thread first goes on with the delayed parts alone. */
export function tellSlowly(left: Word, right: Word, isAided = false): Word {
  "no inline";
  const outcome = unifyTerms(left, right);
  if (outcome === CLASHED) return failTell(clashLeft, clashRight);
  if (hasLeftover()) return takeLeftover();
  if (outcome === UNIFIED) return UNIT;
  waitForAny(obstacles);
  if (unwinding.signal === RAISE) return NONE;
  return isAided || walks[level].wasLong
    ? pushCall(globalValue("Boot.awaitUnification"), joinPairs(delayed))
    : NONE;
}

const isFresh = (word: Word): boolean => isVariable(word) && isPlainAndLocal(word) && field(word, 0) === NONE;

/** The cases that need no walk. */
function tellSimply(first: Word, second: Word): Word {
  const left = deref(first);
  const right = deref(second);
  if (left === right) return UNIT;
  // Of two variables the younger goes, which keeps chains short.
  if (isFresh(left) && (!isFresh(right) || left >>> 3 > right >>> 3)) setContent(left, right);
  else if (isFresh(right)) setContent(right, left);
  else return tellSlowly(left, right);
  return UNIT;
}

/** Unifies in the running thread. Gives NONE if that has blocked or raised. */
export function tell(left: Word, right: Word): Word {
  if (!isFresh(left) || isVariable(right)) return tellSimply(left, right);
  setContent(left, right);
  return UNIT;
}
