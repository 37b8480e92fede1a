/** The threads that can run: a queue for each priority, and one for a space that is being run on the spot. */

import { HOME } from "../heap/entities.ts";
import { addRoots } from "../heap/roots.ts";
import { field, NONE, type Word } from "../heap/words.ts";
import { countThreads, currentScope, homeOf, isWithin, retain, TOP_SCOPE } from "./scopes.ts";
import { HIGH, inheritedPriority, MEDIUM, newCallFrame, newThread, priorityOf } from "./threads.ts";

class Ring {
  private items = new Int32Array(64);
  private first = 0;
  size = 0;

  push(thread: Word): void {
    if (this.size === this.items.length) this.grow();
    this.items[(this.first + this.size++) & (this.items.length - 1)] = thread;
  }

  shift(): Word {
    const thread = this.items[this.first] as Word;
    this.first = (this.first + 1) & (this.items.length - 1);
    this.size--;
    return thread;
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.size);
    larger.set(this.items.subarray(this.first));
    larger.set(this.items.subarray(0, this.first), this.size - this.first);
    this.items = larger;
    this.first = 0;
  }

  update(change: (word: Word) => Word): void {
    for (let index = 0; index < this.size; index++) {
      const slot = (this.first + index) & (this.items.length - 1);
      this.items[slot] = change(this.items[slot] as Word);
    }
  }
}

const low = new Ring();
const medium = new Ring();
const high = new Ring();

addRoots((update) => {
  for (const ring of [low, medium, high]) ring.update(update);
});

/** How many time slices a priority gets for each that those below it get. */
export const priorityRatios = { high: 10, medium: 10 };
let highTurns = 0;
let mediumTurns = 0;

/** One for each space operation under way that runs its space itself, innermost last. */
const nestedRings: Ring[] = [];
const nestedScopes: Word[] = [];
let nesting = 0;

/** Queues a thread that its scope already counts as runnable. */
export function enqueue(thread: Word): void {
  if (priorityOf(thread) === MEDIUM && field(thread, HOME) === TOP_SCOPE) medium.push(thread);
  else ringFor(thread).push(thread);
}

function ringFor(thread: Word): Ring {
  const priority = priorityOf(thread);
  if (priority !== MEDIUM) return priority === HIGH ? high : low;
  return nesting > 0 && isWithin(homeOf(thread), nestedScopes[nesting - 1])
    ? nestedRings[nesting - 1]
    : medium;
}

/** The next thread to run, or NONE. */
export function dequeue(): Word {
  if ((high.size | low.size) !== 0) return dequeueByPriority();
  return medium.size > 0 ? medium.shift() : NONE;
}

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
  for (let level = 0; level < nesting; level++) if (nestedRings[level].size > 0) return true;
  return runnableCount() > 0;
}

/** From now on, threads within the scope that become runnable are kept for `dequeueNested`. */
export function beginNested(scope: Word): void {
  if (nesting === nestedRings.length) nestedRings.push(new Ring());
  nestedScopes[nesting++] = scope;
}

export function dequeueNested(): Word {
  const ring = nestedRings[nesting - 1];
  return ring.size > 0 ? ring.shift() : NONE;
}

/** Passes on the threads that were not run. */
export function endNested(): void {
  const ring = nestedRings[--nesting];
  while (ring.size > 0) enqueue(ring.shift());
}

export function makeRunnable(thread: Word): void {
  retain(homeOf(thread));
  enqueue(thread);
}

export const threadCounts = { created: 0 };

/** Starts `{callee args…}` in a new thread. */
export function spawn(callee: Word, args: readonly Word[], scope: Word = currentScope()): Word {
  const thread = newThread(scope, newCallFrame(callee, args, NONE), inheritedPriority());
  threadCounts.created++;
  countThreads(scope, 1);
  makeRunnable(thread);
  return thread;
}
