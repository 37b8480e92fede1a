import { explorerPolicy } from "../../stdlib/search/explorer/primitives.ts";

/** Lets the Explorer of a program on a terminal open its page. Nothing is loaded until it does. */
export function offerExplorerPage(opensBrowser: boolean): void {
  explorerPolicy.display = () =>
    process.stdout.isTTY
      ? import("./server/viewer.ts").then(({ terminalDisplay }) => terminalDisplay(opensBrowser))
      : undefined;
}
