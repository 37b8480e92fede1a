/** The package's API: `import { run } from "ozvm"`. See docs/embedding.md. */
import { OzError } from "../../stdlib/system/javascript/errors.ts";
import type { Value } from "../../stdlib/system/javascript/values.ts";
import { Connection, outOfMemory, outputLimit } from "./connection.ts";
import { check } from "./options.ts";
import type { CompileOptions, Options, Outcome, Program, Source } from "./types.ts";

export { OzError } from "../../stdlib/system/javascript/errors.ts";
export type { OzProcedure, OzRecord, Value } from "../../stdlib/system/javascript/values.ts";
export {
  float,
  labelOf,
  Opaque,
  record,
  sealed,
  string,
  textOf,
} from "../../stdlib/system/javascript/values.ts";
export type { DomainVariable, PropagatorDefinition } from "../../vm/host.ts";
export type { CompileOptions, Options, Outcome, Permissions, Program, Source } from "./types.ts";

/** Gives the bytes of a `.ozb` file, for `run`, `load` or `ozvm`. */
export async function compile(source: Source, options: CompileOptions = {}): Promise<Uint8Array> {
  check(source, options, "list");
  const modules = Object.fromEntries((options.modules ?? []).map((name) => [name, {}]));
  const connection = new Connection("compile", source, { ...options, modules });
  try {
    return (await connection.started) as Uint8Array;
  } finally {
    await connection.close();
  }
}

/** Runs a program to its end. Where `ozvm` would print an error, it rejects with an `OzError`. */
export async function run(source: Source, options: Options = {}): Promise<Outcome> {
  check(source, options, "table");
  const output = { stdout: "", stderr: "" };
  const collector = (stream: keyof typeof output) => (text: string) => {
    if (output[stream].length > outputLimit(options.maxMemory)) throw outOfMemory(options.maxMemory);
    output[stream] += text;
  };
  const { stdout = collector("stdout"), stderr = collector("stderr") } = options;
  const connection = new Connection("run", source, { ...options, stdout, stderr });
  try {
    const status = (await connection.started) as number;
    return { status, ...output };
  } catch (error) {
    if (error instanceof OzError || (error instanceof Error && error === options.signal?.reason))
      addOutput(error, output.stdout);
    throw error;
  } finally {
    await connection.close();
  }
}

/** The errors that have been given output. Runs that share a signal share its reason. */
const withOutput = new WeakSet<Error>();

function addOutput(error: Error & { readonly stdout?: string }, text: string): void {
  const earlier = error.stdout ?? "";
  if (!withOutput.has(error) && "stdout" in error) return;
  withOutput.add(error);
  const value = earlier.slice(0, outputLimit() / 2) + text;
  Reflect.defineProperty(error, "stdout", { value, configurable: true });
}

/** Applies a functor, or runs interactive text, and keeps the program for calls. Its threads go on meanwhile. */
export async function load(source: Source, options: Options = {}): Promise<Program> {
  check(source, options, "table");
  const connection = new Connection("load", source, options);
  try {
    await connection.started;
  } catch (error) {
    await connection.close();
    throw error;
  }
  return {
    get: (name) => connection.request("get", [name]),
    call: (procedure, ...args) => connection.request("call", [procedure, ...args]),
    async *solutions(script, ...args) {
      const search = await connection.request("search", [script, args]);
      try {
        for (;;) {
          const found = (await connection.request("next", [search])) as Value[];
          if (found.length === 0) return;
          yield found[0];
        }
      } finally {
        connection.values.release(search as object);
      }
    },
    close: () => connection.close(),
  };
}
