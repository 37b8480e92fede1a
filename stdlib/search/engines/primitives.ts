/** What the engines and combinators need beyond the module Space. */
import { bool, UNIT } from "../../../vm/heap/literals.ts";
import { makeList } from "../../../vm/heap/records.ts";
import { countField, field, head, isCons } from "../../../vm/heap/words.ts";
import { defineFunction, defineProcedure } from "../../../vm/primitives/define.ts";
import { determined, entity } from "../../../vm/primitives/parameters.ts";
import { own } from "../../../vm/spaces/sharing.ts";
import { searchCounts } from "../../../vm/spaces/statistics.ts";
import { STUCK, stateOf } from "../../../vm/spaces/status.ts";
import {
  CHOICES,
  currentScope,
  isTopLevel,
  OWNER,
  ROOT,
  SPACE_LAST,
  Space,
} from "../../../vm/threads/scopes.ts";
import { SUSPENSION, Thread } from "../../../vm/threads/threads.ts";
import { explain } from "../../system/program/messages.ts";
import { printedInMessage } from "../../system/program/property.ts";
import { forgetBest, noteBest } from "./best.ts";
import { isPlain } from "./plain.ts";
import { checkDomains } from "./stuck.ts";

defineProcedure("Boot.checkSolved", [entity(Space)], (space) =>
  stateOf(space) === STUCK ? checkDomains(space) : UNIT,
);

/** Of a solved space: its root in a list if that needs no merging, else nil. */
defineFunction("Boot.plainRoot", [entity(Space)], (space) => {
  const root = field(own(space), ROOT);
  return makeList(isPlain(root) ? [root] : []);
});

defineProcedure("Boot.countRecomputation", [], () => {
  searchCounts.recomputations++;
});

// The best solution of a search inside a script is only a detail of that script.
defineProcedure("Boot.noteBest", [determined], (solution) => {
  if (isTopLevel()) noteBest(solution);
});
defineProcedure("Boot.forgetBest", [], () => {
  if (isTopLevel()) forgetBest();
});

/** Whether the thread waits at the choice that the installed space has shown to its engine. */
defineFunction("Boot.isAtOpenChoice", [entity(Thread)], (thread) => {
  const choices = field(currentScope(), CHOICES);
  if (!isCons(choices) || countField(field(currentScope(), OWNER), SPACE_LAST) === 0) return bool(false);
  return bool(head(choices) === field(thread, SUSPENSION));
});

explain("search replay", 2, ([before, now]) => [
  `the script did not repeat itself: a node that was ${printedInMessage(before)} is ${printedInMessage(now)} when computed again`,
  "recomputation needs a script that makes the same choices every time, whatever the clock, chance or outer state",
]);
explain("search cost", 1, ([cost]) => [
  `the cost function ${printedInMessage(cost)} has blocked or failed`,
  "it must give a number or a finite-domain variable at every node, solved or not",
]);
