/** All that the page shows of a machine. Changes are sent in batches, between runs of the machine. */
import type { ScreenRequest, Send } from "../protocol.ts";
import { BlockedThreads } from "./blocked.ts";
import { Entries } from "./entries.ts";
import { PageDisplay } from "./explorer.ts";
import { Transcript } from "./transcript.ts";

/** The least time between two batches, in milliseconds. */
const INTERVAL = 40;
/** The program gets this many times as long as the last batch took. */
const PROGRAM_SHARE = 5;

export interface ScreenOptions {
  /** Then Browse goes on printing too, and an open Explorer keeps the program from ending. */
  readonly isBesideTerminal: boolean;
  /** Called after each batch. */
  flushed?(): void;
}

export class Screen {
  readonly transcript: Transcript;
  readonly explorer: PageDisplay;
  readonly entries: Entries;
  private readonly threads: BlockedThreads;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private notBefore = 0;

  constructor(
    private readonly send: Send,
    private readonly options: ScreenOptions,
  ) {
    this.transcript = new Transcript(send);
    this.explorer = new PageDisplay((update) => send({ type: "explorer", update }), options.isBesideTerminal);
    this.entries = new Entries(send, options.isBesideTerminal);
    this.threads = new BlockedThreads(send);
  }

  request(request: ScreenRequest): void {
    switch (request.type) {
      case "hello":
        this.send({ type: "wipe" });
        this.entries.forgetSent();
        this.threads.forgetSent();
        this.transcript.resend();
        this.explorer.resend();
        break;
      case "unfold":
        this.entries.unfold(request.entry, request.path);
        break;
      case "clear":
        (request.pane === "browser" ? this.entries : this.transcript).clear();
        break;
      case "explorer":
        this.explorer.request(request.request);
    }
    this.touch();
  }

  /** Says that something may have changed. */
  touch(): void {
    this.timer ??= setTimeout(() => this.flush(), Math.max(this.notBefore - performance.now(), 0));
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const start = performance.now();
    for (const part of [this.transcript, this.entries, this.threads, this.explorer]) part.flush();
    this.options.flushed?.();
    const end = performance.now();
    this.notBefore = end + Math.max(INTERVAL, PROGRAM_SHARE * (end - start));
  }
}
