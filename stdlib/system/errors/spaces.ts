/** Messages for the errors of computation spaces. */
import { explain, textOf } from "../program/messages.ts";
import { printedInMessage as show } from "../program/property.ts";

explain("kernel spaceTopLevel", 1, ([operation]) => [
  `${textOf(operation).replace("Space.choose", "`choice`, `dis` or Space.choose")} makes a choice, so it needs a search engine`,
  "put it into a script, proc {Script Solution} ... end, and call {SearchOne Script} or {Search.base.all Script}",
]);
explain("kernel spaceMerged", 1, () => [
  "this space has been merged, and cannot be used again",
  "to keep a space, merge a clone of it",
]);
explain("kernel spaceAdmissible", 1, () => ["a space cannot be worked on by a thread that runs inside it"]);
explain("kernel spaceNoChoice", 1, () => [
  "this space has no choice to commit to",
  "commit only when Space.ask has answered alternatives(N)",
]);
explain("kernel spaceAltRange", 3, ([, alternative, count]) => [
  `there is no alternative ${show(alternative)}: this space has the alternatives 1 to ${show(count)}`,
]);
explain("kernel spaceSituatedness", 1, ([parts]) => [
  `a message cannot leave its space with parts that exist only there: ${show(parts)}`,
]);

const OUTSIDE_ACTIONS: Readonly<Record<string, string>> = {
  io: "use files, sockets or processes, or end the program",
  pickle: "pickle or unpickle",
  property: "change a property",
};

explain("kernel globalState", 1, ([given]) => {
  const kind = textOf(given);
  return Object.hasOwn(OUTSIDE_ACTIONS, kind)
    ? [
        `a space cannot ${OUTSIDE_ACTIONS[kind]}`,
        "do it outside the search script or guard; Show works anywhere",
      ]
    : [
        `a space cannot change what belongs outside it (${kind})`,
        "a search script or guard may change only the state that it has made itself",
      ];
});
