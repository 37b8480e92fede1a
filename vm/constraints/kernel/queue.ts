/**
 * The propagators that wait to run. Up to 30 of one cost form a group, in which each is a bit, so that one
 * step wakes all those of a group that an event concerns, and a clone copies a bit for each. In the store:
 *
 *   | alive | pending | next in the queue | index in the model, cost (2 bits) | idempotent | weight |
 *
 * Each cost has a first-in first-out list of groups. A group's turn is one sweep over its pending bits,
 * from the lowest up, which pauses whenever something cheaper can run.
 */

import { lowestBit } from "../../heap/bits.ts";
import { heap } from "../../heap/memory.ts";
import { PROPAGATION } from "../../heap/registers.ts";
import { ADDRESS_MASK, allocate } from "./store.ts";

/** With more, a set of members would not be a small integer in every JavaScript engine. */
export const GROUP_SIZE = 30;
export const COSTS = 4;

const ALIVE = 0;
const PENDING = 1;
const NEXT = 2;
const IDENTITY = 3;
const IDEMPOTENT = 4;
/** About the most work that one run of a member takes. */
const WEIGHT = 5;
const WORDS = 6;
const MAX_WEIGHT = 2 ** 24;

/** What NEXT holds if it is no address. */
const NOT_QUEUED = 0;
const LAST = 1;

/** A bit for each cost whose list is not empty; then for each cost its first and last group, and its sweep. */
const READY = PROPAGATION;
const HEADS = READY + 1;
const TAILS = HEADS + COSTS;
const SWEEPS = TAILS + COSTS;

export function allocateGroup(index: number, cost: number): number {
  const group = allocate(WORDS);
  heap[group + IDENTITY] = (index << 2) | cost;
  return group;
}

export function indexOfGroup(group: number): number {
  return heap[(group & ADDRESS_MASK) + IDENTITY] >> 2;
}

export function aliveIn(group: number): number {
  return heap[(group & ADDRESS_MASK) + ALIVE];
}

export function pendingIn(group: number): number {
  return heap[(group & ADDRESS_MASK) + PENDING];
}

export function enrol(group: number, member: number, isIdempotent: boolean): void {
  heap[group + ALIVE] |= member;
  if (isIdempotent) heap[group + IDEMPOTENT] |= member;
  schedule(group, member);
}

export function weigh(group: number, weight: number): void {
  heap[group + WEIGHT] = Math.max(heap[group + WEIGHT], Math.min(weight, MAX_WEIGHT));
}

export function weightOf(group: number): number {
  return heap[(group & ADDRESS_MASK) + WEIGHT];
}

/** Ends propagators, whether or not they are pending. */
export function retire(group: number, members: number): void {
  heap[group + ALIVE] &= ~members;
  heap[group + PENDING] &= ~members;
}

function enqueue(group: number): void {
  const cost = heap[(group & ADDRESS_MASK) + IDENTITY] & 3;
  if ((heap[READY] & (1 << cost)) === 0) {
    heap[READY] |= 1 << cost;
    heap[HEADS + cost] = group;
  } else {
    heap[(heap[TAILS + cost] & ADDRESS_MASK) + NEXT] = group;
  }
  heap[TAILS + cost] = group;
  heap[(group & ADDRESS_MASK) + NEXT] = LAST;
}

export function schedule(group: number, members: number): void {
  const address = group & ADDRESS_MASK;
  const woken = members & heap[address + ALIVE];
  heap[address + PENDING] |= woken;
  if (heap[address + NEXT] === NOT_QUEUED && woken !== 0) enqueue(address);
}

/** A bit for each cost that has a group in the queue. */
export function readyCosts(): number {
  return heap[READY];
}

export function firstGroup(cost: number): number {
  return heap[HEADS + (cost & 3)];
}

/** The members of the first group that its sweep has passed. */
export function swept(cost: number): number {
  return heap[SWEEPS + (cost & 3)];
}

export function pauseSweep(cost: number, passed: number): void {
  heap[SWEEPS + (cost & 3)] = passed;
}

/** The first group leaves the queue, or goes to its back if some members were woken again. */
export function endSweep(cost: number, group: number): void {
  const address = group & ADDRESS_MASK;
  const next = heap[address + NEXT];
  heap[SWEEPS + (cost & 3)] = 0;
  if (next === LAST) {
    if (heap[address + PENDING] !== 0) return;
    heap[READY] ^= 1 << cost;
  } else {
    heap[HEADS + (cost & 3)] = next;
  }
  heap[address + NEXT] = NOT_QUEUED;
  if (heap[address + PENDING] !== 0) enqueue(address);
}

export function beginRun(group: number, member: number): void {
  heap[(group & ADDRESS_MASK) + PENDING] ^= member;
}

/** `ended` is the member or 0. An idempotent propagator is not woken by its own narrowing. */
export function endRun(group: number, member: number, ended: number): void {
  const address = group & ADDRESS_MASK;
  heap[address + ALIVE] ^= ended;
  heap[address + PENDING] &= ~(ended | (member & heap[address + IDEMPOTENT]));
}

export function isAtFixpoint(): boolean {
  return heap[READY] === 0;
}

/** Empties the queue without running it. */
export function clearQueue(): void {
  for (let ready = heap[READY]; ready !== 0; ready &= ready - 1) {
    const cost = lowestBit(ready);
    for (let group = firstGroup(cost); group !== LAST; ) {
      const address = group & ADDRESS_MASK;
      group = heap[address + NEXT];
      heap[address + NEXT] = NOT_QUEUED;
      heap[address + PENDING] = 0;
    }
  }
  forgetQueue();
}

/** Empties the queue, and gives what was in it for `schedule`: pairs of a group and its members. */
export function takeQueue(): [group: number, members: number][] {
  const pending: [number, number][] = [];
  for (let ready = heap[READY]; ready !== 0; ready &= ready - 1) {
    for (let group = firstGroup(lowestBit(ready)); group !== LAST; group = heap[group + NEXT])
      pending.push([group, pendingIn(group)]);
  }
  clearQueue();
  return pending;
}

/** Empties the queue when the store that it referred to is gone. */
export function forgetQueue(): void {
  heap[READY] = 0;
  for (let cost = 0; cost < COSTS; cost++) heap[SWEEPS + cost] = 0;
}
