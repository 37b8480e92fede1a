/** What `ozvm` sets a session up with, whether it runs a file, a top level or a web page. */
import type { MachineOptions } from "../../vm/host.ts";
import { nodeCapabilities } from "../node/capabilities.ts";
import { nodeFiles, openLibrary } from "../node/files.ts";
import { processProperties } from "../node/properties.ts";
import { tuneForHotCode } from "../node/tuning.ts";
import type { SessionOptions } from "../session/session.ts";

export interface RunOptions extends MachineOptions {
  readonly args: readonly string[];
  readonly stats?: boolean;
  /** Whether a page that is served is also opened in a browser. It is by default. */
  readonly open?: boolean;
}

/** What a shell reports for a process that Ctrl-C has ended. */
export const INTERRUPTED = 130;

/** All that Node gives the program at `url`. Unless it `ownsInput`, its standard input is empty. */
export function nodeSessionOptions(
  url: string,
  options: RunOptions,
  ownsInput = true,
): Omit<SessionOptions, "terminal"> {
  return {
    ...options,
    whenHot: tuneForHotCode,
    memoryAdvice: "raise the limit with --max-memory",
    library: openLibrary(),
    files: nodeFiles,
    properties: processProperties(url, options.args),
    capabilities: {
      ...nodeCapabilities(ownsInput),
      openWorkers: async (...args) => (await import("../parallel/engine.ts")).openWorkers(...args, options),
    },
  };
}
