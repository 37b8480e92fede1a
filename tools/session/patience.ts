/** Decides when a query has had its turn, so that the next may start. */
import { blockerOf, Handle, stepsTaken, threadState } from "../../vm/machine.ts";
import { type Activity, someEvent } from "./driver.ts";

/**
 * While other threads stay busy, a query is looked at every so many steps, and given up if it has not moved
 * since the last look. Counting steps makes a run repeat exactly; the clock only matters if they are very slow.
 */
const STEPS_BETWEEN_LOOKS = 25_000_000;
export const MILLISECONDS_BETWEEN_LOOKS = 2500;

export class Patience {
  nextLook = stepsTaken() + STEPS_BETWEEN_LOOKS;
  private lookedAt = performance.now();
  /** What the thread was blocked by at the last look. A thread gets a new suspension each time it blocks. */
  private readonly suspension: Handle;

  constructor(
    private readonly thread: Handle,
    private readonly milliseconds: number,
  ) {
    this.suspension = new Handle(blockerOf(thread.word));
  }

  isOver(activity: Activity): boolean {
    const thread = this.thread.word;
    const isResting = (): boolean =>
      threadState(thread) !== "runnable" && !someEvent((event) => event.thread === thread && event.isAwaited);
    if (activity === "at rest" || (activity === "waiting" && isResting())) return true;
    if (stepsTaken() < this.nextLook && performance.now() - this.lookedAt < this.milliseconds) return false;
    this.nextLook = stepsTaken() + STEPS_BETWEEN_LOOKS;
    this.lookedAt = performance.now();
    const hasMoved = this.suspension.word !== blockerOf(thread);
    this.suspension.word = blockerOf(thread);
    return (!hasMoved || threadState(thread) === "terminated") && isResting();
  }

  release(): void {
    this.suspension.release();
  }
}
