/** A way to get jobs done: threads, ssh or a queue. */
import type { ParallelError } from "../../stdlib/search/parallel/capability.ts";
import type { Job, Problem, Result } from "./jobs.ts";

export interface Carrier {
  /** How many jobs it can usefully have at once. It may change. */
  readonly capacity: number;
  /** Why it has no capacity, if it has none. */
  readonly fault?: ParallelError;
  /** How long a job should take, so that carrying it costs little in comparison. */
  readonly jobMilliseconds: number;
  /** A failure with the cause `lost` means that the job may be run again. After `cancel` it may never settle. */
  run(job: Job, problem: Problem): Promise<Result>;
  /** Ends the jobs that it has, and stays ready for others. */
  cancel(): Promise<void>;
  close(): Promise<void>;
}
