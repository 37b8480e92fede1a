/** What engines and combinators need beyond the basic operations on spaces. */
import { bool, NIL, UNIT } from "../../../vm/heap/literals.ts";
import { makeInt } from "../../../vm/heap/numbers.ts";
import { makeList } from "../../../vm/heap/records.ts";
import { countField, field, head, isCons } from "../../../vm/heap/words.ts";
import { defineFunction, defineProcedure } from "../../../vm/primitives/define.ts";
import { determined, entity, smallInteger } from "../../../vm/primitives/parameters.ts";
import { own } from "../../../vm/spaces/sharing.ts";
import { searchCounts } from "../../../vm/spaces/statistics.ts";
import { ENTAILED, STUCK, stateOf } from "../../../vm/spaces/status.ts";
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
import { isCrowded, wordsOfClone } from "./room.ts";
import { checkDomains } from "./stuck.ts";

/** The path of an operation, and the one in `Boot` by which compiled files may name it. */
const withBoot = (path: string): string[] => [path, `Boot.${path.slice(path.lastIndexOf(".") + 1)}`];

for (const path of withBoot("Space.checkSolved")) {
  defineProcedure(path, [entity(Space)], (space) => (stateOf(space) === STUCK ? checkDomains(space) : UNIT));
}

/** Of a solved space: its root in a list if that needs no merging, else nil. */
for (const path of withBoot("Space.plainRoot")) {
  defineFunction(path, [entity(Space)], (space) => {
    if (stateOf(space) !== ENTAILED && stateOf(space) !== STUCK) return NIL;
    const root = field(own(space), ROOT);
    return makeList(isPlain(root) ? [root] : []);
  });
}

/** Whether the thread waits at the choice that the installed space has shown to its engine. */
for (const path of withBoot("Space.isAtOpenChoice")) {
  defineFunction(path, [entity(Thread)], (thread) => {
    const choices = field(currentScope(), CHOICES);
    if (!isCons(choices) || countField(field(currentScope(), OWNER), SPACE_LAST) === 0) return bool(false);
    return bool(head(choices) === field(thread, SUSPENSION));
  });
}

defineFunction("Space.size", [entity(Space)], (space) => makeInt(4 * wordsOfClone(space)));
defineFunction("Search.engine.isCrowded", [entity(Space), smallInteger], (space, count) =>
  bool(isCrowded(space, count)),
);

for (const path of withBoot("Search.engine.countRecomputation")) {
  defineProcedure(path, [], () => {
    searchCounts.recomputations++;
  });
}

// The best solution of a search inside a script is only a detail of that script.
for (const path of withBoot("Search.engine.noteBest")) {
  defineProcedure(path, [determined], (solution) => {
    if (isTopLevel()) noteBest(solution);
  });
}
for (const path of withBoot("Search.engine.forgetBest")) {
  defineProcedure(path, [], () => {
    if (isTopLevel()) forgetBest();
  });
}

explain("search replay", 2, ([before, now]) => [
  `the script did not repeat itself: a node that was ${printedInMessage(before)} is ${printedInMessage(now)} when computed again`,
  "recomputation needs a script that makes the same choices every time, whatever the clock, chance or outer state",
]);
explain("search cost", 1, ([cost]) => [
  `the cost function ${printedInMessage(cost)} has blocked or failed`,
  "it must give a number or a finite-domain variable at every node, solved or not",
]);
