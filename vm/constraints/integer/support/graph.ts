const UNSEEN = -1;

/** A propagator whose graph would have more edges leaves that part of its work until the domains are smaller. */
export const MOST_EDGES = 1 << 24;

/**
 * A directed graph that is built anew for each run of a propagator, and its strongly connected
 * components. Its arrays only ever grow, so that a run allocates nothing.
 */
import { enlarged } from "../../../heap/growing.ts";
export class Graph {
  nodes = 0;
  /** The edges of node n are `targets[firstEdge[n]]` up to, but not including, `targets[firstEdge[n + 1]]`. */
  firstEdge = new Int32Array(1);
  targets = new Int32Array(16);
  /** After `findComponents`, equal for the nodes of one component. */
  component = new Int32Array(0);
  private edges = 0;
  private nextEdge = new Int32Array(0);
  private visit = new Int32Array(0);
  private lowLink = new Int32Array(0);
  private path = new Int32Array(0);
  private pending = new Int32Array(0);

  /** Empties the graph, and makes room for `capacity` nodes. */
  clear(capacity: number): void {
    this.nodes = 0;
    this.edges = 0;
    if (capacity <= this.component.length) return;
    this.firstEdge = new Int32Array(2 * capacity + 1);
    this.component = new Int32Array(2 * capacity);
    this.nextEdge = new Int32Array(2 * capacity);
    this.visit = new Int32Array(2 * capacity);
    this.lowLink = new Int32Array(2 * capacity);
    this.path = new Int32Array(2 * capacity);
    this.pending = new Int32Array(2 * capacity);
  }

  /** Adds an edge from the node that `endNode` will end next. */
  addEdge(target: number): void {
    if (this.edges === this.targets.length) this.targets = enlarged(this.targets);
    this.targets[this.edges++] = target;
  }

  endNode(): void {
    this.firstEdge[++this.nodes] = this.edges;
  }

  /** Tarjan's algorithm, on a stack of its own. Returns the number of components. */
  findComponents(): number {
    const { nodes, firstEdge, targets, component, nextEdge, visit, lowLink, path, pending } = this;
    for (let node = 0; node < nodes; node++) {
      visit[node] = component[node] = UNSEEN;
      nextEdge[node] = firstEdge[node];
    }
    let visits = 0;
    let components = 0;
    let pendingCount = 0;
    for (let root = 0; root < nodes; root++) {
      if (visit[root] !== UNSEEN) continue;
      path[0] = root;
      for (let depth = 0; depth >= 0; ) {
        const node = path[depth];
        if (visit[node] === UNSEEN) {
          visit[node] = lowLink[node] = visits++;
          pending[pendingCount++] = node;
        }
        const end = firstEdge[node + 1];
        let edge = nextEdge[node];
        let low = lowLink[node];
        for (; edge < end && visit[targets[edge]] !== UNSEEN; edge++) {
          if (component[targets[edge]] === UNSEEN) low = Math.min(low, lowLink[targets[edge]]);
        }
        lowLink[node] = low;
        if (edge < end) {
          // The same edge is looked at again on the way back.
          nextEdge[node] = edge;
          path[++depth] = targets[edge];
          continue;
        }
        if (low === visit[node]) {
          while (component[node] === UNSEEN) component[pending[--pendingCount]] = components;
          components++;
        }
        depth--;
      }
    }
    return components;
  }
}

/** One for all propagators, since they run one at a time. */
export const scratchGraph = new Graph();
