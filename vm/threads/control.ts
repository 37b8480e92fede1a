/** What one thread, or the host, can do to another. */
import { field, type Word } from "../heap/words.ts";
import { makeRunnable } from "./queue.ts";
import { FRAMES, hasThreadFlag, newCallFrame, PARKED, PAUSED, setFrames, setThreadFlag } from "./threads.ts";
import { wakeIfBlocked } from "./waiting.ts";

/** Makes a call the next thing that a thread does. The thread must be neither ENDED nor ACTIVE. */
export function injectCall(thread: Word, callee: Word, args: readonly Word[]): void {
  setFrames(thread, newCallFrame(callee, args, field(thread, FRAMES)));
  wakeIfBlocked(thread);
}

/** The scheduler parks a paused thread when its turn comes. */
export function setPaused(thread: Word, paused: boolean): void {
  setThreadFlag(thread, PAUSED, paused);
  if (paused || !hasThreadFlag(thread, PARKED)) return;
  setThreadFlag(thread, PARKED, false);
  makeRunnable(thread);
}
