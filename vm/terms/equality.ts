/** Entailment: whether the store already says that two terms are equal, or that they never can be. */

import { AddressMap } from "../heap/address-map.ts";
import { isSituated } from "../heap/entities.ts";
import { FALSE, TRUE } from "../heap/literals.ts";
import { isLiteral, isSmall, isVariable, NONE, type Word } from "../heap/words.ts";
import { pushCall, RAISE, unwinding } from "../threads/signals.ts";
import { isConstrained, systemOf } from "../threads/systems.ts";
import { waitForAny } from "../threads/waiting.ts";
import { follow } from "./binding.ts";
import { globalValue } from "./globals.ts";
import { joinPairs, PairWalk } from "./pairs.ts";

const walk = new PairWalk();
/** The bindings that would make the terms equal. With them, `f(X X) == f(1 2)` is false at once. */
const supposed = new AddressMap();
/** The same as pairs of a variable and its value. */
const undecided: Word[] = [];

function resolve(word: Word): Word {
  let current = follow(word);
  while (undecided.length > 0 && isVariable(current) && supposed.get(current) !== 0) {
    current = supposed.get(current) as Word;
  }
  return current;
}

function mightBe(variable: Word, other: Word): boolean {
  if (!isConstrained(variable)) return true;
  const system = systemOf(variable);
  if (isVariable(other)) return systemOf(other) === system && system.overlaps(variable, other, walk.push);
  return system.admits(variable, other, walk.push);
}

function suppose(variable: Word, other: Word): boolean {
  if (isVariable(other) && isConstrained(variable) && !isConstrained(other)) return suppose(other, variable);
  undecided.push(variable, other);
  supposed.set(variable, other);
  return mightBe(variable, other);
}

/** Leaves in `undecided` what an answer of true depends on. */
function mightBeEqual(first: Word, second: Word): boolean {
  if (undecided.length > 0) {
    undecided.length = 0;
    supposed.clear();
  }
  walk.push(first, second);
  let possible = true;
  while (possible && walk.hasPending) {
    const left = resolve(walk.take());
    const right = resolve(walk.take());
    if (left === right) continue;
    if (isVariable(left)) possible = suppose(left, right);
    else possible = isVariable(right) ? suppose(right, left) : walk.descend(left, right);
  }
  walk.finish();
  return possible;
}

/** TRUE, FALSE, or NONE if the store does not say yet. It never blocks, and needs nothing. */
export function entailsEqual(left: Word, right: Word): Word {
  if (!mightBeEqual(left, right)) return FALSE;
  return undecided.length === 0 ? TRUE : NONE;
}

const isImmediate = (word: Word): boolean => isSmall(word) || isLiteral(word);

const haveOwnIdentities = (left: Word, right: Word): boolean => isSituated(left) && isSituated(right);

/** `==` in the running thread: TRUE, FALSE, or NONE if that has blocked or raised. */
export function equal(first: Word, second: Word): Word {
  const left = follow(first);
  const right = follow(second);
  if (left === right) return TRUE;
  if (isImmediate(left) ? !isVariable(right) : isImmediate(right) && !isVariable(left)) return FALSE;
  return equalSlowly(left, right);
}

function equalSlowly(left: Word, right: Word): Word {
  if (haveOwnIdentities(left, right)) return FALSE;
  const answer = entailsEqual(left, right);
  return answer === NONE ? waitForEquality(walk.wasLong) : answer;
}

/** After `entailsEqual` has given NONE. With `isAided`, the thread first goes on with the undecided parts alone. */
export function waitForEquality(isAided: boolean): Word {
  // Of two variables the value is needed first.
  waitForAny(undecided.map((_, index) => undecided[index ^ 1]).filter(isVariable), true);
  if (unwinding.signal === RAISE) return NONE;
  return isAided ? pushCall(globalValue("Boot.awaitEquality"), joinPairs(undecided)) : NONE;
}
