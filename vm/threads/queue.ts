/** The threads that can run: a queue for each priority, and one for a space that is being run on the spot. */

import { addRoots } from "../heap/collection/roots.ts";
import { HOME } from "../heap/entities.ts";
import { field, NONE, type Word } from "../heap/words.ts";
import { countThreads, currentScope, homeOf, isWithin, retain, TOP_SCOPE } from "./scopes.ts";
import { HIGH, inheritedFlags, MEDIUM, newCallFrame, newThread, priorityOf } from "./threads.ts";

/** The front is kept apart from the ring of the others, since often there are none. */
class Queue {
  private front = NONE;
  private items = new Int32Array(64);
  private first = 0;
  size = 0;

  push(thread: Word): void {
    if (this.size++ === 0) this.front = thread;
    else this.pushBehind(thread);
  }

  /** NONE if it is empty. */
  shift(): Word {
    const thread = this.front;
    if (thread !== NONE) this.front = --this.size === 0 ? NONE : this.shiftBehind();
    return thread;
  }

  private pushBehind(thread: Word): void {
    const others = this.size - 2;
    if (others === this.items.length) this.grow();
    this.items[(this.first + others) & (this.items.length - 1)] = thread;
  }

  private shiftBehind(): Word {
    const thread = this.items[this.first] as Word;
    this.first = (this.first + 1) & (this.items.length - 1);
    return thread;
  }

  private grow(): void {
    const { items, first } = this;
    this.items = new Int32Array(2 * items.length);
    this.items.set(items.subarray(first));
    this.items.set(items.subarray(0, first), items.length - first);
    this.first = 0;
  }

  update(change: (word: Word) => Word): void {
    if (this.size > 0) this.front = change(this.front);
    for (let index = 0; index < this.size - 1; index++) {
      const slot = (this.first + index) & (this.items.length - 1);
      this.items[slot] = change(this.items[slot] as Word);
    }
  }
}

const low = new Queue();
const medium = new Queue();
const high = new Queue();

addRoots((update) => {
  for (const queue of [low, medium, high]) queue.update(update);
});

/** How many time slices a priority gets for each that those below it get. */
export const priorityRatios = { high: 10, medium: 10 };
let highTurns = 0;
let mediumTurns = 0;

/** For a space operation under way that runs its space itself. Each is kept for the next operation at its depth. */
class Nest {
  readonly queue = new Queue();
  scope = NONE;
  inner: Nest | undefined = undefined;

  constructor(readonly outer: Nest | undefined) {}
}

const OUTERMOST = new Nest(undefined);
const nesting = { innermost: OUTERMOST };

/** Queues a thread that its scope already counts as runnable. */
export function enqueue(thread: Word): void {
  if (priorityOf(thread) === MEDIUM && field(thread, HOME) === TOP_SCOPE) medium.push(thread);
  else queueFor(thread).push(thread);
}

function queueFor(thread: Word): Queue {
  const priority = priorityOf(thread);
  if (priority !== MEDIUM) return priority === HIGH ? high : low;
  const { innermost } = nesting;
  if (field(thread, HOME) === innermost.scope) return innermost.queue;
  return innermost !== OUTERMOST && isWithin(homeOf(thread), innermost.scope) ? innermost.queue : medium;
}

/** The next thread to run, or NONE. */
export const dequeue = (): Word => ((high.size | low.size) === 0 ? medium.shift() : dequeueByPriority());

function dequeueByPriority(): Word {
  if (high.size > 0 && (highTurns++ < priorityRatios.high || medium.size + low.size === 0))
    return high.shift();
  highTurns = 0;
  if (medium.size > 0 && (mediumTurns++ < priorityRatios.medium || low.size === 0)) return medium.shift();
  mediumTurns = 0;
  return low.shift();
}

export const runnableCount = (): number => low.size + medium.size + high.size;

export function isAnyThreadQueued(): boolean {
  let nest = nesting.innermost;
  while (nest.queue.size === 0 && nest.outer !== undefined) nest = nest.outer;
  return nest.queue.size + runnableCount() > 0;
}

export function queuedThreads(): Word[] {
  const queues = [low, medium, high];
  for (let nest = nesting.innermost; nest.outer !== undefined; nest = nest.outer) queues.push(nest.queue);
  const threads: Word[] = [];
  const note = (thread: Word): Word => {
    threads.push(thread);
    return thread;
  };
  for (const queue of queues) queue.update(note);
  return threads;
}

/** From now on, threads within the scope that become runnable are kept for `dequeueNested`. */
export function beginNested(scope: Word): void {
  const outer = nesting.innermost;
  outer.inner ??= new Nest(outer);
  outer.inner.scope = scope;
  nesting.innermost = outer.inner;
}

export const dequeueNested = (): Word => nesting.innermost.queue.shift();

/** Passes on the threads that were not run. */
export function endNested(): void {
  const { queue, outer } = nesting.innermost;
  nesting.innermost = outer as Nest;
  while (queue.size > 0) enqueue(queue.shift());
}

export function makeRunnable(thread: Word): void {
  retain(homeOf(thread));
  enqueue(thread);
}

export const threadCounts = { created: 0 };

/** Starts `{callee args…}` in a new thread. */
export function spawn(callee: Word, args: readonly Word[], scope: Word = currentScope()): Word {
  const thread = newThread(scope, newCallFrame(callee, args, NONE), inheritedFlags());
  threadCounts.created++;
  countThreads(scope, 1);
  makeRunnable(thread);
  return thread;
}
