/** The source of loaded code, for messages. A text without a file is kept for as long as its code is. */
import { normalizeSource } from "../../compiler/source/decode.ts";
import type { Place } from "../../vm/host.ts";

/** An exception can outlive the code that has raised it, so the latest texts stay in any case. */
const RECENT = 50;

export class Sources {
  private readonly readers = new Map<string, () => Uint8Array | undefined>();
  private readonly texts = new WeakMap<object, Uint8Array>();
  private readonly recent: object[] = [];
  private readonly lost = new FinalizationRegistry<string>((name) => {
    if (this.readers.get(name)?.() === undefined) this.readers.delete(name);
  });

  addFile(name: string, read: () => Uint8Array | undefined): void {
    this.readers.set(name, read);
  }

  /** `owner` is something that loaded code holds on to. */
  addText(name: string, bytes: Uint8Array, owner: object): void {
    this.texts.set(owner, bytes);
    this.readers.set(name, this.readerOf(new WeakRef(owner)));
    this.lost.register(owner, name);
    if (this.recent.push(owner) > RECENT) this.recent.shift();
  }

  /** The text of a line, or "" if it is not at hand. */
  line({ file, line }: Place): string {
    const bytes = this.readers.get(file)?.();
    return (bytes && normalizeSource(bytes).split("\n")[line - 1]) ?? "";
  }

  private readerOf(reference: WeakRef<object>): () => Uint8Array | undefined {
    return () => this.texts.get(reference.deref() ?? reference);
  }
}
