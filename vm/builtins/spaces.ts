/** The module Space. */

import { hasHeader } from "../heap/layouts.ts";
import { bool, UNIT } from "../heap/literals.ts";
import { PAIR_SHAPE } from "../heap/records.ts";
import { newVariable } from "../heap/variables.ts";
import { countField, field, isSmall, NONE, small, smallValue, type Word } from "../heap/words.ts";
import { defineFunction, defineProcedure, finishAndStop, finishWith } from "../primitives/define.ts";
import { demand } from "../primitives/demand.ts";
import { checked, determined, procedureOfArity, smallInteger } from "../primitives/parameters.ts";
import { offerChoice, raiseNeedsEngine } from "../spaces/choices.ts";
import { merge } from "../spaces/merge.ts";
import { commit, createSpace, inject, kill } from "../spaces/operations.ts";
import { clone } from "../spaces/sharing.ts";
import { countNode } from "../spaces/statistics.ts";
import {
  alternativesOf,
  briefStatus,
  DISTRIBUTABLE,
  FAILED,
  MERGED,
  stateOf,
  statusVariable,
  suspendedStatus,
  UNSTABLE,
  verboseStatus,
} from "../spaces/status.ts";
import { raiseFailure, raiseKernelError, raiseTypeError } from "../terms/errors.ts";
import { failTell } from "../terms/unify.ts";
import { hasLeftover, takeLeftover } from "../threads/leftovers.ts";
import { currentScope, isTopLevel, isWithin, RUNNABLE, SPACE_SCOPE, Space } from "../threads/scopes.ts";
import { waitFor } from "../threads/waiting.ts";

const space = checked("space", (word) => hasHeader(word, Space.header));
const script = procedureOfArity(1);

/** A space cannot be worked on from inside itself. Such a space is running, so it is not stable. */
const isInside = (target: Word): boolean =>
  stateOf(target) === UNSTABLE && isWithin(currentScope(), field(target, SPACE_SCOPE));

/** NONE after raising. */
function checkUsable(target: Word): Word {
  if (stateOf(target) === MERGED) return raiseKernelError("spaceMerged", target);
  return isInside(target) ? raiseKernelError("spaceAdmissible", target) : UNIT;
}

/** For a space that is merged or not stable: raises or blocks. */
function awaitStable(target: Word): Word {
  return checkUsable(target) === NONE ? NONE : waitFor(statusVariable(field(target, SPACE_SCOPE)));
}

const isSettled = (target: Word): boolean => stateOf(target) !== UNSTABLE && stateOf(target) !== MERGED;

defineFunction("Space.is", [determined], (value) => bool(Space.is(value)));
defineFunction("Space.new", [script], createSpace);
defineFunction("Space.ask", [space], (target) => {
  if (stateOf(target) === UNSTABLE) return awaitStable(target);
  countNode(target);
  return briefStatus(target);
});
defineFunction("Space.clone", [space], (target) => (isSettled(target) ? clone(target) : awaitStable(target)));

defineFunction("Space.askVerbose", [space], (target) => {
  if (stateOf(target) !== UNSTABLE) return verboseStatus(target);
  if (checkUsable(target) === NONE) return NONE;
  const scope = field(target, SPACE_SCOPE);
  return countField(scope, RUNNABLE) > 0 ? statusVariable(scope) : suspendedStatus(scope);
});

defineFunction("Space.merge", [space], (target) => {
  if (checkUsable(target) === NONE) return NONE;
  if (stateOf(target) === FAILED) return raiseFailure();
  const root = merge(target);
  if (root === NONE) return failTell();
  return hasLeftover() ? finishWith(root, takeLeftover()) : root;
});

defineProcedure("Space.inject", [space, script], (target, procedure) => {
  if (checkUsable(target) === NONE) return NONE;
  if (stateOf(target) !== FAILED) inject(target, procedure);
});

defineProcedure("Space.kill", [space], (target) => {
  if (checkUsable(target) === NONE) return NONE;
  if (stateOf(target) !== FAILED) kill(target);
});

function refuseCommit(target: Word): Word {
  if (!isSettled(target)) return awaitStable(target);
  return stateOf(target) === FAILED ? UNIT : raiseKernelError("spaceNoChoice", target);
}

function commitOne(target: Word, alternative: number): Word {
  if (stateOf(target) !== DISTRIBUTABLE) return refuseCommit(target);
  if (alternative < 1 || alternative > alternativesOf(target)) {
    return raiseKernelError("spaceAltRange", target, small(alternative), small(alternativesOf(target)));
  }
  commit(target, alternative, alternative);
  return UNIT;
}

function commitRange(target: Word, low: number, high: number): Word {
  if (stateOf(target) !== DISTRIBUTABLE) return refuseCommit(target);
  const first = Math.max(low, 1);
  const last = Math.min(high, alternativesOf(target));
  if (first > last) kill(target);
  else commit(target, first, last);
  return UNIT;
}

function commitPair(target: Word, pair: Word): Word {
  const isPair = hasHeader(pair, PAIR_SHAPE.header);
  const low = isPair ? demand(field(pair, 1)) : UNIT;
  const high = isPair ? demand(field(pair, 2)) : UNIT;
  if (isSmall(low) && isSmall(high)) return commitRange(target, smallValue(low), smallValue(high));
  return raiseTypeError("Space.commit", [target, pair], "int or pair of ints", 2);
}

defineProcedure("Space.commit1", [space, smallInteger], commitOne);
defineProcedure("Space.commit2", [space, smallInteger, smallInteger], commitRange);
defineProcedure("Space.commit", [space, determined], (target, which) =>
  isSmall(which) ? commitOne(target, smallValue(which)) : commitPair(target, which),
);

defineFunction("Space.choose", [smallInteger], (alternatives) => {
  if (isTopLevel()) return raiseNeedsEngine("Space.choose");
  if (alternatives < 1) return raiseFailure();
  const answer = newVariable();
  return finishWith(answer, offerChoice(alternatives, answer, -1));
});

defineProcedure("Space.waitStable", [], () =>
  isTopLevel() ? raiseNeedsEngine("Space.waitStable") : finishAndStop(offerChoice(1, NONE, -1)),
);
