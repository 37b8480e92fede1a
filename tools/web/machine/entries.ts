/** The values in the page's Browser. Each is looked at again and again, for as long as it shows a variable. */
import { browserPolicy } from "../../../stdlib/system/program/browser.ts";
import { addRoots } from "../../../vm/heap/roots.ts";
import { NONE, type Word } from "../../../vm/heap/words.ts";
import { isTopLevel } from "../../../vm/threads/scopes.ts";
import type { Outline, Send } from "../protocol.ts";
import { outlineOf } from "./outline.ts";

const MAX_ENTRIES = 1000;

interface Entry {
  /** NONE for a value inside a space, which stays as it was when it was browsed. */
  term: Word;
  readonly unfolded: string[];
  outline?: Outline;
  isFinal: boolean;
  /** The outline that the page has, as JSON. */
  sent?: string;
}

export class Entries {
  private readonly entries: Entry[] = [];
  /** The number of `entries[0]`. */
  private first = 0;
  private dropped = 0;

  constructor(
    private readonly send: Send,
    alsoPrints: boolean,
  ) {
    browserPolicy.prints = alsoPrints;
    browserPolicy.display = (term) => this.add(term);
    addRoots((update) => {
      for (const entry of this.entries) if (entry.term !== NONE) entry.term = update(entry.term);
    });
  }

  unfold(number: number, path: string): void {
    const entry = this.entries[number - this.first];
    if (entry === undefined || entry.term === NONE) return;
    entry.unfolded.push(path);
    entry.isFinal = false;
  }

  clear(): void {
    this.first += this.entries.splice(0).length;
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
      if (!entry.isFinal) Object.assign(entry, outlineOf(entry.term, entry.unfolded));
      const text = JSON.stringify(entry.outline);
      if (text !== entry.sent) changed.push({ entry: this.first + index, outline: entry.outline as Outline });
      entry.sent = text;
    }
    if (changed.length > 0) this.send({ type: "entries", first: this.first, dropped: this.dropped, changed });
  }

  private add(term: Word): void {
    this.entries.push(
      isTopLevel()
        ? { term, unfolded: [], isFinal: false }
        : { term: NONE, unfolded: [], outline: outlineOf(term, []).outline, isFinal: true },
    );
    if (this.entries.length === 2 * MAX_ENTRIES) this.trim();
  }

  private trim(): void {
    const excess = this.entries.splice(0, Math.max(this.entries.length - MAX_ENTRIES, 0)).length;
    this.first += excess;
    this.dropped += excess;
  }
}
