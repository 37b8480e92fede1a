/**
 * How many workers a queue has. Redis lists its clients only to an administrator, and those of all databases
 * together, so each worker signs in to a sorted set, with the time at which it counts as gone. That is the
 * server's time, since the machines' clocks may differ.
 */
import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";

const ROSTER_KEY = "ozvm:workers";
const SIGNING_MILLISECONDS = 1000;
const ABSENCE_MILLISECONDS = 4000;

const NOW = `
local time = redis.call("time")
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

const SIGN_IN = `${NOW}
redis.call("zremrangebyscore", KEYS[1], 0, now)
redis.call("zadd", KEYS[1], now + ARGV[2], ARGV[1])
redis.call("pexpire", KEYS[1], ARGV[2])`;

/** A worker of ozvm 0.1.0 does not sign in, and shows only by its lease on a job. */
const COUNT = `${NOW}
local leases = 0
for _, job in ipairs(redis.call("lrange", KEYS[2], 0, -1)) do
  leases = leases + redis.call("exists", ARGV[1] .. job .. ":lock")
end
return math.max(leases, redis.call("zcount", KEYS[1], now, "+inf"))`;

/** `prefix` is what the keys of the BullMQ queue begin with. */
export const countWorkers = async (client: Redis, prefix: string): Promise<number> =>
  Number(await client.eval(COUNT, 2, ROSTER_KEY, `${prefix}active`, prefix));

/** Keeps this worker on the roster, until the function that it gives is called. */
export async function signIn(client: Redis): Promise<() => Promise<unknown>> {
  const name = randomUUID();
  const sign = (): Promise<unknown> => client.eval(SIGN_IN, 1, ROSTER_KEY, name, ABSENCE_MILLISECONDS);
  await sign();
  // Commands would pile up while Redis is away.
  const timer = setInterval(() => client.status === "ready" && sign().catch(() => {}), SIGNING_MILLISECONDS);
  return () => {
    clearInterval(timer);
    return client.zrem(ROSTER_KEY, name).catch(() => {});
  };
}
