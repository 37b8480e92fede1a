/** Any number of workers behind a queue. BullMQ leases each job, and gives it to another if the lease runs out. */
import { randomUUID } from "node:crypto";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { Listener, ParallelError } from "../../stdlib/search/parallel/capability.ts";
import type { Carrier } from "./carrier.ts";
import { failureOf, type Job, type Problem, type Result, VERSION } from "./jobs.ts";
import {
  connect,
  LIFETIME_SECONDS,
  loadLibraries,
  problemKey,
  QUEUE_NAME,
  type QueuedJob,
  queueOptions,
  resultsKey,
} from "./redis.ts";
import type { Address } from "./redis-address.ts";
import { countWorkers } from "./roster.ts";

const COMMAND_MILLISECONDS = 10_000;
const CHECK_MILLISECONDS = 1000;
/** After so many checks that found no worker, the user is told. */
const LONELY_CHECKS = 5;

interface Outstanding {
  readonly settle: (result: Result) => void;
  /** How many checks have found it neither in the queue nor answered. */
  misses: number;
}

export class QueueCarrier implements Carrier {
  readonly jobMilliseconds = 200;
  private workers = 0;
  private lonelyChecks = 0;
  private jobCount = 0;
  private readonly outstanding = new Map<string, Outstanding>();
  /** Jobs stay in the queue for a moment after their results have come. */
  private readonly answered = new Set<string>();
  private search: string | undefined;
  fault: ParallelError | undefined;
  private readonly additions = new Set<Promise<unknown>>();
  private removal: Promise<void> | undefined;
  private readonly timer = setInterval(() => this.guard(this.check()), CHECK_MILLISECONDS);

  private constructor(
    private readonly address: Address,
    private readonly client: Redis,
    /** It is blocked most of the time, waiting for results. */
    private readonly reader: Redis,
    private readonly queue: Queue<QueuedJob>,
    private readonly listener: Listener,
  ) {
    queue.on("error", () => {});
    for (const each of [client, reader])
      each.on("end", () => this.fail(new Error("the connection was closed")));
  }

  static async open(address: Address, listener: Listener, signal: AbortSignal): Promise<QueueCarrier> {
    const [{ Queue }] = await loadLibraries();
    const options = { commandTimeout: COMMAND_MILLISECONDS };
    const client = await connect(address, options, signal);
    const reader = await connect(address, options, signal).catch((error) => {
      client.disconnect();
      throw error;
    });
    const queue = new Queue<QueuedJob>(QUEUE_NAME, {
      ...(await queueOptions(client)),
      streams: { events: { maxLen: 100 } },
    });
    const carrier = new QueueCarrier(address, client, reader, queue, listener);
    await carrier.guard(carrier.check());
    if (carrier.fault === undefined) return carrier;
    await carrier.close();
    throw carrier.fault;
  }

  /** With one job more than there are workers, a free worker finds the next one waiting. */
  get capacity(): number {
    return this.workers + 1;
  }

  run(job: Job, problem: Problem): Promise<Result> {
    if (this.fault) return Promise.resolve(failureOf(this.fault));
    const search = this.search ?? this.begin(problem);
    const jobId = `${search}-${++this.jobCount}`;
    const data = { version: VERSION, search, job };
    const options = { jobId, attempts: 3, removeOnComplete: true, removeOnFail: true };
    const addition: Promise<unknown> = this.guard(this.queue.add("search", data, options)).then(() =>
      this.additions.delete(addition),
    );
    this.additions.add(addition);
    return new Promise((settle) => this.outstanding.set(jobId, { settle, misses: 0 }));
  }

  async cancel(): Promise<void> {
    const { search } = this;
    const jobIds = [...this.outstanding.keys(), ...this.answered];
    this.search = undefined;
    this.outstanding.clear();
    this.answered.clear();
    if (search !== undefined) this.removal = this.guard(this.removeEntries(search, jobIds));
    await this.removal;
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.cancel();
    this.client.disconnect();
    this.reader.disconnect();
    await this.queue.close().catch(() => {});
  }

  private begin({ pickle }: Problem): string {
    const search = randomUUID();
    this.search = search;
    void this.guard(this.client.set(problemKey(search), pickle, "EX", LIFETIME_SECONDS));
    void this.guard(this.readResults(search));
    this.lonelyChecks = 0;
    return search;
  }

  /** A job whose lease ran out may be answered twice; the second answer finds nobody waiting. */
  private async readResults(search: string): Promise<void> {
    while (this.search === search) {
      const entry = await this.reader.blpop(resultsKey(search), CHECK_MILLISECONDS / 1000);
      if (entry === null || entry[1] === "") continue;
      const { jobId, result } = JSON.parse(entry[1]) as { jobId: string; result: Result };
      this.lonelyChecks = 0;
      this.answer(jobId, result);
    }
  }

  private answer(jobId: string, result: Result): void {
    const waiting = this.outstanding.get(jobId);
    if (waiting === undefined) return;
    this.outstanding.delete(jobId);
    this.answered.add(jobId);
    waiting.settle(result);
  }

  /** A worker that has one of the jobs sees that the problem is gone, and drops it. */
  private async removeEntries(search: string, jobIds: readonly string[]): Promise<void> {
    await Promise.all(this.additions);
    if (this.fault) return;
    // The empty result ends the reader's wait.
    await this.client.multi().del(problemKey(search)).rpush(resultsKey(search), "").exec();
    await Promise.all(
      jobIds.map(async (jobId) => {
        do await this.client.del(`${this.queue.toKey(jobId)}:lock`);
        while ((await this.queue.remove(jobId)) === 0 && (await this.client.exists(this.queue.toKey(jobId))));
      }),
    );
    await this.client.del(resultsKey(search), this.queue.toKey("events"));
  }

  private async check(): Promise<void> {
    if (this.fault) return;
    this.workers = await countWorkers(this.client, this.queue.toKey(""));
    const { search } = this;
    if (search === undefined) return;
    if (this.workers === 0 && ++this.lonelyChecks === LONELY_CHECKS) {
      this.listener.write(
        "error",
        `parallel search is waiting for a worker: start one with ozvm --worker ${this.address.shown}\n`,
      );
    }
    const isKept = await this.client.expire(problemKey(search), LIFETIME_SECONDS);
    if (!isKept && this.search === search) throw new Error("it has dropped the search's data");
    await Promise.all([...this.answered, ...this.outstanding.keys()].map((jobId) => this.lookFor(jobId)));
  }

  /** BullMQ drops a job that has outlived too many leases. */
  private async lookFor(jobId: string): Promise<void> {
    if (await this.client.exists(this.queue.toKey(jobId))) return;
    this.answered.delete(jobId);
    const waiting = this.outstanding.get(jobId);
    if (waiting && ++waiting.misses > 2)
      this.answer(jobId, { cause: "lost", message: "no worker of the queue gets through one of the jobs" });
  }

  private async guard(action: Promise<unknown>): Promise<void> {
    await action.catch((error) => this.fail(error));
  }

  private fail(error: unknown): void {
    this.fault ??= this.address.errorFor("lost", error);
    for (const jobId of [...this.outstanding.keys()]) this.answer(jobId, failureOf(this.fault));
  }
}
