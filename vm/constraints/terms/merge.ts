/** Moves the constraints of a space that is being merged into the installed one. */

import type { Word } from "../../heap/words.ts";
import { countThreads, currentScope } from "../../threads/scopes.ts";
import { wakeWaiters } from "../../threads/waiting.ts";
import {
  exportStore,
  importStore,
  listLivePropagators,
  livePropagators,
  type Variable,
} from "../kernel/index.ts";
import { bindIfFixed, link, settle, storeVariableOf, unboundTerms } from "./publish.ts";
import { dropStore, hasStore, readStore } from "./stores.ts";
import { openStore } from "./system.ts";

export interface MergedStore {
  readonly consistent: boolean;
  /** The new number of each native distributor. */
  readonly branchers: readonly number[];
}

const NOTHING: MergedStore = { consistent: true, branchers: [] };

/**
 * A solution often leaves helper variables open. If `isReachable` says that nothing can ever wake their
 * propagators, those are dropped, or else every merge would add them to the installed store.
 */
export function mergeStore(
  space: Word,
  scope: Word,
  hasChoices: boolean,
  isReachable: () => boolean,
): MergedStore {
  if (!hasStore(space)) return NOTHING;
  readStore(space);
  const terms = unboundTerms(scope);
  const isStuck = livePropagators() > 0;
  const transfer =
    hasChoices || ((terms.length > 0 || isStuck) && isReachable())
      ? exportStore(terms.map(storeVariableOf), listLivePropagators(), hasChoices ? undefined : [])
      : undefined;
  // The installed space is not entailed all the same, just as if a thread waited in it for ever.
  if (transfer === undefined && isStuck) countThreads(currentScope(), 1);
  dropStore(space);
  if (transfer === undefined) return NOTHING;
  openStore();
  const { consistent, variables, branchers } = importStore(transfer);
  for (const variable of terms) {
    link(currentScope(), variable, variables.get(storeVariableOf(variable)) as Variable);
    // They wait again, and so watch the new store variable.
    wakeWaiters(variable);
  }
  // Posting again may have fixed variables before they had labels.
  if (consistent) for (const variable of terms) bindIfFixed(variable, storeVariableOf(variable));
  return { consistent: settle(consistent), branchers };
}
