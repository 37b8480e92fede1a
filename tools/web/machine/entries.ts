/** The values in the page's Browser. Each is looked at again and again, for as long as it shows a variable. */
import type { Endpoint } from "../../../vm/host.ts";
import { bool, Handle, isTopLevel, type Word } from "../../../vm/machine.ts";
import type { Outline, Send } from "../protocol.ts";
import { type Bookmarks, outlineOf } from "./outline.ts";

const MAX_ENTRIES = 1000;

interface Entry {
  /** Absent for a value inside a space, which stays as it was when it was browsed. */
  readonly term?: Handle;
  readonly unfolded: string[];
  readonly bookmarks?: Bookmarks;
  outline?: Outline;
  isFinal: boolean;
  /** The outline that the page has, as JSON. */
  sent?: string;
}

export class Entries implements Endpoint {
  private readonly entries: Entry[] = [];
  /** The number of `entries[0]`. */
  private first = 0;
  private dropped = 0;

  constructor(
    private readonly send: Send,
    private readonly alsoPrints: boolean,
  ) {}

  receive(term: Word): Word {
    this.add(term);
    return bool(!this.alsoPrints);
  }

  unfold(number: number, path: string): void {
    const entry = this.entries[number - this.first];
    if (entry?.term === undefined) return;
    entry.unfolded.push(path);
    entry.isFinal = false;
  }

  clear(): void {
    this.dropOldest(this.entries.length);
    this.dropped = 0;
    this.send({ type: "entries", first: this.first, dropped: 0, changed: [] });
  }

  forgetSent(): void {
    for (const entry of this.entries) entry.sent = undefined;
  }

  flush(): void {
    this.trim();
    const changed: { entry: number; outline: Outline }[] = [];
    for (const [index, entry] of this.entries.entries()) {
      if (entry.isFinal && entry.sent !== undefined) continue;
      if (entry.term && !entry.isFinal)
        Object.assign(entry, outlineOf(entry.term.word, entry.unfolded, entry.bookmarks));
      const text = JSON.stringify(entry.outline);
      if (text !== entry.sent) changed.push({ entry: this.first + index, outline: entry.outline as Outline });
      entry.sent = text;
    }
    if (changed.length > 0) this.send({ type: "entries", first: this.first, dropped: this.dropped, changed });
  }

  private add(term: Word): void {
    this.entries.push(
      isTopLevel()
        ? { term: new Handle(term), unfolded: [], bookmarks: new Map(), isFinal: false }
        : { unfolded: [], outline: outlineOf(term, []).outline, isFinal: true },
    );
    if (this.entries.length === 2 * MAX_ENTRIES) this.trim();
  }

  private trim(): void {
    this.dropOldest(Math.max(this.entries.length - MAX_ENTRIES, 0));
  }

  private dropOldest(count: number): void {
    for (const { term, bookmarks } of this.entries.splice(0, count)) {
      term?.release();
      for (const { cell } of bookmarks?.values() ?? []) cell.release();
    }
    this.first += count;
    this.dropped += count;
  }
}
