/** Runs a rewriter of the build on a piece of JavaScript, and runs such pieces. */
import { runInNewContext } from "node:vm";
import { parseAst } from "rolldown/parseAst";

const context = {
  parse: parseAst,
  error(message: string) {
    throw new Error(message);
  },
};

export function rewrite(plugins, code: string, name = "machine"): string {
  for (const { renderChunk, generateBundle } of [plugins].flat()) {
    const chunk = { type: "chunk", code: renderChunk?.call(context, code, { name }) ?? code };
    generateBundle?.call(context, {}, { chunk });
    code = chunk.code;
  }
  return code;
}

/** All that the code passes to `log`, then the kind of error that ended it, if one did. */
export function traceOf(code: string, globals = {}): string[] {
  const trace: string[] = [];
  const log = (value: unknown) => {
    trace.push(`${typeof value} ${Object.is(value, -0) ? "-0" : String(value)}`);
    return value;
  };
  try {
    runInNewContext(
      `(function () {"use strict";${code}\n})("outer")`,
      { log, ...globals },
      { timeout: 20_000 },
    );
  } catch (error) {
    trace.push(`throws ${error.name}`);
  }
  return trace;
}
