/** The best solution of the search that is under way, for whoever interrupts it. */
import { Handle } from "../../heap/collection/roots.ts";
import type { Word } from "../../heap/words.ts";
import { Space } from "../../threads/scopes.ts";
import { clone, rootOf } from "../sharing.ts";
import { ENTAILED, STUCK, stateOf } from "../status.ts";

let best: Handle | undefined;

/** A solution, or a solved space, which its engine remains free to merge. */
export function noteBest(solution: Word): void {
  forgetBest();
  if (Space.is(solution) && stateOf(solution) !== ENTAILED && stateOf(solution) !== STUCK) return;
  best = new Handle(Space.is(solution) ? clone(solution) : solution);
}

export function forgetBest(): void {
  best?.release();
  best = undefined;
}

/** Call it between runs of the machine. */
export function bestSolution(): Word | undefined {
  return best && (Space.is(best.word) ? rootOf(best.word) : best.word);
}
