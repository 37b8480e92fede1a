/**
 * A thread is an entity of three fields: its frames, its flags and its suspension. The frames are a
 * linked list on the heap, so a thread costs what it has yet to do, and is collected and cloned as any
 * other value. The first field of a frame (the second, in a call frame) is the next frame, or NONE.
 */
import { setField } from "../heap/allocation.ts";
import { EntityKind, FIRST_FIELD, HOME } from "../heap/entities.ts";
import {
  defineLayout,
  FRAME_TYPE,
  headerOf,
  ITEMS,
  newBox,
  newSizedBox,
  vectorLength,
} from "../heap/layouts.ts";
import { heap } from "../heap/memory.ts";
import { THREAD } from "../heap/registers.ts";
import { countField, field, initField, NONE, setCountField, small, type Word } from "../heap/words.ts";

export const Thread = new EntityKind({ name: "thread", fields: 3 });
export const FRAMES = FIRST_FIELD;
const FLAGS = FIRST_FIELD + 1;
/** What it is blocked by (waiting.ts), or NONE. */
export const SUSPENSION = FIRST_FIELD + 2;

export const LOW = 0;
export const MEDIUM = 1;
export const HIGH = 2;
const PRIORITY_MASK = 3;

export const ENDED = 4;
/** By `Thread.suspend`. */
export const PAUSED = 8;
/** Paused, and taken off the queue: it goes back when it is resumed. */
export const PARKED = 16;
/** It has begun a time slice that is not over, though a thread that it runs on the spot may be the current one. */
export const ACTIVE = 32;
/** The host has it on its list of blocked threads. */
export const WATCHED = 64;
/** It computes by need, or a thread that does has made it. This flag and the next two are for vm/hosting/stopping/. */
export const BY_NEED = 128;
/** It has sent to a port, so what it waits for may be an answer. */
export const HAS_SENT = 256;
/** It does the system's own work, and the host never stops it. */
export const SPARED = 512;

export const currentThread = (): Word => heap[THREAD] as Word;

/** A thread that nothing counts or schedules yet. */
export function newThread(home: Word, frames: Word, flags: number): Word {
  const thread = newBox(Thread.header, FIRST_FIELD + 3);
  initField(thread, HOME, home);
  initField(thread, FRAMES, frames);
  initField(thread, FLAGS, small(flags));
  initField(thread, SUSPENSION, NONE);
  return thread;
}

export const hasThreadFlag = (thread: Word, flag: number): boolean =>
  (countField(thread, FLAGS) & flag) !== 0;

export function addThreadFlag(thread: Word, flag: number): void {
  initField(thread, FLAGS, (field(thread, FLAGS) | (flag << 1)) as Word);
}

export function clearThreadFlag(thread: Word, flag: number): void {
  initField(thread, FLAGS, (field(thread, FLAGS) & ~(flag << 1)) as Word);
}

export function setThreadFlag(thread: Word, flag: number, on: boolean): void {
  if (on) addThreadFlag(thread, flag);
  else clearThreadFlag(thread, flag);
}

export const priorityOf = (thread: Word): number => countField(thread, FLAGS) & PRIORITY_MASK;

export function setPriority(thread: Word, priority: number): void {
  setCountField(thread, FLAGS, (countField(thread, FLAGS) & ~PRIORITY_MASK) | priority);
}

/** A child is no more urgent than medium. */
export function inheritedFlags(): number {
  const parent = currentThread();
  if (parent === NONE) return MEDIUM;
  return (priorityOf(parent) === LOW ? LOW : MEDIUM) | (countField(parent, FLAGS) & BY_NEED);
}

export const isBlocked = (thread: Word): boolean => field(thread, SUSPENSION) !== NONE;

export function setFrames(thread: Word, frames: Word): void {
  setField(thread, FRAMES, frames);
}

/** A call that is still to be made: `length | next | procedure | arguments…`. */
export const CALL_FRAME = defineLayout(FRAME_TYPE, 0, undefined);
const CALLEE = ITEMS + 1;

export function newCallFrame(callee: Word, args: readonly Word[], next: Word): Word {
  const frame = newSizedBox(CALL_FRAME, args.length + 2);
  initField(frame, ITEMS, next);
  initField(frame, CALLEE, callee);
  for (let index = 0; index < args.length; index++) initField(frame, CALLEE + 1 + index, args[index]);
  return frame;
}

export const isCallFrame = (frame: Word): boolean => headerOf(frame) === CALL_FRAME;
export const linkOffset = (frame: Word): number => (isCallFrame(frame) ? ITEMS : 1);
export const nextFrame = (frame: Word): Word => field(frame, linkOffset(frame));
export const calleeOf = (callFrame: Word): Word => field(callFrame, CALLEE);
export const argumentCount = (callFrame: Word): number => vectorLength(callFrame) - 2;
export const argumentAt = (callFrame: Word, index: number): Word => field(callFrame, CALLEE + 1 + index);

export function argumentsOf(callFrame: Word): Word[] {
  const args: Word[] = [];
  for (let index = 0; index < argumentCount(callFrame); index++) args.push(argumentAt(callFrame, index));
  return args;
}
