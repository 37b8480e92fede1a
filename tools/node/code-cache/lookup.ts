/** Finds the cached code of chunks, and has a cache made for later runs if none fits. Nothing here may fail a run. */
import { closeSync, mkdirSync, openSync, readdirSync, rmSync, statSync } from "node:fs";
import { CacheFile } from "./file.ts";
import { cacheKey, cacheName, workFolderOf } from "./key.ts";
import type { CacheSettings } from "./settings.ts";

export type CodeSource = (chunk: string) => Uint8Array | undefined;

/** After so long, work on a cache has failed or was killed, and is tried again. */
const RETRY_MILLISECONDS = 600_000;

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Under `sudo`, the home may be another user's, whose files must not become our code. */
const isThisUser = (owner: number): boolean => owner === (process.geteuid?.() ?? owner);

export function cachedCode(dist: string, { flags, userFolder }: CacheSettings): CodeSource {
  const key = attempt(() => cacheKey(flags));
  if (key === undefined) return () => undefined;
  const name = cacheName(key);
  const folders = [`${dist}/cache`, ...(userFolder ? [userFolder] : [])];
  let at = 0;
  let file: CacheFile | undefined;
  return (chunk) => {
    while (at < folders.length) {
      try {
        file ??= new CacheFile(`${folders[at]}/${name}`, key);
        if (at === 0 || isThisUser(file.owner)) return file.code(chunk);
      } catch {
        // The next folder may have a sound one.
      }
      file = undefined;
      if (++at === folders.length) attempt(() => haveMade(dist, folders, name, flags));
    }
    return undefined;
  };
}

/** Whether the work is ours to do. Throws if the folder cannot be written. */
function claim(work: string): boolean {
  const since = statSync(work, { throwIfNoEntry: false })?.mtimeMs;
  if (since !== undefined) {
    if (Math.abs(Date.now() - since) < RETRY_MILLISECONDS) return false;
    rmSync(work, { recursive: true, force: true });
  }
  try {
    mkdirSync(work);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  }
}

function haveMade(dist: string, folders: readonly string[], name: string, flags: readonly string[]): void {
  // There the executable is no plain Node.
  if (["electron", "bun", "deno"].some((host) => host in process.versions)) return;
  for (const folder of folders) {
    const isOurs = attempt(() => {
      mkdirSync(folder, { recursive: true, mode: folder === folders[0] ? 0o777 : 0o700 });
      return (
        (folder === folders[0] || isThisUser(statSync(folder).uid)) &&
        claim(workFolderOf(`${folder}/${name}`))
      );
    });
    if (isOurs) startApart([...flags, `${dist}/make-cache.js`, folder], dist);
    if (isOurs !== undefined) return;
  }
}

/** Starts a Node that outlives this one, and holds none of its files, pipes, terminal or preloaded modules. */
function startApart(args: readonly string[], cwd: string): void {
  const nothing = openSync(process.getBuiltinModule("node:os").devNull, "r+");
  try {
    const stdio = [nothing, nothing, nothing];
    // What this process has inherited under a high number, a child would inherit in turn.
    for (const descriptor of attempt(() => readdirSync("/dev/fd")) ?? []) stdio[Number(descriptor)] = nothing;
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));
    const options = {
      cwd,
      env,
      stdio: Array.from(stdio, (each) => each ?? "ignore"),
      detached: true,
      windowsHide: true,
    };
    const child = process.getBuiltinModule("node:child_process").spawn(process.execPath, args, options);
    child.on("error", () => {}).unref();
  } finally {
    closeSync(nothing);
  }
}
