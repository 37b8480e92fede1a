/** Messages for the errors of search engines. */
import { explain, textOf } from "../program/messages.ts";
import { printedInMessage } from "../program/property.ts";

explain("search replay", 2, ([before, now]) => [
  `the script did not repeat itself: a node that was ${printedInMessage(before)} is ${printedInMessage(now)} when computed again`,
  "recomputation needs a script that makes the same choices every time, whatever the clock, chance or outer state",
]);
explain("search cost", 1, ([cost]) => [
  `the cost function ${printedInMessage(cost)} has blocked or failed`,
  "it must give a number or a finite-domain variable at every node, solved or not",
]);
explain("search noDomain", 1, ([name]) => [
  `the search is stuck: ${textOf(name)} was never given a domain`,
  "a constraint waits until its variables have domains: give one first, as in X :: 0#9, {FD.decl X} or, for a set, {FS.var.upperBound 1#9 X}",
]);
