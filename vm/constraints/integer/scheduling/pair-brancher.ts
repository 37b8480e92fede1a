import { Brancher, installBrancher, load, type Renaming, save, type Variable } from "../../kernel/index.ts";
import { fix, isFixed, newInteger } from "../domain/index.ts";
import { areFixed } from "../support/vectors.ts";
import { Windows } from "../support/windows.ts";
import { postOrdered } from "./ordered.ts";
import { checkPairs } from "./pairs.ts";
import type { Tasks } from "./tasks.ts";
import { ensureEdgeFinding } from "./unary.ts";

/**
 * Long tasks with little room are ordered first. For a proof both of their orders should be tight, so the
 * two slacks are added; to find a schedule it is enough that one is, so they are multiplied.
 */
export type Aim = "proof" | "solution";

interface OrderedTasks extends Tasks {
  /** For each pair of tasks, at `pairOf`, 1 if the one with the higher number comes first. */
  readonly swaps: readonly Variable[];
}

function pairOf(task: number, other: number): number {
  const high = Math.max(task, other);
  return ((high * (high - 1)) >> 1) + Math.min(task, other);
}

/** The tightest task interval of a resource that has two tasks in no order yet, and the best such pair. */
class Bottleneck {
  /** The pair's tasks, in the more promising order. */
  earlier = 0;
  later = 0;
  /** Lower for a tighter pair, in a tighter interval of more tasks. */
  rating = 0;
  private readonly windows: Windows;
  private readonly members: Int32Array;
  private slack = 0;
  private start = 0;
  private end = 0;

  constructor(
    readonly tasks: OrderedTasks,
    private readonly aim: Aim,
  ) {
    this.windows = new Windows(tasks.starts, tasks.durations, false);
    this.members = new Int32Array(tasks.starts.length);
  }

  /** False if all the tasks are in order. */
  find(): boolean {
    if (areFixed(this.tasks.swaps)) return false;
    this.windows.read();
    this.findInterval();
    this.findPair();
    return true;
  }

  private isOpen(task: number, other: number): boolean {
    return !isFixed(this.tasks.swaps[pairOf(task, other)]);
  }

  private findInterval(): void {
    const { members } = this;
    const { earliest, deadline, durations, byEarliest } = this.windows;
    let least = Number.POSITIVE_INFINITY;
    for (let last = 0; last < deadline.length; last++) {
      const end = deadline[last];
      let work = 0;
      let count = 0;
      let hasOpenPair = false;
      for (let rank = byEarliest.length - 1; rank >= 0; rank--) {
        const task = byEarliest[rank];
        if (deadline[task] > end) continue;
        for (let index = count - 1; index >= 0 && !hasOpenPair; index--)
          hasOpenPair = this.isOpen(task, members[index]);
        members[count++] = task;
        work += durations[task];
        if (hasOpenPair && end - earliest[task] - work < least) {
          least = end - earliest[task] - work;
          this.start = earliest[task];
          this.end = end;
        }
      }
    }
    this.slack = least;
  }

  private findPair(): void {
    const { members, start, end } = this;
    const { earliest, deadline, durations } = this.windows;
    let count = 0;
    for (let task = 0; task < deadline.length; task++) {
      if (earliest[task] >= start && deadline[task] <= end) members[count++] = task;
    }
    let best = Number.POSITIVE_INFINITY;
    for (let second = 1; second < count; second++) {
      for (let first = 0; first < second; first++) {
        const task = members[first];
        const other = members[second];
        if (!this.isOpen(task, other)) continue;
        const work = durations[task] + durations[other];
        const straight = deadline[other] - earliest[task] - work;
        const swapped = deadline[task] - earliest[other] - work;
        const merit =
          this.aim === "proof"
            ? (straight + swapped + 1) / (durations[task] * durations[other] + 1)
            : Math.sqrt((straight + 1) * (swapped + 1)) / work;
        if (merit >= best) continue;
        best = merit;
        this.earlier = straight >= swapped ? task : other;
        this.later = straight >= swapped ? other : task;
      }
    }
    this.rating = (best * (this.slack + 1)) / count;
  }
}

const RESOURCE = 0;
const PAIR = 1;
const FIRST_VALUE = 2;
const WORDS = 3;

/** Orders two tasks at a time, always at the bottleneck of all the resources. */
class PairBrancher extends Brancher {
  private readonly bottlenecks: readonly Bottleneck[];

  constructor(
    private readonly resources: readonly OrderedTasks[],
    private readonly aim: Aim,
  ) {
    super(
      resources.flatMap(({ starts, swaps }) => [...starts, ...swaps]),
      WORDS,
    );
    this.bottlenecks = resources.map((tasks) => new Bottleneck(tasks, aim));
  }

  choose(): number {
    const { bottlenecks, memory } = this;
    let best = -1;
    for (let resource = 0; resource < bottlenecks.length; resource++) {
      const bottleneck = bottlenecks[resource];
      if (bottleneck.find() && (best < 0 || bottleneck.rating < bottlenecks[best].rating)) best = resource;
    }
    if (best < 0) return 0;
    const { earlier, later } = bottlenecks[best];
    save(memory + RESOURCE, best);
    save(memory + PAIR, pairOf(earlier, later));
    save(memory + FIRST_VALUE, earlier > later ? 1 : 0);
    return 2;
  }

  commit(alternative: number): boolean {
    const { memory } = this;
    const swap = this.resources[load(memory + RESOURCE)].swaps[load(memory + PAIR)];
    return fix(swap, load(memory + FIRST_VALUE) ^ (alternative - 1));
  }

  renamed(rename: Renaming): Brancher {
    const resources = this.resources.map((tasks) => ({
      starts: tasks.starts.map(rename),
      durations: tasks.durations,
      swaps: tasks.swaps.map(rename),
    }));
    return new PairBrancher(resources, this.aim);
  }
}

function postSwaps({ starts, durations }: Tasks): OrderedTasks | undefined {
  const swaps: Variable[] = [];
  for (let high = 1; high < starts.length; high++) {
    for (let low = 0; low < high; low++) {
      // Two tasks that take no time never overlap, and need no order.
      const needsOrder = durations[low] + durations[high] > 0;
      const swap = newInteger(0, needsOrder ? 1 : 0);
      if (
        needsOrder &&
        !postOrdered(starts[low], durations[low], starts[high], durations[high], swap, "bounds")
      ) {
        return undefined;
      }
      swaps.push(swap);
    }
  }
  return { starts, durations, swaps };
}

/** Returns the brancher's id, or undefined if the tasks cannot be put in sequence. */
export function postPairBrancher(resources: readonly Tasks[], aim: Aim): number | undefined {
  checkPairs(resources.reduce((pairs, { starts }) => pairs + (starts.length * (starts.length - 1)) / 2, 0));
  if (!ensureEdgeFinding(resources)) return undefined;
  const ordered = resources.map(postSwaps);
  return ordered.every((tasks) => tasks !== undefined)
    ? installBrancher(new PairBrancher(ordered, aim))
    : undefined;
}
