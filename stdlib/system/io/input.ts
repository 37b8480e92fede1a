/**
 * Things that have arrived and that no thread has taken yet. A thread that finds too little waits and tries
 * again, and only then takes it: so nothing is lost if the thread is ended meanwhile.
 */
import { memoryLimitInWords, outOfMemory } from "../../../vm/interface/primitives.ts";
import { attempt, raiseOsError, retryAfter } from "./access.ts";
import type { Bound } from "./capabilities.ts";
import { isContinuation, sequenceLength } from "./encoding.ts";

const LINE_FEED = 10;

/** Each method may leave the running primitive, to wait. */
export class Input {
  /** How many bytes have been taken so far. */
  taken = 0;
  private bytes = new Uint8Array(0);
  private start = 0;
  private end = 0;
  private arriving: Promise<void> | undefined;
  /** A file may grow, but a stream that has ended stays so. */
  private hasEnded = false;
  private failure: unknown;
  private wake = (): void => {};

  constructor(private readonly read: () => Uint8Array | Promise<Uint8Array>) {}

  get length(): number {
    return this.end - this.start;
  }

  private get unread(): Uint8Array {
    return this.bytes.subarray(this.start, this.end);
  }

  private append(more: Uint8Array): void {
    if (this.end + more.length > this.bytes.length) {
      const larger = new Uint8Array(2 * this.length + more.length);
      larger.set(this.unread);
      [this.bytes, this.start, this.end] = [larger, 0, this.length];
    }
    this.bytes.set(more, this.end);
    this.end += more.length;
  }

  /** False at the end. */
  private fill(): boolean {
    // A character in a list takes two words.
    if (2 * this.length > memoryLimitInWords()) throw outOfMemory();
    if (this.failure !== undefined) raiseOsError("read", this.failure);
    if (this.hasEnded) return false;
    if (this.arriving !== undefined) return retryAfter(this.arriving);
    const more = attempt("read", "", this.read);
    if (!(more instanceof Promise)) {
      this.append(more);
      return more.length > 0;
    }
    const arrival = more.then(
      (bytes) => {
        this.arriving = undefined;
        this.hasEnded ||= bytes.length === 0;
        this.append(bytes);
      },
      (error) => {
        this.failure = error;
      },
    );
    this.arriving = new Promise((resolve, reject) => {
      this.wake = resolve;
      arrival.then(resolve, reject);
    });
    return retryAfter(this.arriving);
  }

  /** Waits for so many bytes; false if the input ends before. */
  has(count: number): boolean {
    while (this.length < count) if (!this.fill()) return false;
    return true;
  }

  at(index: number): number {
    return this.bytes[this.start + index];
  }

  /** The result holds until the next call. */
  take(count: number): Uint8Array {
    const taken = this.unread.subarray(0, count);
    this.start += taken.length;
    this.taken += taken.length;
    return taken;
  }

  /** How long the next character is, once all of it has come. A stray byte counts as one. */
  characterLength(): number {
    if (!this.has(1)) return 0;
    const length = sequenceLength(this.bytes[this.start]);
    for (let count = 1; count < length; count++) {
      if (!this.has(count + 1) || !isContinuation(this.bytes[this.start + count])) return count;
    }
    return length;
  }

  /** How many of the bytes at hand, up to a limit, make whole characters. The first may exceed the limit. */
  wholeLength(limit: number): number {
    const first = this.characterLength();
    const count = Math.min(limit, this.length);
    let lead = count - 1;
    while (lead > 0 && lead > count - 4 && isContinuation(this.bytes[this.start + lead])) lead--;
    const isCut = lead + sequenceLength(this.bytes[this.start + lead]) > count;
    return Math.max(first, isCut ? lead : count);
  }

  /** With its line feed, if it has one; 0 at the end. */
  lineLength(): number {
    for (let searched = 0; ; ) {
      const found = this.unread.indexOf(LINE_FEED, searched);
      if (found >= 0) return found + 1;
      searched = this.length;
      if (!this.fill()) return this.length;
    }
  }

  /** Reads as if the other end had closed. */
  stop(): void {
    this.hasEnded = true;
    this.wake();
  }
}

/** The connections or datagrams of a bound socket. */
export class Arrivals<Arrival> {
  private first: Arrival | undefined;
  private arriving: Promise<void> | undefined;
  private hasEnded = false;

  constructor(readonly bound: Bound<Arrival>) {}

  /** Settles when `take` may no longer wait; undefined if it already will not. */
  pending(): Promise<void> | undefined {
    if (this.first !== undefined || this.hasEnded) return undefined;
    this.arriving ??= this.bound.next().then((arrival) => {
      [this.first, this.arriving, this.hasEnded] = [arrival, undefined, arrival === undefined];
    });
    return this.arriving;
  }

  /** May leave the running primitive, to wait. Undefined once the socket is closed. */
  peek(): Arrival | undefined {
    const pending = this.pending();
    return pending === undefined ? this.first : retryAfter(pending);
  }

  take(): Arrival | undefined {
    const arrival = this.peek();
    this.first = undefined;
    return arrival;
  }
}
