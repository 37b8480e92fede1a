/** The pairs of tasks that need a propagator each. */
import { ConstraintLimitError, type Variable } from "../../kernel/index.ts";
import { max, min } from "../domain/index.ts";
import { firstFrom, SHORT_VECTOR } from "../support/vectors.ts";

/** Where some tasks lie along one dimension. */
export interface Axis {
  readonly starts: readonly Variable[];
  readonly lengths: ArrayLike<number>;
}

/** More propagators would fill the host's memory. */
const MOST_PAIRS = 5_000_000;

export function checkPairs(pairs: number): void {
  if (pairs > MOST_PAIRS) throw new ConstraintLimitError(`more than ${MOST_PAIRS} pairs of tasks can clash`);
}

/** In the order of the earliest starts, a task can clash only with those after it that can start before it is over. */
function sweep({ starts, lengths }: Axis): { order: number[]; reach: number[]; pairs: number } {
  const order = [...starts.keys()].sort((first, second) => min(starts[first]) - min(starts[second]));
  const earliest = order.map((task) => min(starts[task]));
  const reach = order.map((task) => firstFrom(earliest, max(starts[task]) + lengths[task]));
  return { order, reach, pairs: reach.reduce((pairs, end, rank) => pairs + Math.max(0, end - rank - 1), 0) };
}

/** Posts for each pair, but among many tasks not for those that one of the axes keeps apart anyway. */
export function postForPairs(
  axes: readonly Axis[],
  post: (first: number, second: number) => boolean,
): boolean {
  const count = axes[0].starts.length;
  if (count <= SHORT_VECTOR) {
    for (let second = 1; second < count; second++) {
      for (let first = 0; first < second; first++) if (!post(first, second)) return false;
    }
    return true;
  }
  const [{ order, reach, pairs }] = axes.map(sweep).sort((one, other) => one.pairs - other.pairs);
  checkPairs(pairs);
  for (let rank = 0; rank < count; rank++) {
    for (let later = rank + 1; later < reach[rank]; later++)
      if (!post(order[rank], order[later])) return false;
  }
  return true;
}
