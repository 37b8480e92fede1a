import {
  COST_CUBIC,
  ENTAILED,
  FAILED,
  install,
  Propagator,
  type Renaming,
  SLEEPING,
  type Status,
  type Variable,
} from "../../kernel/index.ts";
import {
  contains,
  max,
  min,
  ON_BOUNDS,
  ON_DOMAIN,
  remove,
  removeRange,
  setBounds,
  setMax,
  size,
} from "../domain/index.ts";
import { MOST_EDGES, scratchGraph } from "../support/graph.ts";
import { firstFrom } from "../support/vectors.ts";
import { Assignment } from "./assignment.ts";

/**
 * Each of some values occurs as often as its count says. The items are domain consistent with the bounds
 * of the counts, by Régin's flow algorithm; the counts are narrowed by counting. Each value has a bin, and
 * one more bin, without limits, stands for all other values.
 */
class Cardinality extends Propagator {
  private readonly assignment: Assignment;
  /** For each bin, how many items can go nowhere else, and how many can go there. */
  private readonly sure: Int32Array;
  private readonly possible: Int32Array;

  /** `values` ascend. */
  constructor(
    private readonly items: readonly Variable[],
    private readonly values: readonly number[],
    private readonly counts: readonly Variable[],
  ) {
    super([...items, ...counts], {
      cost: COST_CUBIC,
      wakeOn: [...items.map(() => ON_DOMAIN), ...counts.map(() => ON_BOUNDS)],
    });
    this.assignment = new Assignment(items.length, values.length + 1);
    this.sure = new Int32Array(values.length + 1);
    this.possible = new Int32Array(values.length + 1);
  }

  propagate(): Status {
    const { items, values, counts, assignment } = this;
    if (items.length * values.length > MOST_EDGES && this.isTooDense()) return SLEEPING;
    const isDecided = this.findBins();
    if (!this.narrowCounts()) return FAILED;
    if (isDecided) return ENTAILED;
    for (let bin = 0; bin < counts.length; bin++) assignment.limit(bin, min(counts[bin]), max(counts[bin]));
    assignment.limit(counts.length, 0, items.length);
    if (!assignment.complete(scratchGraph)) return FAILED;
    assignment.addResidualEdges(scratchGraph);
    if (scratchGraph.findComponents() === 1) return SLEEPING;
    const { component, firstEdge, targets } = scratchGraph;
    for (let item = 0; item < items.length; item++) {
      const home = component[items.length + assignment.binOf[item]];
      for (let edge = firstEdge[item]; edge < firstEdge[item + 1]; edge++) {
        if (component[targets[edge]] === home) continue;
        const bin = targets[edge] - items.length;
        if (!(bin < values.length ? remove(items[item], values[bin]) : this.keepCounted(items[item])))
          return FAILED;
      }
    }
    return SLEEPING;
  }

  private isTooDense(): boolean {
    const { items, values } = this;
    const edgesOf = (x: Variable): number =>
      Math.min(size(x), firstFrom(values, max(x)) - firstFrom(values, min(x)));
    return items.reduce((edges, x) => edges + edgesOf(x), 0) > MOST_EDGES;
  }

  /** Starts the graph with the edges from the items to their bins. True if each item has only one. */
  private findBins(): boolean {
    const { items, values, sure, possible } = this;
    let isDecided = true;
    sure.fill(0);
    possible.fill(0);
    scratchGraph.clear(items.length + values.length + 2);
    for (let item = 0; item < items.length; item++) {
      const x = items[item];
      let bins = 0;
      let last = 0;
      for (let bin = firstFrom(values, min(x)); bin < values.length && values[bin] <= max(x); bin++) {
        if (!contains(x, values[bin])) continue;
        scratchGraph.addEdge(items.length + bin);
        possible[bin]++;
        last = bin;
        bins++;
      }
      if (bins < size(x)) {
        last = values.length;
        scratchGraph.addEdge(items.length + last);
        possible[last]++;
        bins++;
      }
      scratchGraph.endNode();
      if (bins === 1) sure[last]++;
      else isDecided = false;
    }
    return isDecided;
  }

  private narrowCounts(): boolean {
    const { items, counts, sure, possible } = this;
    let least = sure[counts.length];
    let most = possible[counts.length];
    for (let bin = 0; bin < counts.length; bin++) {
      if (!setBounds(counts[bin], sure[bin], possible[bin])) return false;
      least += sure[bin] = min(counts[bin]);
      most += possible[bin] = max(counts[bin]);
    }
    // All the bins together hold every item.
    for (let bin = 0; bin < counts.length; bin++) {
      const low = items.length - (most - possible[bin]);
      if (!setBounds(counts[bin], low, items.length - (least - sure[bin]))) return false;
    }
    return true;
  }

  private keepCounted(x: Variable): boolean {
    let low = 0;
    for (let bin = firstFrom(this.values, min(x)); bin < this.values.length && low <= max(x); bin++) {
      if (!removeRange(x, low, this.values[bin] - 1)) return false;
      low = this.values[bin] + 1;
    }
    return setMax(x, low - 1);
  }

  repost(rename: Renaming): boolean {
    return install(new Cardinality(this.items.map(rename), this.values, this.counts.map(rename)));
  }
}

/** `values[k]` occurs `counts[k]` times among the items. The values all differ. */
export function postCardinality(
  items: readonly Variable[],
  values: readonly number[],
  counts: readonly Variable[],
): boolean {
  const order = [...values.keys()].sort((first, second) => values[first] - values[second]);
  return install(
    new Cardinality(
      items,
      order.map((index) => values[index]),
      order.map((index) => counts[index]),
    ),
  );
}
