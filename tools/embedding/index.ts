/** The package's API: `import { run } from "ozvm"`. See docs/embedding.md. */
import { OzError } from "../../stdlib/system/javascript/errors.ts";
import type { Value } from "../../stdlib/system/javascript/values.ts";
import { Connection, outOfMemory, outputLimit } from "./connection.ts";
import type { CompileOptions, Options, Outcome, Program, Source } from "./types.ts";

export { OzError } from "../../stdlib/system/javascript/errors.ts";
export type { OzProcedure, OzRecord, Value } from "../../stdlib/system/javascript/values.ts";
export { float, labelOf, Opaque, record, string, textOf } from "../../stdlib/system/javascript/values.ts";
export type { DomainVariable, PropagatorDefinition } from "../../vm/host.ts";
export type { CompileOptions, Options, Outcome, Permissions, Program, Source } from "./types.ts";

/** Gives the bytes of a `.ozb` file, for `run`, `load` or `ozvm`. */
export async function compile(source: Source, options: CompileOptions = {}): Promise<Uint8Array> {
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
    if (error instanceof OzError) Object.defineProperty(error, "stdout", { value: output.stdout });
    throw error;
  } finally {
    await connection.close();
  }
}

/** Applies a functor, or runs interactive text, and keeps the program for calls. Its threads go on meanwhile. */
export async function load(source: Source, options: Options = {}): Promise<Program> {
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
      for (;;) {
        const found = (await connection.request("next", [search])) as Value[];
        if (found.length === 0) return;
        yield found[0];
      }
    },
    close: () => connection.close(),
  };
}
