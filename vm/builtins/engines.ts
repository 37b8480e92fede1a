/** What engines and combinators need beyond the basic operations on spaces. */
import { bool, NIL, UNIT } from "../heap/literals.ts";
import { makeInt } from "../heap/numbers.ts";
import { makeList } from "../heap/records.ts";
import { countField, field, head, isAtom, isCons } from "../heap/words.ts";
import { defineFunction, defineProcedure } from "../primitives/define.ts";
import { determined, entity, smallInteger } from "../primitives/parameters.ts";
import { forgetBest, noteBest } from "../spaces/inspection/best.ts";
import { isPlain } from "../spaces/inspection/plain.ts";
import { isCrowded, wordsOfClone } from "../spaces/inspection/room.ts";
import { checkDomains } from "../spaces/inspection/stuck.ts";
import { rootOf } from "../spaces/sharing.ts";
import { searchCounts } from "../spaces/statistics.ts";
import { ENTAILED, STUCK, stateOf } from "../spaces/status.ts";
import {
  CHOICES,
  currentScope,
  isTopLevel,
  OWNER,
  SPACE_LAST,
  SPACE_RAISED,
  Space,
} from "../threads/scopes.ts";
import { SUSPENSION, Thread } from "../threads/threads.ts";

/** The path of an operation, and the one in `Boot` by which compiled files may name it. */
const withBoot = (path: string): string[] => [path, `Boot.${path.slice(path.lastIndexOf(".") + 1)}`];

for (const path of withBoot("Space.checkSolved")) {
  defineProcedure(path, [entity(Space)], (space) => (stateOf(space) === STUCK ? checkDomains(space) : UNIT));
}

/** Of a solved space: its root in a list if that needs no merging, else nil. */
for (const path of withBoot("Space.plainRoot")) {
  defineFunction(path, [entity(Space)], (space) => {
    if (stateOf(space) !== ENTAILED && stateOf(space) !== STUCK) return NIL;
    const root = rootOf(space);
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

/** If an uncaught exception has failed the space: `FILE:LINE:COLUMN`, or '' if no place is known. Else `unit`. */
defineFunction("Boot.raisedAt", [entity(Space)], (space) =>
  isAtom(field(space, SPACE_RAISED)) ? field(space, SPACE_RAISED) : UNIT,
);
