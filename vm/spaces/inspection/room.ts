/** What the clones that an engine holds cost in memory. */
import { saveStore } from "../../constraints/terms/stores.ts";
import { memoryLimitInWords } from "../../heap/allocation.ts";
import { sizeAt } from "../../heap/layouts.ts";
import { UNIT } from "../../heap/literals.ts";
import { addressOf, countField, field, type Word } from "../../heap/words.ts";
import { COPIED_WORDS, SPACE_SCOPE, SPACE_STORE } from "../../threads/scopes.ts";

/** An estimate of what a clone keeps alive once the original has moved on: the store, and the terms as last copied. */
export function wordsOfClone(space: Word): number {
  saveStore();
  const scope = field(space, SPACE_SCOPE);
  const store = field(space, SPACE_STORE);
  return (
    (scope === UNIT ? 0 : countField(scope, COPIED_WORDS)) + (store === UNIT ? 0 : sizeAt(addressOf(store)))
  );
}

/** So many clones fit in memory whatever their size, or nearly, and most nodes of a search have no more above them. */
const FEW = 8;
/** Recomputation repeats a script's side effects, so a tree of up to this depth is spared it as long as can be. */
const ORDINARY_DEPTH = 500;

/** Whether an engine that holds `count` clones like this space should start to recompute. */
export function isCrowded(space: Word, count: number): boolean {
  if (count < FEW) return false;
  return count * wordsOfClone(space) > memoryLimitInWords() / (count > ORDINARY_DEPTH ? 16 : 2);
}
