/** The best solution of the search that is under way, for whoever interrupts it. */
import { Handle } from "../../../vm/heap/roots.ts";
import { field, type Word } from "../../../vm/heap/words.ts";
import { clone, own } from "../../../vm/spaces/sharing.ts";
import { ENTAILED, STUCK, stateOf } from "../../../vm/spaces/status.ts";
import { ROOT, Space } from "../../../vm/threads/scopes.ts";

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
  return best && (Space.is(best.word) ? field(own(best.word), ROOT) : best.word);
}
