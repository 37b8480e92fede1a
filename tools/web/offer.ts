import type { Session } from "../session/session.ts";

/** Lets the Explorer of a program on a terminal open its page. Nothing is loaded until it does. */
export function offerExplorerPage(session: Session, opensBrowser: boolean): void {
  session.services.set("explorer", (channel) =>
    process.stdout.isTTY
      ? import("./server/viewer.ts").then(({ openExplorer }) => openExplorer(session, channel, opensBrowser))
      : undefined,
  );
}
