/**
 * Bringing the top level to rest without breaking what it has declared. A task that works for others is paused, and
 * goes on when they ask again: a lazy computation or a space when its result is needed, a server at its next message.
 * What runs of its own accord is ended, and so is a thread that is blocked only because it drives a paused task.
 */

import { setEntry } from "../../execution/entries.ts";
import { HOME } from "../../heap/entities.ts";
import { newBox } from "../../heap/layouts.ts";
import { UNIT } from "../../heap/literals.ts";
import { defineProcedureLayout, FIRST_CAPTURE } from "../../heap/procedures.ts";
import { itemsOf, makeList } from "../../heap/records.ts";
import { initField, NONE, type Word } from "../../heap/words.ts";
import { makeDormant } from "../../threads/dormancy.ts";
import { dequeue, enqueue, runnableCount } from "../../threads/queue.ts";
import { TOP_SCOPE } from "../../threads/scopes.ts";
import { HAS_SENT, hasThreadFlag, MEDIUM, newCallFrame, newThread, SPARED } from "../../threads/threads.ts";
import { wakeIfBlocked } from "../../threads/waiting.ts";
import { Activity, type Role, type Task } from "./activity.ts";
import { forceToEnd } from "./ending.ts";

/** When memory is full, a server with so many frames is taken for the cause. */
const ENDLESS_DEPTH = 10_000;

/**
 * `all`: everything. `unwanted`: the lazy computations and spaces that no other thread waits for. `memory`: everything,
 * and only servers are paused, since a paused task keeps its memory.
 */
type Extent = "all" | "unwanted" | "memory";

export interface Halt {
  /** How many threads were ended. */
  ended: number;
  /** Whether a lazy computation was paused, and whether a server or another reader of a stream was. */
  hasPausedLazy: boolean;
  hasPausedServer: boolean;
  /** Whether a chain of lazy calls was too long to be paused whole, so that no need reaches its end. */
  hasLostChain: boolean;
}

interface Fates {
  readonly ending: Task[];
  readonly pausing: Set<Task>;
}

const triggersOf = ({ role, debts, inputs }: Task): readonly Word[] =>
  role === "reader" ? inputs : [...debts, ...inputs];

const isByNeed = (role: Role): boolean => role === "lazy" || role === "space";

function mayPause(task: Task, extent: Extent): boolean {
  if (extent === "memory")
    return task.role === "space" || (task.role === "server" && task.depth < ENDLESS_DEPTH);
  return task.role !== "plain" && triggersOf(task).length > 0;
}

function fatesOf(activity: Activity, extent: Extent): Fates {
  const isPartial = extent === "unwanted";
  // The system's own threads would never ask again. But their spaces run the program's scripts.
  const wanted = isPartial
    ? activity.awaitedBy((role) => !isByNeed(role))
    : activity.awaitedBy((role) => role === "spared", "space");
  const isSpared = (task: Task): boolean =>
    task.role === "spared" || (isByNeed(task.role) ? wanted.has(task) : isPartial);
  const fates: Fates = { ending: [], pausing: new Set() };
  const reached = new Set(activity.tasks.filter(({ isActive }) => isActive));
  const seen = new Set<Word>();
  for (const task of reached) {
    if (isSpared(task)) continue;
    if (!mayPause(task, extent)) {
      const isDriver = task.isActive || task.role === "plain" || extent === "memory";
      if (isDriver && !isPartial) fates.ending.push(task);
      continue;
    }
    fates.pausing.add(task);
    // What waits for a server or a reader is its client, or else only the next stage of a pipeline.
    const isStage = task.role === "server" || task.role === "reader";
    for (const thing of [...task.debts, ...task.locks]) {
      if (seen.has(thing)) continue;
      seen.add(thing);
      for (const client of activity.tasksWaitingFor(thing)) {
        const isDriving =
          !isStage || task.locks.includes(thing) || hasThreadFlag(client.threads[0], HAS_SENT);
        if (isDriving) reached.add(client);
      }
    }
  }
  return fates;
}

/** The threads that `halt` would end, for a host that first wants to ask them. */
export function runawayThreads(queries: readonly Word[]): Word[] {
  return fatesOf(new Activity(new Set(queries)), "all").ending.map(({ threads }) => threads[0]);
}

/** Call it between runs of the machine. The threads that it ends are gone after one more turn. */
export function halt(queries: readonly Word[], extent: Extent): Halt {
  const outcome: Halt = { ended: 0, hasPausedLazy: false, hasPausedServer: false, hasLostChain: false };
  // A lock that is freed wakes another thread.
  for (let hasFreedLock = true; hasFreedLock; ) {
    const activity = new Activity(new Set(queries));
    const { ending, pausing } = fatesOf(activity, extent);
    pause([...pausing], extent);
    for (const { threads } of ending) forceToEnd(threads[0]);
    outcome.ended += ending.length;
    for (const { role } of pausing) {
      outcome.hasPausedLazy ||= role === "lazy";
      outcome.hasPausedServer ||= role === "server" || role === "reader";
    }
    outcome.hasLostChain ||= activity.isCutShort && outcome.hasPausedLazy;
    hasFreedLock = ending.some(({ locks }) => locks.length > 0);
  }
  return outcome;
}

/**
 * A space's threads leave the queue but count as runnable: if they ended or blocked it would be stable, and an engine
 * would report half a solution. A dormant thread puts them back, unless memory is short.
 */
function pause(tasks: readonly Task[], extent: Extent): void {
  for (const { role, threads } of tasks) if (role === "space") threads.forEach(wakeIfBlocked);
  const paused = new Set(tasks.flatMap(({ threads }) => threads));
  const queued = Array.from({ length: runnableCount() }, dequeue);
  for (const thread of queued) if (!paused.has(thread)) enqueue(thread);
  for (const task of tasks) {
    if (task.role !== "space") makeDormant(task.threads[0], triggersOf(task));
    else if (extent !== "memory") makeDormant(newRequeuer(task.threads), task.debts);
  }
}

const REQUEUE = defineProcedureLayout({ name: "", arity: 1, isFunction: false }, 0);

setEntry(REQUEUE, (_requeue, _depth, threads) => {
  itemsOf(threads).forEach(enqueue);
  return UNIT;
});

function newRequeuer(threads: readonly Word[]): Word {
  const requeue = newBox(REQUEUE, FIRST_CAPTURE);
  initField(requeue, HOME, TOP_SCOPE);
  return newThread(
    TOP_SCOPE,
    newCallFrame(requeue, [makeList([...new Set(threads)])], NONE),
    MEDIUM | SPARED,
  );
}
