/**
 * Atoms, names and layouts are numbers inside words, and each stands for an entry of a table outside the heap.
 * Now and then sweeper.ts finds the entries that nothing uses, and their numbers are given out again.
 *
 * What is made before the machine starts is permanent, so a module may keep it in a constant.
 */
import { ExhaustedError, hastenCollection } from "./allocation.ts";
import { addWeight } from "./weight.ts";

class Growth {
  /** What the tables have gained since the last sweep, in words. */
  words = 0;
  /** Whether one of them is on its way to its limit. */
  isUrgent = false;
  hasStarted = false;
}

export const tableGrowth = new Growth();

/** Counts memory that only a sweep can free toward the memory limit and the next sweep. Undo it with `dropWeight`. */
export function addTableWeight(words: number): void {
  tableGrowth.words += words;
  addWeight(words);
}

/** For a table that has used half of the room which the last sweep left it. */
export function hastenSweep(): void {
  tableGrowth.isUrgent = true;
  hastenCollection();
}

const FREE = 0;
const USED = 1;
const REACHED = 2;
const PERMANENT = 3;

/** The numbers of one table. The lowest free one is given out first, so the table stays dense. */
export class Numbers {
  private states = new Uint8Array(1024);
  /** No number below it is free. */
  private next = 0;
  /** No number from it on is in use. */
  private end = 0;
  private untilUrgent: number;

  constructor(
    private readonly limit: number,
    private readonly entries: string,
  ) {
    this.untilUrgent = limit >> 1;
  }

  take(isPermanent = false): number {
    let number = this.next;
    while (number < this.end && this.states[number] !== FREE) number++;
    if (number === this.end) this.extend();
    this.states[number] = isPermanent || !tableGrowth.hasStarted ? PERMANENT : USED;
    this.next = number + 1;
    if (--this.untilUrgent === 0) hastenSweep();
    return number;
  }

  private extend(): void {
    if (this.end === this.limit) throw new ExhaustedError(`the program has too many ${this.entries} in use`);
    if (this.end++ < this.states.length) return;
    const states = new Uint8Array(2 * this.states.length);
    states.set(this.states);
    this.states = states;
  }

  /** Gives whether that is news. */
  reach(number: number): boolean {
    if (this.states[number] !== USED) return false;
    this.states[number] = REACHED;
    return true;
  }

  /** While a sweep is under way: whether the entry will stay. */
  isReached(number: number): boolean {
    return this.states[number] >= REACHED;
  }

  /** Frees what was not reached, and gives how many entries that were. */
  sweep(release?: (number: number) => void): number {
    const { states, end } = this;
    let kept = 0;
    let freed = 0;
    this.next = this.end = 0;
    for (let number = 0; number < end; number++) {
      const state = states[number];
      if (state === USED) {
        states[number] = FREE;
        release?.(number);
        freed++;
      } else if (state !== FREE) {
        if (state === REACHED) states[number] = USED;
        this.end = number + 1;
        kept++;
      }
    }
    this.untilUrgent = Math.max(this.limit - kept, this.limit >> 6) >> 1;
    return freed;
  }
}
