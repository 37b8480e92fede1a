/** Ending threads from outside, between runs of the machine. */
import { release } from "../../builtins/locks.ts";
import { interruptThread } from "../../builtins/threads.ts";
import { terminationException } from "../../execution/exceptions.ts";
import { NONE, type Word } from "../../heap/words.ts";
import { setFrames } from "../../threads/threads.ts";
import { wakeIfBlocked } from "../../threads/waiting.ts";
import { threadState } from "../threads.ts";
import { locksOf } from "./holdings.ts";

/** As `Thread.terminate`: the thread runs its `finally` clauses and leaves its locks, but it may refuse. */
export function askToEnd(thread: Word): void {
  if (threadState(thread) !== "terminated") interruptThread(thread, terminationException());
}

/** The thread ends at its next turn, and runs nothing more. Its locks pass on. */
export function forceToEnd(thread: Word): void {
  if (threadState(thread) === "terminated") return;
  locksOf(thread).forEach(release);
  setFrames(thread, NONE);
  wakeIfBlocked(thread);
}
