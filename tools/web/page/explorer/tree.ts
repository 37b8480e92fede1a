/** The page's copy of a search tree. Nodes are numbers; siblings are consecutive, and come after their parent. */
import { NODE_KINDS, type NodeKind } from "../../protocol.ts";

export const TOP = 0;
export const NO_NODE = -1;

export const isSolution = (kind: NodeKind): boolean => kind === "solved" || kind === "stuck";

/** What a subtree holds. */
export const HAS_UNEXPLORED = 1;
export const HAS_SUSPENDED = 2;
export const HAS_SOLUTION = 4;
export const HAS_RAISED = 8;

const CONTENTS: Readonly<Record<NodeKind, number>> = {
  unexplored: HAS_UNEXPLORED,
  choice: 0,
  failed: 0,
  solved: HAS_SOLUTION,
  stuck: HAS_SOLUTION,
  suspended: HAS_SUSPENDED,
  raised: HAS_RAISED,
};

export class Tree {
  readonly kinds: NodeKind[] = ["unexplored"];
  readonly parents = [NO_NODE];
  readonly firstChildren = [0];
  readonly widths = [0];
  /** How many choices lead to each. */
  readonly depths = [0];
  readonly counts: Record<NodeKind, number> = {
    unexplored: 1,
    choice: 0,
    failed: 0,
    solved: 0,
    stuck: 0,
    suspended: 0,
    raised: 0,
  };
  /** In the order in which they were found. */
  readonly solutions: number[] = [];
  /** Where nodes have raised their exceptions. */
  readonly raisedAt = new Map<number, string>();
  /** Whether the search is by branch and bound. */
  isBest = false;
  /** Of the deepest node that is explored. */
  depth = 0;
  foldsFailed = true;
  /** The nodes that a person has folded or unfolded. */
  private readonly folds = new Map<number, boolean>();
  private summary: Uint8Array | undefined;

  get size(): number {
    return this.kinds.length;
  }

  /** The best solution so far, or NO_NODE. */
  get best(): number {
    return (this.isBest ? this.solutions.at(-1) : undefined) ?? NO_NODE;
  }

  /** Whether no part of the tree can hide a further solution. */
  get isComplete(): boolean {
    return this.counts.unexplored + this.counts.suspended + this.counts.raised === 0;
  }

  /** Takes the numbers of the update `nodes`. */
  add(numbers: readonly number[]): void {
    for (let at = 0; at < numbers.length; at += 4) {
      const [node, kind, first, width] = [
        numbers[at],
        NODE_KINDS[numbers[at + 1]],
        numbers[at + 2],
        numbers[at + 3],
      ];
      this.counts[this.kinds[node]]--;
      this.counts[kind]++;
      this.counts.unexplored += width;
      this.kinds[node] = kind;
      this.firstChildren[node] = first;
      this.widths[node] = width;
      this.depth = Math.max(this.depth, this.depths[node]);
      if (isSolution(kind)) this.solutions.push(node);
      for (let child = first; child < first + width; child++) {
        this.kinds[child] = "unexplored";
        this.parents[child] = node;
        this.firstChildren[child] = this.widths[child] = 0;
        this.depths[child] = this.depths[node] + 1;
      }
    }
    this.summary = undefined;
  }

  /** The flags of the subtree. One pass finds those of all nodes, however deep the tree is. */
  contentsOf(node: number): number {
    if (this.summary === undefined) {
      const summary = new Uint8Array(this.size);
      for (let each = this.size - 1; each >= TOP; each--) {
        summary[each] |= CONTENTS[this.kinds[each]];
        if (each > TOP) summary[this.parents[each]] |= summary[each];
      }
      this.summary = summary;
    }
    return this.summary[node];
  }

  holds(node: number, flag: number): boolean {
    return (this.contentsOf(node) & flag) !== 0;
  }

  childrenOf(node: number): number[] {
    return Array.from({ length: this.widths[node] }, (_, index) => this.firstChildren[node] + index);
  }

  /** Counted from 1. */
  alternativeOf(node: number): number {
    return node - this.firstChildren[this.parents[node]] + 1;
  }

  isFolded(node: number): boolean {
    if (this.widths[node] === 0) return false;
    return this.folds.get(node) ?? (this.foldsFailed && node !== TOP && this.contentsOf(node) === 0);
  }

  setFolded(node: number, isFolded: boolean): void {
    this.folds.set(node, isFolded);
  }

  /** Unfolds what hides a node, for good. */
  reveal(node: number): void {
    for (let above = this.parents[node]; above !== NO_NODE; above = this.parents[above])
      this.folds.set(above, false);
  }

  /** Unfolds a whole subtree, apart from its failed parts if they are to be folded. */
  refold(top: number, foldsFailed: boolean): void {
    if (top === TOP) {
      this.folds.clear();
      this.foldsFailed = foldsFailed;
      return;
    }
    const pending = [top];
    for (const node of pending) {
      if (this.widths[node] > 0) this.folds.set(node, foldsFailed && this.contentsOf(node) === 0);
      for (const child of this.childrenOf(node)) pending.push(child);
    }
  }

  /** The node itself or its nearest ancestor with something left to explore, or NO_NODE. */
  nearestOpen(node: number): number {
    let above = node;
    while (above !== NO_NODE && !this.holds(above, HAS_UNEXPLORED)) above = this.parents[above];
    return above;
  }

  /** The leftmost (1) or rightmost (-1) leaf with a flag, in a subtree that has one. */
  leafWith(top: number, flag: number, direction: 1 | -1 = 1): number {
    let node = top;
    while (this.widths[node] > 0) {
      node = this.firstChildren[node] + (direction > 0 ? 0 : this.widths[node] - 1);
      while (!this.holds(node, flag)) node += direction;
    }
    return node;
  }

  /** The nearest solution to the right (1) or left (-1), or NO_NODE. Those below the node count as right. */
  solutionBeside(node: number, direction: 1 | -1): number {
    if (direction > 0 && this.widths[node] > 0 && this.holds(node, HAS_SOLUTION))
      return this.leafWith(node, HAS_SOLUTION);
    for (let above = node; above !== TOP; above = this.parents[above]) {
      for (let next = above + direction; this.parents[next] === this.parents[above]; next += direction) {
        if (this.holds(next, HAS_SOLUTION)) return this.leafWith(next, HAS_SOLUTION, direction);
      }
    }
    return NO_NODE;
  }
}
