/** What passes between a coordinator and its workers, on every carrier. It is JSON, with pickles in base 64. */
import { createHash } from "node:crypto";
import { version } from "../../package.json" with { type: "json" };
import type { Counts } from "../../stdlib/search/engines/statistics.ts";
import { type Cause, type Goal, ParallelError } from "../../stdlib/search/parallel/capability.ts";

/** Another release may propagate differently, and then a path would lead elsewhere. */
export const VERSION = version;

/** As in stdlib/search/parallel/ParallelJob.oz. */
export type Step = readonly [taken: number, last: number, count: number, bound: number, mark: number];

/** A job holds no state: running it twice gives the same result twice. */
export interface Job {
  readonly hash: string;
  readonly goal: Goal;
  readonly path: readonly Step[];
  /** The solutions that the path refers to, counted from 1. The last is the best so far. */
  readonly bounds: readonly string[];
  readonly budget: number;
}

export interface Progress {
  readonly solutions: readonly string[];
  /** What is left open; empty if nothing is. Its bounds are the job's, and then `solutions`. */
  readonly path: readonly Step[];
  readonly counts: Counts;
  readonly milliseconds: number;
  readonly written: readonly (readonly [stream: "output" | "error", text: string])[];
}

export interface Failure {
  readonly cause: Cause;
  readonly message: string;
}

export type Result = Progress | Failure;

/** The pickled functor, with its imports. */
export interface Problem {
  readonly hash: string;
  readonly pickle: string;
}

/** The problem comes with a worker's first job for it. */
export interface Request {
  readonly job: Job;
  readonly pickle?: string;
}

export const toText = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");
export const toBytes = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, "base64"));

export const failureOf = (error: unknown): Failure => ({
  cause: error instanceof ParallelError ? error.kind : "lost",
  message: (error as Error).message,
});

export const versionError = (worker: string, theirs: string, ours: string): ParallelError =>
  new ParallelError("version", `${worker} has ozvm ${theirs}, but the search was started by ozvm ${ours}`);

/** A worker that ssh has started says this, and its version. */
export const GREETING = "ozvm worker ";

export const hashOf = (pickle: string): string => createHash("sha256").update(pickle).digest("hex");
