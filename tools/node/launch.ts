/** Loads the chunks of `dist/` as Node would, but with the code that V8 has compiled for them before. */

import { existsSync, readFileSync } from "node:fs";
import { Script } from "node:vm";
import { measureAddressSpace } from "./address-space.ts";
import { CacheFile, writeCache } from "./code-cache/file.ts";
import { cacheKey } from "./code-cache/key.ts";
import { type CodeSource, cachedCode } from "./code-cache/lookup.ts";
import { ownSettings, SHARED_SETTINGS } from "./code-cache/settings.ts";
import { noteDescriptors } from "./inheritance.ts";

interface Chunk {
  readonly script: Script;
  readonly module: { exports: unknown };
}

const chunks = new Map<string, Chunk>();
let codeOf: CodeSource | undefined;

/** A chunk sees this as `$launcher`. The build has it use `now` for `performance.now`, which is slow to load. */
const launcher = {
  import: (specifier: string, options?: ImportCallOptions): Promise<unknown> => import(specifier, options),
  now: (): number => process.uptime() * 1000,
};

function load(specifier: string): unknown {
  if (!specifier.startsWith("./")) return require(specifier);
  const known = chunks.get(specifier);
  if (known) return known.module.exports;
  const filename = __dirname + specifier.slice(1);
  const source = `(function (module, exports, require, __filename, __dirname, $launcher) {"use strict";${readFileSync(filename, "latin1")}\n})`;
  const script = new Script(source, { filename, cachedData: codeOf?.(specifier) });
  const module = { exports: {} };
  chunks.set(specifier, { script, module });
  script.runInThisContext()(module, module.exports, load, filename, __dirname, launcher);
  return module.exports;
}

/** The build defines it, from `engines` in package.json. */
declare const $engines: string;

/** Why the machine cannot start, if there is a reason. */
function obstacle(): string | undefined {
  if (typeof process.getBuiltinModule === "function") return measureAddressSpace();
  return `ozvm needs Node ${$engines}, and this is Node ${process.versions.node}`;
}

export function startCommand(entry: string): void {
  const complaint = obstacle();
  if (complaint !== undefined) {
    console.error(complaint);
    process.exit(1);
  }
  noteDescriptors();
  codeOf ??= cachedCode(__dirname, ownSettings());
  load(entry);
}

export function startWorker(entry: string): void {
  const complaint = obstacle();
  if (complaint !== undefined) throw new Error(complaint);
  codeOf = cachedCode(
    __dirname,
    require("node:worker_threads").getEnvironmentData(SHARED_SETTINGS) ?? ownSettings(),
  );
  load(entry);
}

/** The next command starts from this cache, and at its end adds every function that has run. */
export function record(path: string): void {
  const key = cacheKey(ownSettings().flags);
  const file = existsSync(path) ? new CacheFile(path, key) : undefined;
  const codes = new Map(file?.names().map((name) => [name, file.code(name) as Uint8Array]));
  codeOf = (name) => codes.get(name);
  process.on("exit", () => {
    for (const [name, { script }] of chunks) codes.set(name, script.createCachedData());
    writeCache(path, key, codes);
  });
}
