/** Ending threads from outside, between runs of the machine. */
import { interruptThread } from "../builtins/threads.ts";
import { terminationException } from "../execution/exceptions.ts";
import { NONE, type Word } from "../heap/words.ts";
import { pendingEvents } from "../threads/events.ts";
import { dequeue, enqueue } from "../threads/queue.ts";
import { isLocal } from "../threads/scopes.ts";
import { setFrames } from "../threads/threads.ts";
import { wakeIfBlocked } from "../threads/waiting.ts";
import { threadState } from "./threads.ts";

function takeQueue(): Word[] {
  const threads: Word[] = [];
  for (let thread = dequeue(); thread !== NONE; thread = dequeue()) threads.push(thread);
  return threads;
}

export function runnableThreads(): Word[] {
  const threads = takeQueue();
  for (const thread of threads) enqueue(thread);
  return threads;
}

/** The threads of the top level that can run, or that wait for a timer or I/O of their own. */
export function activeThreads(): Word[] {
  const waiting = [...pendingEvents].filter((event) => event.isAwaited).map((event) => event.thread);
  return [...new Set([...runnableThreads(), ...waiting])].filter(
    (thread) => thread !== NONE && isLocal(thread),
  );
}

/**
 * Takes the threads of spaces off the queue for good. Ending them would make their spaces stable, and an
 * engine would then report half-computed solutions; this way it stays blocked, and becomes garbage.
 */
export function abandonSpaces(): void {
  for (const thread of takeQueue()) if (isLocal(thread)) enqueue(thread);
}

/** As `Thread.terminate`: the thread runs its `finally` clauses and leaves its locks, but it may refuse. */
export function askToEnd(thread: Word): void {
  if (threadState(thread) !== "terminated") interruptThread(thread, terminationException());
}

/** The thread ends at its next turn, and runs nothing more. */
export function forceToEnd(thread: Word): void {
  if (threadState(thread) === "terminated") return;
  setFrames(thread, NONE);
  wakeIfBlocked(thread);
}
