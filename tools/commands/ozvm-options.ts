/** The command line of `ozvm`. It is loaded only if the first argument is not a file. */
import { DEFAULT_MEGABYTES, MAX_MEGABYTES } from "../../vm/machine.ts";
import type { RunOptions } from "../hosting/session-options.ts";
import { UsageError } from "./command.ts";
import { newParser } from "./parser.ts";

const MIN_MEGABYTES = 16;

const flag = { type: "boolean", nargs: 0 } as const;
const TESTING = "For testing the machine:";

export function parseMachineOptions(
  args: readonly string[],
): RunOptions & { readonly file: string | undefined; readonly web?: boolean; readonly worker?: string } {
  const given = newParser("ozvm", args, {
    "halt-at-non-option": true,
    "boolean-negation": false,
    "duplicate-arguments-array": false,
  })
    .usage(
      "Usage: $0 [OPTIONS] [FILE [ARGS...]]\n\nRuns Oz: source text or a .ozb file, a functor or interactive text.\nWithout a file it opens a top level, or runs its piped input.",
    )
    .options({
      web: { ...flag, describe: "serve the editor, Browser and Explorer as a web page; FILE is optional" },
      "no-open": { ...flag, describe: "print the address of the page or the Explorer, and open no browser" },
      "max-memory": {
        type: "string",
        requiresArg: true,
        describe: "the limit of the Oz heap, as 256M or 1.5G",
        defaultDescription: `${DEFAULT_MEGABYTES}M`,
      },
      stats: { ...flag, describe: "report the size and cost of searches at the end" },
      worker: {
        type: "string",
        requiresArg: true,
        describe: "do the jobs of parallel searches from a queue at redis://HOST",
      },
      "no-jit": { ...flag, describe: "interpret everything", conflicts: "eager-jit" },
      "eager-jit": { ...flag, group: TESTING, describe: "translate every procedure at its first call" },
      "gc-stress": { ...flag, group: TESTING, describe: "collect garbage very often" },
    })
    .example([
      ["$0", "try things at a prompt"],
      ["$0 queens.oz", "compile and run"],
      ["$0 Main.ozb --size 8", "what follows the file goes to the program"],
      ["$0 --web queens.oz", "edit and feed it in a browser"],
      ["$0 --max-memory 100M loop.oz", "stop a runaway program sooner"],
    ])
    .parseSync();
  const [file, ...rest] = given._.map(String);
  if (given.worker !== undefined && file !== undefined)
    throw new UsageError("--worker takes an address, and no file");
  return {
    file,
    args: rest,
    stats: given.stats,
    // `ozvm --web FILE --no-open` is a natural order, and the program would have no use for the flag.
    open: !given.noOpen && !(given.web && rest.includes("--no-open")),
    web: given.web,
    worker: given.worker,
    jit: given.noJit ? "off" : given.eagerJit ? "eager" : "hot",
    collectOften: given.gcStress,
    maxMemory: given.maxMemory === undefined ? undefined : parseMegabytes(given.maxMemory),
  };
}

function parseMegabytes(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?(?:([MG])i?B?)?$/i.exec(text) ?? [];
  const megabytes = Math.round(Number(amount) * (unit?.toUpperCase() === "G" ? 1024 : 1));
  if (megabytes >= MIN_MEGABYTES && megabytes <= MAX_MEGABYTES) return megabytes;
  throw new UsageError(
    `--max-memory takes a size from ${MIN_MEGABYTES}M to ${MAX_MEGABYTES}M, not '${text}'`,
  );
}
