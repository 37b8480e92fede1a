import {
  COST_QUADRATIC,
  ENTAILED,
  FAILED,
  install,
  Propagator,
  type Renaming,
  SLEEPING,
  type Status,
  type Variable,
} from "../../kernel/index.ts";
import { postDistinctDomain } from "../distinct/domain.ts";
import { lowestBit } from "../domain/bit-set.ts";
import {
  ABOVE_ALL,
  isFixed,
  min,
  nextValue,
  ON_DOMAIN,
  remove,
  setBounds,
  size,
  valueBits,
} from "../domain/index.ts";
import { MOST_EDGES, scratchGraph } from "../support/graph.ts";

const NO_PATH = -1;

/**
 * Keeps a permutation from falling into several cycles. The fixed successors make paths: a path may not be
 * closed before it has all the nodes, and the edges that are left must lead from every path to every other.
 */
class SingleCycle extends Propagator {
  /** For each node, the path that starts there. */
  private readonly pathFrom = new Int32Array(this.variables.length);
  private readonly firsts = new Int32Array(this.variables.length);
  private readonly lasts = new Int32Array(this.variables.length);

  propagate(): Status {
    const { variables: successors, pathFrom, firsts, lasts } = this;
    for (let node = 0; node < successors.length; node++) pathFrom[node] = 0;
    for (let node = 0; node < successors.length; node++) {
      if (!isFixed(successors[node])) continue;
      if (pathFrom[min(successors[node]) - 1] === NO_PATH) return FAILED;
      pathFrom[min(successors[node]) - 1] = NO_PATH;
    }
    let paths = 0;
    let covered = 0;
    for (let first = 0; first < successors.length; first++) {
      if (pathFrom[first] === NO_PATH) continue;
      let last = first;
      for (covered++; isFixed(successors[last]); covered++) last = min(successors[last]) - 1;
      pathFrom[first] = paths;
      firsts[paths] = first;
      lasts[paths++] = last;
    }
    if (paths === 0) return this.isOneCycle() ? ENTAILED : FAILED;
    if (covered < successors.length) return FAILED;
    if (paths === 1) return SLEEPING;
    for (let path = 0; path < paths; path++) {
      if (!remove(successors[lasts[path]], firsts[path] + 1)) return FAILED;
    }
    // It takes four paths to make two groups.
    return paths < 4 || this.areConnected(paths) ? SLEEPING : FAILED;
  }

  private isOneCycle(): boolean {
    const successors = this.variables;
    let length = 1;
    for (let node = min(successors[0]) - 1; node !== 0; node = min(successors[node]) - 1) length++;
    return length === successors.length;
  }

  /** Also true if there are too many edges to tell. */
  private areConnected(paths: number): boolean {
    const { variables: successors, pathFrom, lasts } = this;
    let edges = 0;
    for (let path = 0; path < paths; path++) edges += size(successors[lasts[path]]);
    if (edges > MOST_EDGES) return true;
    scratchGraph.clear(paths);
    for (let path = 0; path < paths; path++) {
      const x = successors[lasts[path]];
      for (let base = min(x); base !== ABOVE_ALL; base = nextValue(x, base + 32)) {
        for (let bits = valueBits(x, base); bits !== 0; bits &= (bits - 1) | 0) {
          const next = pathFrom[base + lowestBit(bits) - 1];
          if (next !== NO_PATH) scratchGraph.addEdge(next);
        }
      }
      scratchGraph.endNode();
    }
    return scratchGraph.findComponents() === 1;
  }

  repost(rename: Renaming): boolean {
    return postSingleCycle(this.variables.map(rename));
  }
}

function postSingleCycle(successors: readonly Variable[]): boolean {
  return install(new SingleCycle(successors, { cost: COST_QUADRATIC, wakeOn: ON_DOMAIN }));
}

/** Going from each node i of 1..n to `successors[i - 1]` makes one tour of them all. */
export function postCircuit(successors: readonly Variable[]): boolean {
  if (successors.length === 0) return true;
  return (
    successors.every((x) => setBounds(x, 1, successors.length)) &&
    postDistinctDomain(successors) &&
    postSingleCycle(successors)
  );
}
