/**
 * A clone is a few words: it shares the scope and the snapshot of the constraint store. While only
 * propagators and a native distributor work in it, that is all it needs. It gets terms of its own when a
 * thread must run, and the last of the sharers takes the scope itself.
 */

import { publishAllFixed } from "../constraints/terms/publish.ts";
import { readStore, saveStore } from "../constraints/terms/stores.ts";
import { setField } from "../heap/allocation.ts";
import { HOME } from "../heap/entities.ts";
import { newBox } from "../heap/layouts.ts";
import { UNIT } from "../heap/literals.ts";
import { countField, field, initField, NONE, setCountField, type Word } from "../heap/words.ts";
import {
  COPIED_WORDS,
  currentScope,
  isLocal,
  OWNER,
  REPLACEMENT,
  ROOT,
  SHARERS,
  SPACE_BRANCHER,
  SPACE_MODEL,
  SPACE_SCOPE,
  Space,
} from "../threads/scopes.ts";
import { copyScope, lastCopy } from "./copy.ts";
import { renewNames } from "./renaming.ts";
import { spaceCounts } from "./status.ts";

/** A copy that has walked over this many more words than it kept is worth a second one that will not. */
const TOLERATED_WASTE = 64;

function scopeOf(space: Word): Word {
  let scope = field(space, SPACE_SCOPE);
  while (field(scope, REPLACEMENT) !== NONE) scope = field(scope, REPLACEMENT);
  return scope;
}

function countSharers(scope: Word, change: number): void {
  setCountField(scope, SHARERS, countField(scope, SHARERS) + change);
}

function separate(shared: Word): Word {
  "no inline";
  saveStore();
  const scope = copyScope(shared);
  spaceCounts.copied++;
  setCountField(scope, COPIED_WORDS, lastCopy.size);
  countSharers(shared, -1);
  if (lastCopy.wasted > lastCopy.size + TOLERATED_WASTE) {
    const replacement = copyScope(scope);
    setCountField(replacement, SHARERS, countField(shared, SHARERS));
    setField(shared, REPLACEMENT, replacement);
  }
  setCountField(scope, SHARERS, 1);
  return scope;
}

function assign(space: Word, scope: Word): void {
  setField(space, SPACE_SCOPE, scope);
  setField(scope, OWNER, space);
}

/** Gives the scope of a space that has neither failed nor been merged, as its own and up to date. */
export function own(space: Word): Word {
  let scope = field(space, SPACE_SCOPE);
  if (field(scope, OWNER) !== space) {
    scope = scopeOf(space);
    if (countField(scope, SHARERS) > 1) scope = separate(scope);
    assign(space, scope);
  }
  if (countField(space, SPACE_BRANCHER) >= 0) {
    readStore(space);
    publishAllFixed(scope);
  }
  return scope;
}

/** To be looked at only: its variables are still the space's own. */
export const rootOf = (space: Word): Word => field(own(space), ROOT);

/** For a space that has failed or was merged. */
export function letGo(space: Word): void {
  countSharers(scopeOf(space), -1);
  initField(space, SPACE_SCOPE, UNIT);
}

/** Of a space that is stable or has failed. The clone is a child of the installed space. */
export function clone(space: Word): Word {
  saveStore();
  spaceCounts.cloned++;
  const copy = newBox(Space.header, SPACE_MODEL + 1);
  initField(copy, HOME, currentScope());
  for (let offset = SPACE_SCOPE; offset <= SPACE_MODEL; offset++)
    initField(copy, offset, field(space, offset));
  if (field(space, SPACE_SCOPE) === UNIT) return copy;
  const scope = scopeOf(space);
  initField(scope, OWNER, NONE);
  countSharers(scope, 1);
  if (!isLocal(space)) {
    assign(copy, separate(scope));
    renewNames(field(copy, SPACE_SCOPE));
    setField(field(copy, SPACE_SCOPE), HOME, currentScope());
  }
  return copy;
}
