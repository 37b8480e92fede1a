/**
 * Which descriptors are open as a command starts. Node marks most of the inherited ones close-on-exec, like its
 * own, so later nothing would tell them from the files and sockets that ozvm has opened for itself.
 */
import { closeSync, openSync, readdirSync } from "node:fs";

declare global {
  /** Global, because the launcher is bundled apart. A worker thread has none. */
  var ozvmFirstDescriptors: readonly number[] | undefined;
}

export function noteDescriptors(): void {
  try {
    // The listing takes the lowest free number, and shows it.
    const free = openSync("/dev/null", "r");
    closeSync(free);
    const parent = (process.channel as { fd?: number } | undefined)?.fd;
    globalThis.ozvmFirstDescriptors = readdirSync("/dev/fd")
      .map(Number)
      .filter((number) => number > 2 && number !== free && number !== parent);
  } catch {
    // A system without the folder passes on only the standard streams.
  }
}
