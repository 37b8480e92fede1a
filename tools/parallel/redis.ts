/**
 * What both ends of a queue know. Jobs go through the BullMQ queue `ozvm`. Beside it a search has two keys:
 * its problem, which exists only as long as the search wants results, and the list of those results. Both
 * expire unless the coordinator renews them, so that one that is killed leaves nothing for long.
 */
import type { Redis, RedisOptions } from "ioredis";
import { ParallelError } from "../../stdlib/search/parallel/capability.ts";
import type { Job } from "./jobs.ts";
import type { Address } from "./redis-address.ts";

export const QUEUE_NAME = "ozvm";
export const LIFETIME_SECONDS = 600;
const CONNECT_MILLISECONDS = 10_000;

export const problemKey = (search: string): string => `ozvm:problem:${search}`;
export const resultsKey = (search: string): string => `ozvm:results:${search}`;

/** Every release must be able to read `version` and `search`, and to answer with a failure. */
export interface QueuedJob {
  readonly version: string;
  readonly search: string;
  readonly job: Job;
}

export async function loadLibraries(): Promise<[typeof import("bullmq"), typeof import("ioredis")]> {
  try {
    return await Promise.all([import("bullmq"), import("ioredis")]);
  } catch {
    throw new ParallelError("unavailable", "a queue needs two optional packages: npm install bullmq ioredis");
  }
}

/** A client that is ready. Only once it has been does `options.retryStrategy` apply. */
export async function connect(address: Address, options: RedisOptions, signal?: AbortSignal): Promise<Redis> {
  const [, { Redis }] = await loadLibraries();
  let wasReady = false;
  const client = new Redis({
    ...address.options,
    ...options,
    lazyConnect: true,
    // The check uses INFO, which a user may be denied.
    enableReadyCheck: false,
    retryStrategy: (attempt) => (wasReady ? options.retryStrategy?.(attempt) : null),
  });
  let timeout: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      client
        .on("error", reject)
        .connect()
        .then(() => client.ping())
        .then(resolve, reject);
      timeout = setTimeout(() => reject(new Error("it does not answer")), CONNECT_MILLISECONDS);
      signal?.addEventListener("abort", () => reject(signal.reason));
    });
  } catch (error) {
    client.disconnect();
    throw address.errorFor("cannot connect to", error);
  } finally {
    clearTimeout(timeout);
  }
  wasReady = true;
  return client;
}

/** BullMQ's options for a client. It asks for the server's version only if the user may. */
export async function queueOptions(client: Redis): Promise<{ connection: Redis; skipVersionCheck: boolean }> {
  const skipVersionCheck = await client.info("server").then(
    () => false,
    () => true,
  );
  return { connection: client, skipVersionCheck };
}
