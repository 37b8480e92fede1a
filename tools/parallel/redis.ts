/**
 * What both ends of a queue know. Jobs go through the BullMQ queue `ozvm`. Beside it a search has two keys:
 * its problem, which exists only as long as the search wants results, and the list of those results. Both
 * expire unless the coordinator renews them, so that one that is killed leaves nothing for long.
 */
import type { Redis, RedisOptions } from "ioredis";
import { ParallelError } from "../../stdlib/search/parallel/capability.ts";
import type { Job } from "./jobs.ts";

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

export class Address {
  /** Without user and password. */
  readonly shown: string;
  private readonly secrets: string[];

  constructor(readonly url: string) {
    const parsed = URL.canParse(url) ? new URL(url) : undefined;
    if (
      !parsed ||
      !/^rediss?:$/.test(parsed.protocol) ||
      !/^(\/\d*)?$/.test(parsed.pathname) ||
      parsed.hostname === "" ||
      parsed.search !== "" ||
      parsed.hash !== ""
    ) {
      throw new ParallelError(
        "place",
        "a queue's address has the form redis://[[USER]:PASSWORD@]HOST[:PORT][/NUMBER]",
      );
    }
    this.shown = `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
    this.secrets = parsed.password === "" ? [] : [parsed.password, decoded(parsed.password)];
  }

  /** A server may quote the command that it refuses. */
  errorFor(what: string, error: unknown): ParallelError {
    if (error instanceof ParallelError) return error;
    const { message, code } = error as NodeJS.ErrnoException;
    const reason = this.secrets.reduce(
      (text, secret) => text.replaceAll(secret, "***"),
      message || code || "",
    );
    return new ParallelError("queue", `${what} Redis at ${this.shown}: ${reason}`);
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new ParallelError("place", "in a queue's address, write a % of the password as %25");
  }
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
  const client = new Redis(address.url, {
    ...options,
    lazyConnect: true,
    retryStrategy: (attempt) => (wasReady ? options.retryStrategy?.(attempt) : null),
  });
  let timeout: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      client.on("error", reject).connect().then(resolve, reject);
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
