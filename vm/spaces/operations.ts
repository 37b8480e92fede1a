/** Making a space, injecting into it and committing it. The caller has checked its state. */

import {
  abandonPropagation,
  chooseBranch,
  clearEqualities,
  clearNotices,
  commitBranch,
  hasWatchedNotice,
  isAtFixpoint,
} from "../constraints/kernel/index.ts";
import { continueIn, Postponed } from "../constraints/terms/postponed.ts";
import { propagateInTurn, publish } from "../constraints/terms/publish.ts";
import { changeStore } from "../constraints/terms/stores.ts";
import { ExhaustedError } from "../heap/allocation.ts";
import { heap } from "../heap/memory.ts";
import { SCOPE } from "../heap/registers.ts";
import { newVariable } from "../heap/variables.ts";
import { countField, field, initField, type Word } from "../heap/words.ts";
import { beginNested, spawn } from "../threads/queue.ts";
import {
  currentScope,
  LEVEL,
  markFailed,
  newScope,
  newSpace,
  ROOT,
  retain,
  SPACE_BRANCHER,
  SPACE_FIRST,
  SPACE_SCOPE,
} from "../threads/scopes.ts";
import { answerChoice } from "./choices.ts";
import { own } from "./sharing.ts";
import { failScope, failSpace, release, setOpenChoice } from "./stability.ts";
import { beginNode } from "./statistics.ts";
import { setState, spaceCounts, stateOf, UNSTABLE } from "./status.ts";
import { runNested } from "./turns.ts";

/** Each collection leaves and enters the whole path, so an endless one would take minutes to fill the heap. */
const MAX_NESTING = 100_000;

/** Gives the scope, for threads to be made runnable in it until `runNested`. */
function reopen(space: Word): Word {
  const scope = own(space);
  setState(space, UNSTABLE);
  beginNested(scope);
  return scope;
}

export function inject(space: Word, procedure: Word): void {
  beginNode(space, 0);
  const scope = reopen(space);
  spawn(procedure, [field(scope, ROOT)], scope);
  runNested(space);
}

export function createSpace(script: Word): Word {
  const parent = currentScope();
  if (countField(parent, LEVEL) > MAX_NESTING) {
    throw new ExhaustedError(
      `spaces and guards are nested more than ${MAX_NESTING} deep; is a recursion endless?`,
    );
  }
  const scope = newScope(parent);
  heap[SCOPE] = scope;
  initField(scope, ROOT, newVariable());
  heap[SCOPE] = parent;
  const space = newSpace(scope);
  spaceCounts.created++;
  inject(space, script);
  return space;
}

/** Of a space that has neither failed nor been merged. */
export function kill(space: Word): void {
  if (stateOf(space) !== UNSTABLE) {
    failSpace(space);
    return;
  }
  markFailed(field(space, SPACE_SCOPE));
  failScope(field(space, SPACE_SCOPE));
}

/** Most commits end here: the store changes, the distributor chooses again, and no term is touched. */
function commitNative(space: Word, brancher: number, alternative: number): void {
  changeStore(space);
  if (!commitBranch(brancher, alternative) || !propagateInTurn()) {
    abandonPropagation();
    failSpace(space);
    return;
  }
  clearEqualities();
  const postponed = isAtFixpoint() ? undefined : new Postponed(true);
  if (postponed === undefined && !hasWatchedNotice()) {
    clearNotices();
    const alternatives = chooseBranch(brancher);
    if (alternatives > 1) {
      setOpenChoice(space, 1, alternatives, brancher);
      return;
    }
  }
  const scope = reopen(space);
  if (postponed !== undefined) continueIn(scope, postponed);
  publish(scope);
  setOpenChoice(space, 0, 0, -1);
  retain(scope);
  release(scope);
  runNested(space);
}

/** Keeps the alternatives from `low` to `high`, counted among those that the distributable space has left. */
export function commit(space: Word, low: number, high: number): void {
  const before = countField(space, SPACE_FIRST) - 1;
  const brancher = countField(space, SPACE_BRANCHER);
  if (low < high) {
    setOpenChoice(space, before + low, before + high, brancher);
    return;
  }
  spaceCounts.committed++;
  beginNode(space, 1);
  if (brancher >= 0) {
    commitNative(space, brancher, before + low);
    return;
  }
  const scope = reopen(space);
  setOpenChoice(space, 0, 0, -1);
  answerChoice(scope, before + low);
  runNested(space);
}
