/** Runs the machine for as long as anyone waits for it, and gives the host a turn every few milliseconds. */
import { awaitedByBrowser } from "../../stdlib/system/program/browser.ts";
import { fireTimers, timeToNextTimer } from "../../stdlib/system/program/timers.ts";
import { type HostEvent, isProgramHeld, pendingEvents } from "../../vm/machine.ts";

/**
 * `busy`: a thread can run. `waiting`: none can, but a timer or I/O will wake one. `at rest`: nothing will
 * ever run again unless the host starts it.
 */
export type Activity = "busy" | "waiting" | "at rest";

export interface Driven {
  /** Runs threads for at most this long. True if none is left to run. */
  run(milliseconds: number): boolean;
  /** What must be over before the machine runs again, if anything. */
  obstacle(): Promise<unknown> | undefined;
}

interface Waiter {
  isDone(activity: Activity): boolean;
  resolve(): void;
  reject(error: unknown): void;
}

/** How long the machine runs before the host gets a turn, in milliseconds. */
const RUN_TIME = 20;
/** The longest that `setTimeout` can wait. */
const MAX_TIMEOUT = 2 ** 31 - 1;

export class Driver {
  private readonly waiters = new Set<Waiter>();
  private isRunning = false;
  private isHalted = false;
  private isWoken = false;
  private sharedAt = performance.now();
  private endSleep: (() => void) | undefined;

  constructor(private readonly machine: Driven) {}

  /** `isDone` is asked after each run. The wait also ends when the driver is halted. */
  until(isDone: Waiter["isDone"]): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiters.add({ isDone, resolve, reject });
      if (this.isRunning) this.wake();
      else void this.drive();
    });
  }

  /** Call it when the host has made a thread runnable. */
  wake(): void {
    this.isWoken = true;
    this.endSleep?.();
  }

  /** The machine never runs again. */
  halt(): void {
    this.isHalted = true;
    this.wake();
  }

  private async drive(): Promise<void> {
    this.isRunning = true;
    try {
      while (this.waiters.size > 0) {
        const activity = this.isHalted ? "at rest" : this.runOnce();
        const obstacle = this.isHalted ? undefined : this.machine.obstacle();
        if (obstacle) {
          await obstacle;
          await this.shareTime();
          continue;
        }
        const released = this.release(activity);
        if (this.waiters.size === 0) break;
        if (activity === "busy" || released || this.isWoken) {
          await hostTurn();
        } else {
          await this.sleep();
          await this.shareTime();
        }
      }
    } catch (error) {
      this.isHalted = true;
      for (const waiter of this.waiters) waiter.reject(error);
      this.waiters.clear();
    }
    this.isRunning = false;
  }

  /** A wait that a promise ends gives the host no turn, so a loop of them would keep signals out for good. */
  private async shareTime(): Promise<void> {
    if (performance.now() - this.sharedAt < RUN_TIME) return;
    await hostTurn();
    this.sharedAt = performance.now();
  }

  private runOnce(): Activity {
    fireTimers();
    this.isWoken = false;
    if (!this.machine.run(Math.min(RUN_TIME, timeToNextTimer())) || this.isWoken) return "busy";
    return isProgramHeld() || someEvent((event) => event.isAwaited || event.variable === awaitedByBrowser())
      ? "waiting"
      : "at rest";
  }

  private release(activity: Activity): boolean {
    const done = [...this.waiters].filter((waiter) => this.isHalted || waiter.isDone(activity));
    for (const waiter of done) {
      this.waiters.delete(waiter);
      waiter.resolve();
    }
    return done.length > 0;
  }

  /** Until the next timer is due, or `wake`. */
  private async sleep(): Promise<void> {
    let timeout: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => {
      this.endSleep = resolve;
      timeout = setTimeout(resolve, Math.min(Math.max(Math.ceil(timeToNextTimer()), 0), MAX_TIMEOUT));
    });
    this.endSleep = undefined;
    clearTimeout(timeout);
  }
}

export function someEvent(test: (event: HostEvent) => boolean): boolean {
  for (const event of pendingEvents) if (test(event)) return true;
  return false;
}

/** Lets signals, input and messages in. A browser has no `setImmediate`, and would stretch a `setTimeout`. */
function hostTurn(): Promise<unknown> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") setImmediate(resolve);
    else {
      const channel = new MessageChannel();
      channel.port1.onmessage = resolve;
      channel.port2.postMessage(undefined);
    }
  });
}
