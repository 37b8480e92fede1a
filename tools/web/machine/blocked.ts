/** The program's blocked threads, grouped by their place. */
import { blockageOf, blockedThreads, type Word, watchBlockedThreads } from "../../../vm/machine.ts";
import { someEvent } from "../../session/driver.ts";
import { awaitedText } from "../../session/reports.ts";
import type { BlockedThread, Send } from "../protocol.ts";

const MAX_THREADS = 1000;

export class BlockedThreads {
  private sent = "";

  constructor(private readonly send: Send) {
    watchBlockedThreads(MAX_THREADS);
  }

  forgetSent(): void {
    this.sent = "";
  }

  flush(): void {
    const { threads, hasMore } = blockedThreads();
    const update = { type: "threads", blocked: groupedByPlace(threads), hasMore } as const;
    const text = JSON.stringify(update);
    if (text !== this.sent) this.send(update);
    this.sent = text;
  }
}

export function groupedByPlace(threads: readonly Word[]): BlockedThread[] {
  const groups = new Map<string, BlockedThread>();
  for (const thread of threads) {
    // A thread with none of the program's code to go back to is the library's own.
    const entry = blockageOf(thread).trace.find(({ place }) => place);
    if (entry?.place === undefined) continue;
    const place = `${entry.place.file}:${entry.place.line}:${entry.place.column}`;
    const group = groups.get(place) ?? { place, procedure: entry.name, awaited: awaitedBy(thread), count: 0 };
    groups.set(place, { ...group, count: group.count + 1 });
  }
  return [...groups.values()];
}

function awaitedBy(thread: Word): string {
  const awaited = blockageOf(thread).variables.map(({ word }) => word);
  return someEvent(({ variable }) => awaited.includes(variable)) ? "a timer or input" : awaitedText(thread);
}
