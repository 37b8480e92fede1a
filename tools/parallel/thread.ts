/**
 * One worker as a Node worker thread. Every carrier ends in one of these, so that a job can always be cut
 * short. Each problem gets a fresh machine, and sees nothing of the one before.
 */
import { Worker } from "node:worker_threads";
import type { MachineOptions } from "../../vm/host.ts";
import { shareCacheSettings } from "../node/code-cache/sharing.ts";
import type { Carrier } from "./carrier.ts";
import type { Job, Problem, Request, Result } from "./jobs.ts";

export class ThreadCarrier implements Carrier {
  readonly capacity = 1;
  readonly jobMilliseconds = 50;
  private thread: Worker | undefined;
  /** Of the problem that the thread has been given. */
  private hash: string | undefined;
  private settle: ((result: Result) => void) | undefined;

  constructor(private readonly options: MachineOptions) {
    this.thread = this.start();
  }

  run(job: Job, { hash, pickle }: Problem): Promise<Result> {
    if (this.hash !== undefined && this.hash !== hash) void this.close();
    this.thread ??= this.start();
    const request: Request = this.hash === hash ? { job } : { job, pickle };
    this.hash = hash;
    this.thread.postMessage(request);
    return new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  async cancel(): Promise<void> {
    if (this.settle) await this.close();
  }

  async close(): Promise<void> {
    const { thread } = this;
    this.thread = this.hash = undefined;
    this.finish({ cause: "lost", message: "the job was cancelled" });
    await thread?.terminate();
  }

  private finish(result: Result): void {
    const { settle } = this;
    this.settle = undefined;
    settle?.(result);
  }

  private start(): Worker {
    const { jit, collectOften, maxMemory } = this.options;
    shareCacheSettings();
    const thread = new Worker(new URL("search-worker.js", import.meta.url), {
      workerData: { jit, collectOften, maxMemory },
      env: {},
    });
    const hear = (result: Result): void => {
      if (this.thread !== thread) return;
      this.finish(result);
      if ("cause" in result) void this.close();
    };
    thread.on("message", hear);
    thread.on("error", ({ message }) =>
      hear({ cause: "lost", message: `a worker thread has crashed: ${message}` }),
    );
    thread.on("exit", () =>
      hear({ cause: "lost", message: "a worker thread has ended in the middle of a job" }),
    );
    return thread;
  }
}
