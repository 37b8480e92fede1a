/**
 * `node dist/make-cache.js FOLDER` runs the commands once, and keeps the code that V8 compiles for them under this
 * Node and its flags. The build runs it, and so does a command that finds no cache.
 */
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { join, resolve } from "node:path";
import { cacheKey, cacheName, OWN_NAME, workFolderOf } from "./key.ts";
import { ownSettings } from "./settings.ts";

/** How many caches a folder keeps: the latest. */
const KEPT = 8;

/** A program that does a little of everything common. */
const SAMPLE = join(__dirname, "warm-up.oz");

/** Each run starts from the code of those before it, and adds to it. */
const runs = [
  ["ozc", "-c", SAMPLE, "-o", "warm-up.ozb"],
  ["ozvm", SAMPLE],
  ["ozvm", "--max-memory", "100M", "warm-up.ozb"],
];

/** A cache is valid only under the V8 flags that it was saved with, so they must stay as they are at a start. */
const RECORD = `require("node:v8").setFlagsFromString = () => {};
  require(${JSON.stringify(join(__dirname, "launch.js"))}).record("unfinished"); require(process.argv[1])`;

function removeOldest(folder: string): void {
  const paths = readdirSync(folder).flatMap((name) => (OWN_NAME.test(name) ? join(folder, name) : []));
  const times = new Map(paths.map((path) => [path, statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0]));
  const latestFirst = [...times].sort(([, one], [, other]) => other - one);
  for (const [path] of latestFirst.slice(KEPT)) rmSync(path, { recursive: true, force: true });
}

/** If it fails, the work folder stays, which keeps the commands from trying again at once. */
function makeCache(folder: string): void {
  const { flags } = ownSettings();
  const cache = join(folder, cacheName(cacheKey(flags)));
  const cwd = workFolderOf(cache);
  mkdirSync(cwd, { recursive: true });
  for (const [command, ...args] of runs) {
    const { status, stderr } = spawnSync(
      process.execPath,
      [...flags, "--eval", RECORD, "--", join(__dirname, `${command}.js`), ...args],
      {
        cwd,
        env: { ...process.env, NODE_OPTIONS: "" },
        encoding: "utf8",
        timeout: 120_000,
        killSignal: "SIGKILL",
        windowsHide: true,
      },
    );
    if (status !== 0) throw new Error(`${[command, ...args].join(" ")} fails:\n${stderr}`);
  }
  renameSync(join(cwd, "unfinished"), cache);
  rmSync(cwd, { recursive: true });
}

const [folder, urgency] = process.argv.slice(2);
try {
  if (urgency !== "--now") setPriority(constants.priority.PRIORITY_LOW);
  makeCache(resolve(folder));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  removeOldest(folder);
}
