/** The workers of one `Search.parallel` object, and the search that they are on. */
import { availableParallelism, hostname } from "node:os";
import {
  type Goal,
  type Listener,
  ParallelError,
  type Place,
  type Workers,
} from "../../stdlib/search/parallel/capability.ts";
import type { MachineOptions } from "../../vm/host.ts";
import type { Carrier } from "./carrier.ts";
import { Coordinator } from "./coordinator.ts";
import { hashOf, toBytes, toText } from "./jobs.ts";
import { QueueCarrier } from "./queue.ts";
import { Address } from "./redis-address.ts";
import { checkHost, SshCarrier } from "./ssh.ts";
import { ThreadCarrier } from "./thread.ts";
import { Trace } from "./trace.ts";

const TICK_MILLISECONDS = 200;
/** By default sshd starts to turn connections away when ten are logging in. */
const LOGINS_AT_ONCE = 4;

class Engine implements Workers {
  isTracing = false;
  readonly carriers: Carrier[] = [];
  private coordinator: Coordinator | undefined;
  private endTicks: (() => void) | undefined;
  private stopping: Promise<unknown> = Promise.resolve();
  private closing: Promise<unknown> | undefined;

  constructor(private readonly listener: Listener) {}

  start(goal: Goal, problem: Uint8Array): void {
    const pickle = toText(problem);
    const trace = new Trace(this.listener);
    const coordinator = new Coordinator(this.carriers, goal, { hash: hashOf(pickle), pickle }, trace);
    this.coordinator = coordinator;
    if (this.closing) {
      coordinator.end(new ParallelError("closed", "the engine has been closed"));
      return;
    }
    const ticks = setInterval(() => {
      coordinator.dispatch();
      if (this.isTracing) trace.show(coordinator.runningJobs);
      else trace.erase();
    }, TICK_MILLISECONDS);
    this.endTicks = () => {
      clearInterval(ticks);
      if (this.isTracing) trace.showEnd();
      else trace.erase();
    };
  }

  async next(): Promise<Uint8Array[]> {
    return ((await this.coordinator?.next()) ?? []).map(toBytes);
  }

  order(): number[] {
    return this.coordinator?.order() ?? [];
  }

  setBound(solution: Uint8Array): void {
    if (this.coordinator) this.coordinator.best = toText(solution);
  }

  async stop(): Promise<void> {
    if (this.endSearch()) this.stopping = Promise.all(this.carriers.map((carrier) => carrier.cancel()));
    await this.stopping;
  }

  async close(): Promise<void> {
    this.endSearch();
    this.closing ??= Promise.all([this.stopping, ...this.carriers.map((carrier) => carrier.close())]);
    await this.closing;
  }

  /** Whether there was one. */
  private endSearch(): boolean {
    const { endTicks } = this;
    this.endTicks = undefined;
    this.coordinator?.end();
    endTicks?.();
    return endTicks !== undefined;
  }
}

const isLocal = (host: string): boolean => host === "localhost" || host === hostname();

/** Resolves when every worker is there. If one cannot be started, none is left running. */
export async function openWorkers(
  places: readonly Place[],
  listener: Listener,
  signal: AbortSignal,
  options: MachineOptions,
): Promise<Workers> {
  const engine = new Engine(listener);
  const hosts: SshCarrier[][] = [];
  signal.addEventListener("abort", () => void engine.close());
  try {
    for (const place of places) {
      signal.throwIfAborted();
      if (place.kind === "queue") {
        engine.carriers.push(await QueueCarrier.open(new Address(place.url), listener, signal));
      } else if (place.kind === "host" && (place.isSsh || !isLocal(place.host))) {
        checkHost(place.host);
        const carriers = Array.from({ length: place.count }, () => new SshCarrier(place.host));
        hosts.push(carriers);
        engine.carriers.push(...carriers);
      } else {
        engine.carriers.push(
          ...Array.from({ length: place.count ?? availableParallelism() }, () => new ThreadCarrier(options)),
        );
      }
    }
    await Promise.all(hosts.map(logIn));
    return engine;
  } catch (error) {
    await Promise.all(engine.carriers.map((carrier) => carrier.close()));
    throw error;
  }
}

async function logIn(carriers: readonly SshCarrier[]): Promise<void> {
  for (let first = 0; first < carriers.length; first += LOGINS_AT_ONCE)
    await Promise.all(carriers.slice(first, first + LOGINS_AT_ONCE).map((carrier) => carrier.connect()));
}
