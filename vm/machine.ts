/**
 * The way out: all that a host can do to the machine. `host.ts` is the way in. There is one machine for each
 * JavaScript realm; a further one needs a worker.
 */
import { tableGrowth } from "./heap/tables.ts";
import "./builtins/index.ts";
import "./library.ts";
import { setMemoryLimit } from "./heap/allocation.ts";
import { type Host, type MachineOptions, setHost } from "./host.ts";
import { forceCollections } from "./scheduler.ts";
import { useTranslator } from "./translator/tier.ts";

/** Call it once, after the library's primitives are defined and before any code runs. */
export function startMachine(host: Host, { jit = "hot", collectOften, maxMemory }: MachineOptions): void {
  setHost(host);
  tableGrowth.hasStarted = true;
  if (jit !== "off") useTranslator(jit === "eager");
  if (maxMemory !== undefined) setMemoryLimit(maxMemory);
  if (collectOften) forceCollections();
}

// Running. At a limit, `run` throws one of the two errors.

export { ConstraintLimitError } from "./constraints/kernel/store.ts";
export { DEFAULT_MEGABYTES, ExhaustedError, MAX_MEGABYTES, setMemoryLimit } from "./heap/allocation.ts";
export { megabytesInUse, memoryShare } from "./hosting/memory.ts";
export { pause, run, stepsTaken } from "./scheduler.ts";
export { bestSolution } from "./spaces/inspection/best.ts";
export { openPartOf } from "./spaces/inspection/stuck.ts";
export { searchCounts } from "./spaces/statistics.ts";

// Values, and what there is to call.

export { mainOf } from "./execution/loader.ts";
export * from "./interface/values.ts";
export { primitiveNames } from "./primitives/define.ts";

// Threads.

export { type Blockage, blockageOf } from "./execution/traces.ts";
export { askToEnd, forceToEnd } from "./hosting/stopping/ending.ts";
export { type Halt, halt, runawayThreads } from "./hosting/stopping/halting.ts";
export { blockerOf, isTurnUnfinished, startThread, threadState } from "./hosting/threads.ts";
export { queuedThreads, runnableCount } from "./threads/queue.ts";
export { blockedInSpace, blockedThreads, watchBlockedThreads, watchSpace } from "./threads/watching.ts";

// What may yet wake a thread.

export { isProgramHeld } from "./hosting/channels.ts";
export { type HostEvent, pendingEvents } from "./threads/events.ts";
