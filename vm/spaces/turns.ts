/** Giving a thread its turn in its space, for the scheduler and for operations that run a space on the spot. */
import { runThread } from "../execution/dispatcher.ts";
import { hasFuel, MAX_NESTING_DEPTH, NESTING_COST } from "../execution/fuel.ts";
import { HOME } from "../heap/entities.ts";
import { heap } from "../heap/memory.ts";
import { DEPTH, THREAD } from "../heap/registers.ts";
import { field, NONE, type Word } from "../heap/words.ts";
import { dequeueNested, endNested, enqueue } from "../threads/queue.ts";
import {
  currentScope,
  hasFailed,
  homeOf,
  isAlive,
  isLocal,
  isTopLevel,
  TOP_SCOPE,
} from "../threads/scopes.ts";
import { currentThread, hasThreadFlag, PARKED, PAUSED, setThreadFlag } from "../threads/threads.ts";
import { install, leaveFor } from "./install.ts";
import { failScope, release } from "./stability.ts";

/** Runs a thread that was taken from a queue. True if it was preempted, and must go back on one. */
export function takeTurn(thread: Word, depth: number): boolean {
  if (field(thread, HOME) !== TOP_SCOPE || !isTopLevel() || hasThreadFlag(thread, PAUSED)) {
    return takeTurnInSpace(thread, depth);
  }
  const isPreempted = runThread(thread, depth);
  heap[THREAD] = NONE;
  return isPreempted;
}

function takeTurnInSpace(thread: Word, depth: number): boolean {
  const scope = homeOf(thread);
  if (!isAlive(scope)) return false;
  if (hasThreadFlag(thread, PAUSED)) {
    setThreadFlag(thread, PARKED, true);
    release(scope);
    return false;
  }
  if (scope !== currentScope() && !install(scope)) {
    failScope(currentScope());
    return false;
  }
  const isPreempted = runThread(thread, depth);
  heap[THREAD] = NONE;
  if (hasFailed(scope)) failScope(scope);
  else if (isPreempted) return true;
  else release(scope);
  return false;
}

/**
 * Ends what `beginNested` began for a child space: runs its threads now, on the caller's fuel, so that a
 * search engine seldom has to wait for an answer. What is left when the fuel ends is scheduled as usual.
 */
export function runNested(space: Word): void {
  "no inline";
  const depth = heap[DEPTH];
  if (depth < MAX_NESTING_DEPTH && isLocal(space)) {
    const caller = currentThread();
    const scope = currentScope();
    while (hasFuel()) {
      const thread = dequeueNested();
      if (thread === NONE) break;
      if (takeTurn(thread, depth + NESTING_COST)) enqueue(thread);
    }
    leaveFor(scope);
    heap[THREAD] = caller;
    heap[DEPTH] = depth;
  }
  endNested();
}
