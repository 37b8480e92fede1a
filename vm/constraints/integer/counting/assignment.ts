import type { Graph } from "../support/graph.ts";
import { SHORT_VECTOR } from "../support/vectors.ts";

const NONE = -1;

/**
 * Puts items into bins that each have a least and a greatest load. The graph says where an item may go:
 * its first nodes are the items, and bin b is the node `items + b`. The last assignment is the guess
 * from which the next is made.
 */
export class Assignment {
  readonly binOf: Int32Array;
  private readonly least: Int32Array;
  private readonly most: Int32Array;
  private readonly loads: Int32Array;
  /** The items of each bin, as a doubly linked list. */
  private readonly firstIn: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** For each bin that a search has reached, the item that would move into it. */
  private readonly entering: Int32Array;
  private readonly reached: Int32Array;
  private readonly queue: Int32Array;

  constructor(
    private readonly items: number,
    private readonly bins: number,
  ) {
    this.binOf = new Int32Array(items);
    this.next = new Int32Array(items);
    this.previous = new Int32Array(items);
    this.least = new Int32Array(bins);
    this.most = new Int32Array(bins);
    this.loads = new Int32Array(bins);
    this.firstIn = new Int32Array(bins);
    this.entering = new Int32Array(bins);
    this.reached = new Int32Array(bins);
    this.queue = new Int32Array(items);
  }

  limit(bin: number, least: number, most: number): void {
    this.least[bin] = least;
    this.most[bin] = most;
  }

  /** Finds an assignment within the limits, if there is one. */
  complete(graph: Graph): boolean {
    const { items, bins, binOf, loads, least, most, queue } = this;
    const { firstEdge, targets } = graph;
    loads.fill(0);
    this.firstIn.fill(NONE);
    for (let item = 0; item < items; item++) {
      const guess = binOf[item];
      let edge = firstEdge[item];
      while (edge < firstEdge[item + 1] && targets[edge] !== items + guess) edge++;
      binOf[item] = NONE;
      if (edge < firstEdge[item + 1] && loads[guess] < most[guess]) this.move(item, guess);
    }
    if (items > SHORT_VECTOR) this.moveDirectly(graph);
    this.entering.fill(NONE);
    for (let item = 0; item < items; item++) {
      if (binOf[item] !== NONE) continue;
      queue[0] = item;
      if (!this.push(graph, 1, most)) return false;
    }
    for (let bin = 0; bin < bins; bin++) {
      while (loads[bin] < least[bin]) {
        let spare = 0;
        for (let item = 0; item < items; item++) {
          if (loads[binOf[item]] > least[binOf[item]]) queue[spare++] = item;
        }
        if (!this.push(graph, spare, least)) return false;
      }
    }
    return true;
  }

  /** Makes the moves that need no chain, and so no search. Most are of that kind. */
  private moveDirectly({ firstEdge, targets }: Graph): void {
    const { items, binOf, loads, least } = this;
    for (const goal of [least, this.most]) {
      for (let item = 0; item < items; item++) {
        const home = binOf[item];
        if (home !== NONE && (goal !== least || loads[home] <= least[home])) continue;
        for (let edge = firstEdge[item]; edge < firstEdge[item + 1] && binOf[item] === home; edge++) {
          const bin = targets[edge] - items;
          if (loads[bin] < goal[bin]) this.move(item, bin);
        }
      }
    }
  }

  /**
   * Moves one of the first `sources` items of the queue, and others in a chain after it, so that only a bin
   * whose load is below its `goal` gains an item.
   */
  private push({ firstEdge, targets }: Graph, sources: number, goal: Int32Array): boolean {
    const { items, binOf, loads, entering, queue, reached } = this;
    const SOURCE = items;
    let bins = 0;
    for (let index = 0; index < sources; index++) {
      const home = binOf[queue[index]];
      if (home === NONE || entering[home] === SOURCE) continue;
      entering[home] = SOURCE;
      reached[bins++] = home;
    }
    for (let head = 0, tail = sources; head < tail; head++) {
      const item = queue[head];
      for (let edge = firstEdge[item]; edge < firstEdge[item + 1]; edge++) {
        let bin = targets[edge] - items;
        if (entering[bin] !== NONE) continue;
        entering[bin] = item;
        reached[bins++] = bin;
        if (loads[bin] < goal[bin]) {
          while (bin !== NONE && entering[bin] !== SOURCE) bin = this.move(entering[bin], bin);
          while (bins > 0) entering[reached[--bins]] = NONE;
          return true;
        }
        for (let other = this.firstIn[bin]; other !== NONE; other = this.next[other]) queue[tail++] = other;
      }
    }
    return false;
  }

  /** Returns the bin that the item has left. */
  private move(item: number, bin: number): number {
    const { binOf, loads, firstIn, next, previous } = this;
    const old = binOf[item];
    if (old !== NONE) {
      if (firstIn[old] === item) firstIn[old] = next[item];
      else next[previous[item]] = next[item];
      if (next[item] !== NONE) previous[next[item]] = previous[item];
      loads[old]--;
    }
    next[item] = firstIn[bin];
    if (firstIn[bin] !== NONE) previous[firstIn[bin]] = item;
    firstIn[bin] = item;
    binOf[item] = bin;
    loads[bin]++;
    return old;
  }

  /**
   * Adds the bins' nodes and a sink. An item can then be moved to another bin exactly if that is in the
   * strongly connected component of its own.
   */
  addResidualEdges(graph: Graph): void {
    const { items, bins, loads } = this;
    for (let bin = 0; bin < bins; bin++) {
      for (let item = this.firstIn[bin]; item !== NONE; item = this.next[item]) graph.addEdge(item);
      if (loads[bin] < this.most[bin]) graph.addEdge(items + bins);
      graph.endNode();
    }
    for (let bin = 0; bin < bins; bin++) if (loads[bin] > this.least[bin]) graph.addEdge(items + bin);
    graph.endNode();
  }
}
