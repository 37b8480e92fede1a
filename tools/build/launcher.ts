/** Makes what loads the chunks of `dist/` with V8's code cache, and the cache for the Node that builds. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, readFileSync } from "node:fs";
import { build } from "rolldown";

export async function buildLauncher(chunkNames: readonly string[]): Promise<void> {
  const hash = createHash("sha256").update(chunkNames.join()).update(readFileSync("tools/node/launch.ts"));
  const { engines } = JSON.parse(readFileSync("package.json", "utf8"));
  const define = {
    $build: JSON.stringify(hash.digest("hex").slice(0, 16)),
    $engines: JSON.stringify(engines.node),
  };
  const scripts = { launch: "tools/node/launch.ts", "make-cache": "tools/node/code-cache/make.ts" };
  for (const [name, input] of Object.entries(scripts)) {
    await build({
      input,
      platform: "node",
      transform: { define },
      output: { file: `dist/${name}.js`, format: "cjs", strict: true, comments: false },
    });
  }
  copyFileSync("tools/node/code-cache/warm-up.oz", "dist/warm-up.oz");
}

/** Gives what went wrong. */
export function makeCodeCache(): string[] {
  const args = ["dist/make-cache.js", "dist/cache", "--now"];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  return status === 0 ? [] : [stderr];
}
