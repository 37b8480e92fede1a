/**
 * `Browse` where the output is a log and the program never ends, so that an incomplete value cannot wait
 * for the end: it is printed as it stands once the threads have had their say, and again when it has changed.
 */
import { takeWaitingEntries } from "../../stdlib/system/program/browser.ts";
import { printed } from "../../stdlib/system/program/property.ts";
import {
  cons,
  deref,
  findUnbound,
  Handle,
  NIL,
  printTerm,
  runnableCount,
  type Word,
} from "../../vm/machine.ts";
import { flushOutput } from "../node/output.ts";
import type { Observer } from "../session/session.ts";

/** The least time between two looks that no one has asked for, in milliseconds. */
const INTERVAL = 250;
/** An incomplete value is cut to this depth and width, and no longer watched once it has outgrown this text. */
const LIMIT = 200;
const MAX_TEXT = 20_000;
/** Beyond this number, the oldest is no longer watched. */
const MAX_WATCHED = 100;

interface Watched {
  readonly value: Handle;
  text: string;
}

export class BrowseLog implements Observer {
  private readonly watched = new Set<Watched>();
  private nextLook: ReturnType<typeof setTimeout> | undefined;
  private lookedAt = 0;

  constructor(private readonly print: (text: string) => void) {}

  afterRun(): void {
    if (runnableCount() === 0 && performance.now() - this.lookedAt > INTERVAL) this.look();
    else this.nextLook ??= setTimeout(() => this.look(), INTERVAL).unref();
  }

  /** Call it between runs of the machine. */
  look(): void {
    clearTimeout(this.nextLook);
    this.nextLook = undefined;
    this.lookedAt = performance.now();
    const fresh = takeWaitingEntries();
    const freshValues = new Set(fresh.map((entry) => (typeof entry === "string" ? entry : deref(entry))));
    for (const entry of this.watched) {
      if (freshValues.has(deref(entry.value.word))) this.forget(entry);
      else this.update(entry);
    }
    for (const entry of fresh) {
      if (typeof entry === "string") this.print(`${entry}\n`);
      else this.add(entry);
    }
    flushOutput();
  }

  private add(value: Word): void {
    const entry = { value: new Handle(value), text: "" };
    this.watched.add(entry);
    this.update(entry);
    const [oldest] = this.watched;
    if (this.watched.size > MAX_WATCHED) this.forget(oldest);
  }

  private update(entry: Watched): void {
    const { word } = entry.value;
    const isComplete = findUnbound(cons(word, NIL)) === NIL;
    const text = isComplete ? printed(word) : printTerm(word, { depth: LIMIT, width: LIMIT });
    if (text !== entry.text) this.print(`${text}\n`);
    entry.text = text;
    if (isComplete || text.length > MAX_TEXT || text.includes(",,,")) this.forget(entry);
  }

  private forget(entry: Watched): void {
    this.watched.delete(entry);
    entry.value.release();
  }
}
