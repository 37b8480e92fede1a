/** Parallel search as the host provides it. Problems and solutions cross this boundary as pickles. */
import type { Counts } from "../engines/statistics.ts";

export type Goal = "one" | "all" | "best";

export type Place =
  | { readonly kind: "threads"; readonly count: number | undefined }
  | { readonly kind: "host"; readonly host: string; readonly count: number; readonly isSsh: boolean }
  | { readonly kind: "queue"; readonly url: string };

/** The second field of `error(search(parallel Cause Message))`. */
export type Cause =
  | "place"
  | "unreachable"
  | "missing"
  | "version"
  | "queue"
  | "lost"
  | "problem"
  | "script"
  | "solution"
  | "replay"
  | "closed"
  | "unavailable";

export class ParallelError extends Error {
  constructor(
    readonly kind: Cause,
    message: string,
  ) {
    super(message);
  }
}

/** What the program is told while a search runs. */
export interface Listener {
  counted(counts: Counts): void;
  write(stream: "output" | "error", text: string): void;
}

/** Its promises are rejected with a `ParallelError`. */
export interface Workers {
  /** The search before it must have been stopped. */
  start(goal: Goal, problem: Uint8Array): void;
  /**
   * The next pickles, each a list of solutions, or none at the end. In a search for the best, no job starts
   * from then until `next` is called again, so that `setBound` is in time.
   */
  next(): Promise<Uint8Array[]>;
  /** The numbers of the pickles so far, counted from 1, in depth-first order. */
  order(): number[];
  setBound(solution: Uint8Array): void;
  /** Ends the search, if there is one. `next` gives what it had found. */
  stop(): Promise<void>;
  close(): Promise<void>;
  isTracing: boolean;
}

export type OpenWorkers = (
  places: readonly Place[],
  listener: Listener,
  signal: AbortSignal,
) => Promise<Workers>;

declare module "../../../vm/host.ts" {
  interface Capabilities {
    readonly openWorkers?: OpenWorkers;
  }
}
