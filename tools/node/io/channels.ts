/** Node's streams as channels. */
import type { Readable, Writable } from "node:stream";
import type { Channel } from "../../../stdlib/system/io/capabilities.ts";
import { inPlainWords } from "./errors.ts";

/** What has arrived and was not yet asked for. */
export class Mailbox<Item> {
  private readonly items: Item[] = [];
  private isClosed = false;
  private wake = (): void => {};

  get size(): number {
    return this.items.length;
  }

  put(item: Item): void {
    this.items.push(item);
    this.wake();
  }

  close(): void {
    this.isClosed = true;
    this.wake();
  }

  /** Undefined once it is closed and empty. */
  async next(): Promise<Item | undefined> {
    while (this.items.length === 0 && !this.isClosed) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return this.items.shift();
  }
}

/** Reads from whichever source has something, until all have ended. A source is held back while nobody reads. */
export function readerOf(sources: readonly Readable[]): () => Promise<Uint8Array> {
  const chunks = new Mailbox<Uint8Array | Error>();
  const open = new Set(sources);
  if (open.size === 0) chunks.close();
  for (const source of sources) {
    const end = (): void => {
      open.delete(source);
      if (open.size === 0) chunks.close();
    };
    source.on("data", (chunk: Buffer) => {
      source.pause();
      chunks.put(chunk);
    });
    source.on("error", (error) => chunks.put(error));
    source.on("end", end).on("close", end);
  }
  return async () => {
    if (chunks.size === 0) for (const source of open) source.resume();
    const chunk = await chunks.next();
    if (chunk instanceof Error) throw inPlainWords(chunk);
    return chunk ?? new Uint8Array();
  };
}

export function channelOf(sources: readonly Readable[], sink: Writable): Channel {
  // The write that fails is told.
  sink.on("error", () => {});
  return {
    read: readerOf(sources),
    write: (bytes) =>
      new Promise((resolve, reject) =>
        sink.write(bytes, (error) => (error ? reject(inPlainWords(error)) : resolve())),
      ),
    endOutput: () => sink.end(),
    close() {
      for (const stream of [sink, ...sources]) stream.destroy();
    },
  };
}
