/** Keeps a machine going for the page: replaces one that has ended, or that does not answer to Stop. */
import type { MachineRequest, Send, Update } from "./protocol.ts";

export interface RunningMachine {
  send(request: MachineRequest): void;
  /** It says nothing more afterwards that counts. */
  kill(): void;
}

/** A machine that crashes reports `ended` like one that exits. */
export type Launch = (receive: Send) => RunningMachine;

/** Threads are preempted, so only one long primitive, such as a huge power, can take this many milliseconds. */
const STOP_PATIENCE = 3000;
/** But a collection cannot be interrupted either, and takes longer the larger the heap is. */
const PATIENCE_FOR_MEGABYTE = 60;
/** A machine that has heard Stop is stuck only if a `finally` clause is, but may have a million threads to end. */
const STOPPING_PATIENCE = 20_000;

export class Supervisor {
  private machine: RunningMachine | undefined;
  private megabytes = 0;
  private watchdog: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly launch: Launch,
    private readonly send: Send,
  ) {}

  request(request: MachineRequest | { type: "restart" }): void {
    if (request.type === "restart") {
      this.close();
      this.request({ type: "hello" });
      return;
    }
    // A new machine starts only by need, so one that cannot start does not fail over and over.
    this.machine ??= this.start();
    this.machine.send(request);
    if (request.type === "stop") this.setWatchdog(STOP_PATIENCE);
  }

  close(): void {
    this.calmWatchdog();
    this.machine?.kill();
    this.machine = undefined;
    this.megabytes = 0;
  }

  private start(): RunningMachine {
    const machine = this.launch((update) => {
      if (this.machine === machine) this.receive(update);
    });
    return machine;
  }

  private receive(update: Update): void {
    if (update.type === "heap") {
      this.megabytes = update.megabytes;
      return;
    }
    if (update.type === "stopping" || update.type === "stopped") this.calmWatchdog();
    if (update.type === "stopping") this.setWatchdog(STOPPING_PATIENCE);
    if (update.type === "ended") this.close();
    this.send(update);
  }

  private setWatchdog(patience: number): void {
    const reason = "The program did not answer, and was stopped by force: its declarations are lost.";
    this.watchdog ??= setTimeout(
      () => this.receive({ type: "ended", reason }),
      patience + PATIENCE_FOR_MEGABYTE * this.megabytes,
    );
  }

  private calmWatchdog(): void {
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
  }
}
