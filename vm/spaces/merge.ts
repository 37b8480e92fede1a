/** Merging a space into the installed one. Nothing is copied: its scope becomes another name for that one. */
import { mergeStore } from "../constraints/terms/merge.ts";
import { setField } from "../heap/allocation.ts";
import { NIL, UNIT } from "../heap/literals.ts";
import { itemsOf, makeList } from "../heap/records.ts";
import { countField, field, head, initField, NONE, setCountField, type Word } from "../heap/words.ts";
import {
  BASE,
  CHOICES,
  CONSTRAINED,
  countThreads,
  currentScope,
  EXTERNAL,
  homeOf,
  MERGED_INTO,
  OWNER,
  ROOT,
  RUNNABLE,
  SPACE_BRANCHER,
  SPACE_FIRST,
  SPACE_LAST,
  SPACE_SCOPE,
  THREADS,
  TOP_SCOPE,
  WANTING_DOMAIN,
} from "../threads/scopes.ts";
import { wake } from "../threads/waiting.ts";
import { appendChoices, CHOICE_BRANCHER, CHOICE_FIRST, CHOICE_LAST } from "./choices.ts";
import { takeScript, tellScript } from "./install.ts";
import { rootReachesConstraint } from "./reach.ts";
import { adoptNames } from "./renaming.ts";
import { own } from "./sharing.ts";
import { release } from "./stability.ts";
import { announceStatus, MERGED, setState, stateOf, UNSTABLE } from "./status.ts";

function moveChoices(space: Word, scope: Word, target: Word, branchers: readonly number[]): void {
  const choices = field(scope, CHOICES);
  if (countField(space, SPACE_LAST) > 0 && countField(space, SPACE_BRANCHER) < 0) {
    initField(head(choices), CHOICE_FIRST, field(space, SPACE_FIRST));
    initField(head(choices), CHOICE_LAST, field(space, SPACE_LAST));
  }
  for (const choice of itemsOf(choices)) {
    const brancher = countField(choice, CHOICE_BRANCHER);
    if (brancher >= 0) setCountField(choice, CHOICE_BRANCHER, branchers[brancher]);
  }
  appendChoices(target, choices);
}

function moveAccounts(scope: Word, target: Word): void {
  countThreads(target, countField(scope, THREADS));
  setCountField(target, RUNNABLE, countField(target, RUNNABLE) + countField(scope, RUNNABLE));
  setField(
    target,
    WANTING_DOMAIN,
    makeList(itemsOf(field(scope, WANTING_DOMAIN)), field(target, WANTING_DOMAIN)),
  );
  for (let above = target; above !== TOP_SCOPE; above = homeOf(above)) {
    // No scope's base lies above a descendant's.
    if (countField(above, BASE) <= countField(scope, BASE)) break;
    setCountField(above, BASE, countField(scope, BASE));
  }
}

/** Of a space that has neither failed nor been merged. Gives its root, or NONE if it contradicts the installed one. */
export function merge(space: Word): Word {
  const target = currentScope();
  const scope = own(space);
  adoptNames(scope);
  const script = takeScript(scope);
  const root = field(scope, ROOT);
  const keepsChoices = target !== TOP_SCOPE && field(scope, CHOICES) !== NIL;
  const wasStable = stateOf(space) !== UNSTABLE;
  setState(space, MERGED);
  announceStatus(space, scope);
  if (target !== TOP_SCOPE) moveAccounts(scope, target);
  if (countField(scope, RUNNABLE) > 0) release(homeOf(scope));
  setField(scope, MERGED_INTO, target);
  // They wait again, and so tell the right spaces that they depend on an ancestor.
  for (const suspension of itemsOf(field(scope, EXTERNAL))) wake(suspension);
  const { consistent, branchers } = mergeStore(
    space,
    scope,
    keepsChoices,
    () => !wasStable || rootReachesConstraint(scope),
  );
  if (keepsChoices) moveChoices(space, scope, target, branchers);
  for (const offset of [OWNER, ROOT, EXTERNAL, CHOICES, CONSTRAINED]) initField(scope, offset, UNIT);
  initField(space, SPACE_SCOPE, UNIT);
  return consistent && tellScript(script) ? root : NONE;
}
