/**
 * The blocked threads of the top level, for a host that shows them. The machine keeps no such list by itself, and
 * would collect a thread that nothing can wake; those are the ones that a person most needs to see.
 */

import { cons, setField } from "../heap/allocation.ts";
import { addRoots } from "../heap/collection/roots.ts";
import { NIL } from "../heap/literals.ts";
import { itemsOf } from "../heap/records.ts";
import { field, NONE, type Word } from "../heap/words.ts";
import { isDormant } from "./dormancy.ts";
import { BLOCKED, currentScope, isTopLevel } from "./scopes.ts";
import { hasThreadFlag, isBlocked, setThreadFlag, WATCHED } from "./threads.ts";

class Watch {
  /** The most threads that are held; 0 while nobody watches. */
  capacity = 0;
  threads: Word[] = [];
  /** How many threads found no room since room was last made. */
  refused = 0;
  hasMore = false;
}

const watch = new Watch();

addRoots((update) => {
  watch.threads = watch.threads.map(update);
});

export const isWatching = (): boolean => watch.capacity !== 0;

/** From now on, up to so many of the threads that block are held. */
export function watchBlockedThreads(capacity: number): void {
  watch.capacity = capacity;
}

function prune(): void {
  watch.threads = watch.threads.filter((thread) => {
    setThreadFlag(thread, WATCHED, isBlocked(thread) && !isDormant(thread));
    return hasThreadFlag(thread, WATCHED);
  });
  if (watch.threads.length < watch.capacity / 2) {
    watch.hasMore = false;
    watch.refused = 0;
  }
}

export function noteBlocked(thread: Word): void {
  if (hasThreadFlag(thread, WATCHED)) return;
  if (isTopLevel()) noteAtTopLevel(thread);
  else if (field(currentScope(), BLOCKED) !== NONE) {
    setThreadFlag(thread, WATCHED, true);
    setField(currentScope(), BLOCKED, cons(thread, field(currentScope(), BLOCKED)));
  }
}

/** From now on, the threads that block in the installed space are held too. */
export function watchSpace(): void {
  if (!isTopLevel()) setField(currentScope(), BLOCKED, NIL);
}

/** Those of the installed space, oldest first; none if it is not watched. */
export function blockedInSpace(): Word[] {
  const threads = field(currentScope(), BLOCKED);
  return threads === NONE ? [] : itemsOf(threads).filter(isBlocked).reverse();
}

function noteAtTopLevel(thread: Word): void {
  if (watch.threads.length === watch.capacity && watch.refused++ % watch.capacity === 0) prune();
  if (watch.threads.length < watch.capacity) {
    setThreadFlag(thread, WATCHED, true);
    watch.threads.push(thread);
  } else watch.hasMore = true;
}

/** `hasMore` says that others found no room. */
export function blockedThreads(): { readonly threads: readonly Word[]; readonly hasMore: boolean } {
  prune();
  return watch;
}
