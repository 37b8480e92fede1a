/**
 * All that is going on at the top level: the tasks that can run or wait for the host, and those that wait for them.
 * A task is a thread, or a space with all that is in it. What a task is for is read from its flags and frames.
 */
import { suspensionsOn } from "../../builtins/locks.ts";
import { itemsOf } from "../../heap/records.ts";
import { FAILED, hasFlag, isRich, LAZY, NEEDED } from "../../heap/variables.ts";
import { field, isVariable, NONE, type Word } from "../../heap/words.ts";
import { statusVariable } from "../../spaces/status.ts";
import { isDormant } from "../../threads/dormancy.ts";
import { pendingEvents } from "../../threads/events.ts";
import { queuedThreads } from "../../threads/queue.ts";
import { homeOf, isAlive, isLocal, TOP_SCOPE } from "../../threads/scopes.ts";
import { isConstrained } from "../../threads/systems.ts";
import { BY_NEED, FRAMES, hasThreadFlag, isBlocked, PAUSED, SPARED } from "../../threads/threads.ts";
import { suspendedThread, waitersOf } from "../../threads/waiting.ts";
import { Inspector, locksOf } from "./holdings.ts";

/** An endless recursion of lazy calls leaves millions of threads that wait for each other. */
const MAX_WAITING_TASKS = 100_000;

/** A server reads a port's stream, and a reader another open one. A helper computes what a server or a lazy task waits for. */
export type Role = "spared" | "space" | "server" | "lazy" | "helper" | "reader" | "plain";

export interface Task {
  role: Role;
  /** A space has those of its threads that are active, or wait for another task. */
  readonly threads: Word[];
  /** It can run, or waits for a timer or I/O. */
  isActive: boolean;
  /** The variables that it may be going to bind. */
  readonly debts: readonly Word[];
  /** The unbound ends of the streams that it reads. */
  readonly inputs: readonly Word[];
  readonly locks: readonly Word[];
  readonly depth: number;
  /** What it waits for, among the debts of others. */
  readonly awaited: Word[];
}

export class Activity {
  /** Whether more tasks wait for each other than were followed. */
  isCutShort = false;
  /** By thread, or by scope. The active ones come first. */
  private readonly known = new Map<Word, Task>();
  private readonly debtors = new Map<Word, Task[]>();
  private readonly waiting = new Map<Word, Set<Word>>();
  private readonly events = new Set(Array.from(pendingEvents, ({ variable }) => variable));
  private readonly inspector = new Inspector();

  /** The `queries` count as active unless they serve a port, and are never helpers. */
  constructor(private readonly queries: ReadonlySet<Word>) {
    const awaiting = [...this.events].flatMap((variable) => [...this.threadsWaitingFor(variable)]);
    for (const thread of [...queuedThreads(), ...awaiting]) {
      const isOver = isLocal(thread) ? field(thread, FRAMES) === NONE : !isAlive(homeOf(thread));
      if (!isOver && !hasThreadFlag(thread, PAUSED)) this.taskOf(thread).isActive = true;
    }
    for (const query of queries) {
      if (!isBlocked(query) || isDormant(query) || field(query, FRAMES) === NONE) continue;
      const task = this.taskOf(query);
      task.isActive ||= task.role === "plain";
    }
    this.findWaitingTasks();
    for (const task of this.awaitedBy((role) => role === "server" || role === "lazy"))
      if (task.role === "plain" && !queries.has(task.threads[0])) task.role = "helper";
    // Whoever reads a lazy list is what keeps it going.
    const isLazyDebt = (end: Word): boolean =>
      this.debtors.get(end)?.some(({ role }) => role === "lazy") ?? false;
    for (const task of this.tasks)
      if (task.role === "reader" && task.inputs.some(isLazyDebt)) task.role = "plain";
  }

  get tasks(): Task[] {
    return [...this.known.values()];
  }

  /** The tasks that wait for a variable or a lock. */
  tasksWaitingFor(thing: Word): Task[] {
    return [...this.threadsWaitingFor(thing)].flatMap((thread) => this.known.get(keyOf(thread)) ?? []);
  }

  /** All that the tasks of some roles wait for, directly or not; without those of the role `barrier`, and what they wait for. */
  awaitedBy(isClient: (role: Role) => boolean, barrier?: Role): Set<Task> {
    const variables = new Set(this.tasks.flatMap(({ role, awaited }) => (isClient(role) ? awaited : [])));
    const reached = new Set<Task>();
    for (const variable of variables) {
      for (const debtor of this.debtors.get(variable) ?? []) {
        if (reached.has(debtor) || debtor.role === barrier) continue;
        reached.add(debtor);
        for (const awaited of debtor.awaited) variables.add(awaited);
      }
    }
    return reached;
  }

  private findWaitingTasks(): void {
    const most = this.known.size + MAX_WAITING_TASKS;
    for (const task of this.known.values()) {
      for (const variable of task.debts) {
        const others = this.debtors.get(variable);
        if (others !== undefined) others.push(task);
        else this.debtors.set(variable, [task]);
        if (others !== undefined || !hasFlag(variable, NEEDED)) continue;
        this.isCutShort ||= this.known.size > most;
        if (this.isCutShort) continue;
        for (const thread of this.threadsWaitingFor(variable)) this.taskOf(thread).awaited.push(variable);
      }
      for (const lock of task.locks) for (const thread of this.threadsWaitingFor(lock)) this.taskOf(thread);
    }
  }

  private threadsWaitingFor(thing: Word): Set<Word> {
    let threads = this.waiting.get(thing);
    if (threads === undefined) {
      const suspensions = isVariable(thing) ? itemsOf(waitersOf(thing)) : suspensionsOn(thing);
      const isThere = (thread: Word): boolean =>
        thread !== NONE && !isDormant(thread) && isAlive(homeOf(thread));
      threads = new Set(suspensions.map(suspendedThread).filter(isThere));
      this.waiting.set(thing, threads);
    }
    return threads;
  }

  private taskOf(thread: Word): Task {
    const key = keyOf(thread);
    const task = this.known.get(key) ?? (key === thread ? this.threadTask(thread) : spaceTask(key));
    this.known.set(key, task);
    if (key !== thread) task.threads.push(thread);
    return task;
  }

  private threadTask(thread: Word): Task {
    const { variables, tails, ports, depth } = this.inspector.holdingsOf(thread);
    const locks = locksOf(thread);
    const isOrdinary = (variable: Word): boolean =>
      !hasFlag(variable, LAZY | FAILED) && !isConstrained(variable) && !this.events.has(variable);
    const isAwaited = (variable: Word): boolean =>
      isBlocked(thread) && isRich(variable) && this.threadsWaitingFor(variable).has(thread);
    const debts = variables.filter((variable) => isOrdinary(variable) && !isAwaited(variable));
    const streams = locks.length > 0 ? [] : tails.filter(isOrdinary);
    let role: Role = "plain";
    if (hasThreadFlag(thread, SPARED)) role = "spared";
    else if (ports.length > 0) role = "server";
    else if (this.queries.has(thread)) role = "plain";
    else if (hasThreadFlag(thread, BY_NEED)) role = "lazy";
    else if (streams.length > 0) role = "reader";
    const inputs = role === "reader" ? streams : ports;
    return { role, threads: [thread], isActive: false, debts, inputs, locks, depth, awaited: [] };
  }
}

/** A thread of the top level itself, and else the outermost scope around it. */
function keyOf(thread: Word): Word {
  if (isLocal(thread)) return thread;
  let scope = homeOf(thread);
  while (homeOf(scope) !== TOP_SCOPE) scope = homeOf(scope);
  return scope;
}

function spaceTask(scope: Word): Task {
  const debts = [statusVariable(scope)];
  return { role: "space", threads: [], isActive: false, debts, inputs: [], locks: [], depth: 0, awaited: [] };
}
