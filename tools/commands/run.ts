/** The work of `ozvm`, and of `ozc -e`. */
import { INTERRUPTED, nodeSessionOptions, type RunOptions } from "../hosting/session-options.ts";
import { SearchMonitor } from "../node/search-monitor.ts";
import { NodeTerminal } from "../node/terminal.ts";
import type { ProgramFile } from "../session/program-files.ts";
import { Session } from "../session/session.ts";
import { offerExplorerPage } from "../web/offer.ts";

/** Runs the files one after the other, as one program, and gives its exit status. */
export async function runPrograms(files: readonly ProgramFile[], options: RunOptions): Promise<number> {
  const monitor = new SearchMonitor(new NodeTerminal(), options.stats ?? false);
  const session = new Session({
    ...nodeSessionOptions(files[0].path, options),
    terminal: monitor,
    observers: [monitor],
  });
  offerExplorerPage(session, options.open ?? true);
  process.once("SIGINT", () => session.interrupt(INTERRUPTED));
  for (const file of files) await session.runFile(file);
  return session.finish();
}
