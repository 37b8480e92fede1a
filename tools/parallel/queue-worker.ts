/** `ozvm --worker redis://…`: does the jobs of any search that uses the queue, one at a time, until it is told to end. */
import type { Redis } from "ioredis";
import type { MachineOptions } from "../../vm/host.ts";
import { writeError } from "../node/output.ts";
import { failureOf, hashOf, type Problem, type Result, VERSION, versionError } from "./jobs.ts";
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
import { Address } from "./redis-address.ts";
import { signIn } from "./roster.ts";
import { ThreadCarrier } from "./thread.ts";

/** A worker that is killed holds up its job for about this long. */
const LEASE_MILLISECONDS = 4000;
const CHECK_MILLISECONDS = 500;
const CLOSING_MILLISECONDS = 2000;
/** Searches that share the queue take turns, so a machine is kept for each of the latest problems. */
const MAX_MACHINES = 4;

/** Adds a result only while the search wants it. */
const DELIVER = `
if redis.call("exists", KEYS[1]) == 1 then
  redis.call("rpush", KEYS[2], ARGV[1])
  redis.call("expire", KEYS[2], ARGV[2])
end`;

class Machines {
  /** The one that was used last is last. */
  private readonly kept = new Map<string, { problem: Problem; carrier: ThreadCarrier }>();

  constructor(
    private readonly client: Redis,
    private readonly options: MachineOptions,
  ) {}

  /** Gives undefined if the search is over. */
  async perform({ version, search, job }: QueuedJob): Promise<Result | undefined> {
    if (version !== VERSION) return failureOf(versionError("a worker of the queue", VERSION, version));
    const machine = await this.machineFor(search, job.hash);
    if (machine === undefined) return undefined;
    const watch = setInterval(async () => {
      if ((await this.client.exists(problemKey(search)).catch(() => 1)) === 0 && isRunning)
        await machine.carrier.cancel();
    }, CHECK_MILLISECONDS);
    let isRunning = true;
    const result = await machine.carrier.run(job, machine.problem);
    isRunning = false;
    clearInterval(watch);
    return result;
  }

  private async machineFor(
    search: string,
    hash: string,
  ): Promise<{ problem: Problem; carrier: ThreadCarrier } | undefined> {
    let machine = this.kept.get(hash);
    if (machine === undefined) {
      const pickle = await this.client.get(problemKey(search));
      if (pickle === null) return undefined;
      if (hashOf(pickle) !== hash) throw new Error("a job's problem does not have its hash");
      machine = { problem: { hash, pickle }, carrier: new ThreadCarrier(this.options) };
    }
    this.kept.delete(hash);
    this.kept.set(hash, machine);
    for (const [oldest, { carrier }] of [...this.kept].slice(0, -MAX_MACHINES)) {
      this.kept.delete(oldest);
      await carrier.close();
    }
    return machine;
  }
}

/** Throws a `ParallelError` if it cannot join. Later it waits for a Redis that has gone away to come back. */
export async function serveQueue(url: string, options: MachineOptions): Promise<void> {
  const address = new Address(url);
  // Other users of the machine can read a command line.
  if (url.includes("@")) process.title = `ozvm --worker ${address.shown}`;
  const [{ Worker }] = await loadLibraries();
  const client = await connect(address, { maxRetriesPerRequest: null, retryStrategy: () => 1000 });
  client.on("reconnecting", reportOnce(client, `ozvm: lost Redis at ${address.shown}; waiting for it\n`));
  const machines = new Machines(client, options);
  const worker = new Worker<QueuedJob>(
    QUEUE_NAME,
    async ({ id: jobId, data }) => {
      const result = await machines.perform(data);
      const keys = [problemKey(data.search), resultsKey(data.search)];
      if (result)
        await client.eval(DELIVER, keys.length, ...keys, JSON.stringify({ jobId, result }), LIFETIME_SECONDS);
    },
    {
      ...(await queueOptions(client)),
      lockDuration: LEASE_MILLISECONDS,
      lockRenewTime: LEASE_MILLISECONDS / 4,
      stalledInterval: 1000,
      maxStalledCount: 3,
      runRetryDelay: 1000,
    },
  );
  // A job that its search has withdrawn cannot be completed, and that is as it should be.
  worker.on("error", () => {});
  const told = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  const signOut = await worker
    .waitUntilReady()
    .then(() => signIn(client))
    .catch((error) => {
      throw address.errorFor("cannot use", error);
    });
  writeError(`ozvm: taking jobs from ${address.shown}\n`);
  await told;
  await Promise.race([
    Promise.all([signOut(), worker.close()]),
    new Promise((resolve) => setTimeout(resolve, CLOSING_MILLISECONDS)),
  ]);
}

/** Writes the message the first time that it is called after the client was ready. */
function reportOnce(client: Redis, message: string): () => void {
  let isReported = false;
  client.on("ready", () => {
    isReported = false;
  });
  return () => {
    if (!isReported) writeError(message);
    isReported = true;
  };
}
