/**
 * One parallel search. It holds the open parts of the tree, gives each free worker a job on one of them, and
 * divides a part whenever there are too few. Only a result changes its state, so a job that is lost is
 * simply given out again, and nothing is counted twice.
 */
import { type Goal, type Listener, ParallelError } from "../../stdlib/search/parallel/capability.ts";
import type { Carrier } from "./carrier.ts";
import { failureOf, type Job, type Problem, type Progress, type Result } from "./jobs.ts";
import { type Part, split, splitDepth, withBest } from "./paths.ts";

/** Small, so that the tree is soon shared out. */
const FIRST_BUDGET = 32;
const MAX_BUDGET = 2 ** 24;
/** A job searches at least so many nodes for each step that it has to recompute. */
const NODES_A_STEP = 8;
/** A job that has lost this many workers is probably what kills them. */
const MAX_LOSSES = 4;

/** A stretch of the tree in depth-first order, with the numbers of the pickles that have come from it. */
interface Stretch {
  readonly solutions: number[];
  next: Stretch | undefined;
}

interface Task {
  part: Part;
  readonly stretch: Stretch;
  losses: number;
}

interface Lane {
  readonly carrier: Carrier;
  running: number;
  budget: number;
}

export class Coordinator {
  /** The best solution, which the program has chosen among the candidates. */
  best: string | undefined;
  private readonly first: Stretch = { solutions: [], next: undefined };
  private readonly waiting: Task[] = [{ part: { path: [], bounds: [] }, stretch: this.first, losses: 0 }];
  private readonly lanes: Lane[];
  /** The pickles that the program has yet to fetch. */
  private readonly arrivals: string[] = [];
  private arrivalCount = 0;
  private isJudging = false;
  private isOver = false;
  private error: ParallelError | undefined;
  private notify: () => void = () => {};

  constructor(
    carriers: readonly Carrier[],
    private readonly goal: Goal,
    private readonly problem: Problem,
    private readonly listener: Listener,
  ) {
    this.lanes = carriers.map((carrier) => ({ carrier, running: 0, budget: FIRST_BUDGET }));
  }

  get runningJobs(): number {
    return this.lanes.reduce((sum, { running }) => sum + running, 0);
  }

  /** As `Workers.next`. */
  async next(): Promise<string[]> {
    this.isJudging = false;
    this.dispatch();
    while (!this.isOver && this.arrivals.length === 0) {
      await new Promise<void>((resolve) => {
        this.notify = resolve;
      });
    }
    if (this.error) throw this.error;
    this.isJudging = this.goal === "best";
    return this.arrivals.splice(0);
  }

  /** As `Workers.order`. */
  order(): number[] {
    const stretches: Stretch[] = [];
    for (let stretch: Stretch | undefined = this.first; stretch; stretch = stretch.next)
      stretches.push(stretch);
    return stretches.flatMap(({ solutions }) => solutions);
  }

  /** Results that arrive after this are dropped. */
  end(error?: ParallelError): void {
    if (this.isOver) return;
    this.isOver = true;
    this.error = error;
    this.notify();
  }

  /** Gives out jobs. Call it also when a carrier's capacity may have grown. */
  dispatch(): void {
    if (this.isOver || this.isJudging || (this.goal === "best" && this.arrivals.length > 0)) return;
    const capacity = this.lanes.reduce((sum, { carrier }) => sum + carrier.capacity, 0);
    // A part in reserve for every worker but one, so that none has to wait for another's result.
    this.divide(2 * capacity - 1 - this.runningJobs);
    for (const lane of this.lanes) {
      while (lane.running < lane.carrier.capacity && this.waiting.length > 0) {
        const isScarce = this.runningJobs + this.waiting.length < capacity;
        void this.run(lane, this.waiting.shift() as Task, isScarce);
      }
    }
    if (this.runningJobs > 0) return;
    this.end(this.waiting.length === 0 ? undefined : this.lanes[0].carrier.fault);
  }

  private divide(wanted: number): void {
    while (this.waiting.length > 0 && this.waiting.length < wanted) {
      const task = this.waiting.reduce((one, other) =>
        splitDepth(other.part) < splitDepth(one.part) ? other : one,
      );
      if (splitDepth(task.part) === Number.POSITIVE_INFINITY) return;
      const [kept, given] = split(task.part);
      task.part = kept;
      task.stretch.next = { solutions: [], next: task.stretch.next };
      this.waiting.push({ part: given, stretch: task.stretch.next, losses: 0 });
    }
  }

  /** While workers are idle for lack of parts, a job is short, to bring some back. */
  private async run(lane: Lane, task: Task, isScarce: boolean): Promise<void> {
    const { path, bounds } = withBest(task.part, this.best);
    const wanted = isScarce ? Math.ceil(lane.budget / 4) : lane.budget;
    const budget = Math.max(wanted, NODES_A_STEP * path.length);
    const job: Job = { hash: this.problem.hash, goal: this.goal, path, bounds, budget };
    lane.running++;
    const result: Result = await lane.carrier.run(job, this.problem).catch(failureOf);
    lane.running--;
    if (this.isOver) return;
    if (!("cause" in result)) this.accept(lane, task, job, result);
    else if (result.cause === "lost" && (lane.carrier.capacity === 0 || ++task.losses < MAX_LOSSES))
      this.waiting.unshift(task);
    else this.end(new ParallelError(result.cause, result.message));
    this.dispatch();
  }

  private accept(
    lane: Lane,
    { stretch }: Task,
    job: Job,
    { solutions, path, counts, milliseconds, written }: Progress,
  ): void {
    for (const [stream, text] of written) this.listener.write(stream, text);
    this.listener.counted(counts);
    for (const pickle of solutions) {
      this.arrivals.push(pickle);
      stretch.solutions.push(++this.arrivalCount);
    }
    if (path.length > 0) {
      const bounds = this.goal === "best" ? [...job.bounds, ...solutions] : [];
      this.waiting.unshift({ part: { path, bounds }, stretch, losses: 0 });
      const fitting = (counts.nodes * lane.carrier.jobMilliseconds) / Math.max(milliseconds, 0.01);
      lane.budget = Math.max(1, Math.ceil(Math.min(fitting, 4 * lane.budget, MAX_BUDGET)));
    }
    if (this.goal === "one" && solutions.length > 0) this.end();
    this.notify();
  }
}
