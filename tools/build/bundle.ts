/**
 * Makes the JavaScript of `dist/`: CommonJS chunks, which `launch.js` loads with V8's code cache. As an ES
 * module the machine would start later and run slower, since V8 does not fold an exported `const` into code.
 */
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build, type ChunkingContext } from "rolldown";
import { importThroughLauncher, onlyAscii } from "./for-launcher.ts";
import { buildLauncher } from "./launcher.ts";
import { noticesFor } from "./notices.ts";
import { ohmKernel } from "./ohm.ts";
import { rewriters } from "./rewriters.ts";

/** Each becomes `dist/NAME.js`. */
const commands = { ozc: "tools/ozc.ts", ozvm: "tools/ozvm.ts" };
const workers = { embedded: "tools/embedding/worker.ts", "search-worker": "tools/parallel/machine.ts" };

export async function bundle(isPlain: boolean): Promise<void> {
  const { optionalDependencies = {} } = JSON.parse(readFileSync("package.json", "utf8"));
  const { output } = await build({
    input: { ...commands, ...workers },
    platform: "node",
    external: Object.keys(optionalDependencies),
    plugins: isPlain ? [ohmKernel] : [ohmKernel, ...rewriters, importThroughLauncher, onlyAscii],
    optimization: { inlineConst: { mode: "all", pass: 4 } },
    transform: { define: isPlain ? {} : { "performance.now": "$launcher.now" } },
    checks: { pluginTimings: false },
    preserveEntrySignatures: false,
    output: {
      dir: "dist",
      cleanDir: true,
      format: "cjs",
      // The launcher makes a chunk strict.
      strict: isPlain,
      comments: false,
      // V8 checks a cache against the length of the source only, so the name must tell versions apart.
      entryFileNames: "[name]-[hash].js",
      chunkFileNames: "[name]-[hash].js",
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [{ name: chunkNamer(), debugName: "machine" }],
      },
    },
  });
  const chunks = output.filter((file) => file.type === "chunk");
  if (!isPlain) await buildLauncher(chunks.map(({ fileName }) => fileName));
  for (const { name, fileName } of chunks.filter(({ isEntry }) => isEntry)) {
    const start = isPlain
      ? "require"
      : `require("./launch.js").start${name in commands ? "Command" : "Worker"}`;
    writeFileSync(`dist/${name}.js`, `#!/usr/bin/env node\n${start}("./${fileName}");\n`, { mode: 0o755 });
  }
  writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
  writeFileSync("dist/NOTICES.txt", noticesFor(chunks.flatMap(({ moduleIds }) => moduleIds)));
}

/**
 * All that a session imports is one chunk, so that no hot call crosses a boundary. The part of it that the
 * compiler needs too is another, so that `ozc` starts no machine. Rolldown divides the rest by its use.
 */
function chunkNamer(): (id: string, context: ChunkingContext) => string | undefined {
  let machine: Set<string> | undefined;
  let compiler: Set<string> | undefined;
  return (id, context) => {
    machine ??= importedBy("tools/commands/run.ts", context);
    compiler ??= importedBy(commands.ozc, context);
    return !machine.has(id) ? undefined : compiler.has(id) ? "common" : "machine";
  };
}

function importedBy(file: string, context: ChunkingContext): Set<string> {
  const modules = new Set([resolve(file)]);
  for (const id of modules)
    for (const next of context.getModuleInfo(id)?.importedIds ?? []) modules.add(next);
  return modules;
}
