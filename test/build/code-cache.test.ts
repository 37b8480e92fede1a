/** V8 gets only code that this very Node compiled, and a cache that is missing or damaged is made again. */
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { CacheFile, writeCache } from "../../tools/node/code-cache/file.ts";
import { cacheKey } from "../../tools/node/code-cache/key.ts";
import { execute, folderWith, root } from "../support/commands.ts";

/** Reports what V8 makes of the machine's cached code. It must not run in the process that makes a cache. */
const SPY = `const vm = require("node:vm");
  require("node:fs").appendFileSync(__dirname + "/preloaded", process.argv[1] + "\\n");
  vm.Script = class extends vm.Script {
    constructor(source, options) {
      super(source, options);
      if (/machine-[^/]*$/.test(options?.filename))
        console.log(!options.cachedData ? "none" : this.cachedDataRejected ? "rejected" : "accepted");
    }
  };`;

/** A copy of the built package, with a home of its own. */
function installed() {
  const cwd = folderWith({ "a.oz": "{Show 6*7}", "spy.cjs": SPY });
  const [dist, own, users] = ["dist", "dist/cache", "home/ozvm"].map((name) => join(cwd, name));
  cpSync(join(root, "dist"), dist, { recursive: true, filter: (path) => !/dist.web$|\.making$/.test(path) });
  const env = (options: string) => ({ XDG_CACHE_HOME: join(cwd, "home"), NODE_OPTIONS: options });
  return {
    cwd,
    own,
    users,
    env,
    async run(options = "") {
      const outcome = await execute(process.execPath, ["dist/ozvm.js", "a.oz"], {
        cwd,
        env: env(`--require ./spy.cjs ${options}`),
      });
      expect(outcome).toEqual({ status: 0, stdout: expect.stringMatching(/^\w+\n42\n$/), stderr: "" });
      return outcome.stdout.split("\n")[0];
    },
  };
}

/** Waits until the folder has so many caches, and nothing else. */
const settled = (folder: string, count: number) =>
  vi.waitFor(
    () => expect(readdirSync(folder)).toEqual(Array(count).fill(expect.stringMatching(/\.cache$/))),
    {
      timeout: 110_000,
      interval: 100,
    },
  );

describe.concurrent("the commands", () => {
  test("use the build's cache, and make none", async () => {
    const { run, own, users } = installed();
    const before = readdirSync(own);
    expect(await run("--enable-source-maps")).toBe("accepted");
    expect([readdirSync(own), existsSync(users)]).toEqual([before, false]);
  });

  test("replace a damaged cache, and keep only the latest others", async () => {
    const { run, own, cwd } = installed();
    for (const name of readdirSync(own)) {
      const bytes = readFileSync(join(own, name));
      writeFileSync(join(own, name), bytes.fill(0xff, bytes.length >> 2, bytes.length >> 1));
    }
    for (let age = 1; age <= 12; age++) {
      const path = join(own, age > 10 ? `${age}.cache.making` : `${age}.cache`);
      age > 10 ? mkdirSync(path) : writeFileSync(path, "");
      utimesSync(path, 100 - age, 100 - age);
    }
    expect(await run()).toBe("none");
    await settled(own, 8);
    expect(await run()).toBe("accepted");
    expect(readFileSync(join(cwd, "preloaded"), "utf8")).toMatch(/^(.*ozvm\.js\n){2}$/);
  });

  test("make one for other flags of V8, in the user's folder if their own cannot be written", async () => {
    const { run, own, users, cwd, env } = installed();
    // Permissions would not stop root.
    rmSync(own, { recursive: true });
    writeFileSync(own, "");
    const flag = "--max-old-space-size=999";
    // The API's workers see no environment, and must agree with the commands all the same.
    const use =
      'import("./dist/api/index.js").then(({ run }) => run("{Show 1}")).then(({ stdout }) => console.log(stdout))';
    expect(await execute(process.execPath, ["--eval", use], { cwd, env: env(flag) })).toEqual({
      status: 0,
      stdout: "1\n\n",
      stderr: "",
    });
    await settled(users, 1);
    expect(await run(flag)).toBe("accepted");
  });

  test("run where no cache can be written", async () => {
    const { run, own, cwd } = installed();
    rmSync(own, { recursive: true });
    for (const path of [own, join(cwd, "home")]) writeFileSync(path, "");
    expect(await run()).toBe("none");
  });

  test("leave no pipe open in the process that makes one, and start one at a time", async () => {
    const { run, own, cwd, env } = installed();
    rmSync(own, { recursive: true });
    // This stands in for it, and lasts until it is let go.
    writeFileSync(
      join(cwd, "dist/make-cache.js"),
      `const fs = require("node:fs"); fs.appendFileSync("../started", "x");
       setInterval(() => fs.existsSync(__filename) || process.exit(), 50); setTimeout(process.exit, 200000);`,
    );
    const started = (text: string) =>
      vi.waitFor(() => expect(readFileSync(join(cwd, "started"), "utf8")).toBe(text), { timeout: 100_000 });
    const script = 'exec 3>&1 200>&1; exec "$0" dist/ozvm.js a.oz';
    expect(await execute("bash", ["-c", script, process.execPath], { cwd, env: env("") })).toEqual({
      status: 0,
      stdout: "42\n",
      stderr: "",
    });
    await started("x");
    await run();
    await started("x");
    // Work that has stood for long was killed.
    utimesSync(join(own, readdirSync(own)[0]), 0, 0);
    await run();
    await started("xx");
    rmSync(join(cwd, "dist/make-cache.js"));
  });
});

test("the key tells apart two executables, even of one version and at one path", () => {
  vi.stubGlobal("$build", "build");
  const { execPath } = process;
  onTestFinished(() => {
    process.execPath = execPath;
  });
  const folder = folderWith();
  const keyWith = (name: string, content: string, time: number, flags: string[] = []) => {
    process.execPath = join(folder, name);
    writeFileSync(process.execPath, content);
    utimesSync(process.execPath, time, time);
    return cacheKey(flags);
  };
  const keys = [
    keyWith("a", "1", 1),
    keyWith("b", "1", 1),
    keyWith("a", "12", 1),
    keyWith("a", "2", 2),
    keyWith("a", "1", 1, ["--jitless"]),
  ];
  expect(new Set(keys).size).toBe(keys.length);
  expect(keyWith("a", "1", 1)).toBe(keys[0]);
});

test("a cache is refused under another key, cut anywhere, or with any bit changed", () => {
  const path = join(folderWith(), "cache");
  const codes = new Map([
    ["a", Buffer.from("first")],
    ["b", Buffer.from("second")],
  ]);
  writeCache(path, "key", codes);
  const sound = readFileSync(path);
  const read = (bytes: Uint8Array, key = "key") => {
    writeFileSync(path, bytes);
    const file = new CacheFile(path, key);
    return new Map(file.names().map((name) => [name, file.code(name)]));
  };
  expect(read(sound)).toEqual(codes);
  expect(() => read(sound, "other")).toThrow("another's");
  for (let at = 0; at < sound.length; at++) {
    expect(() => read(sound.subarray(0, at))).toThrow("damaged");
    expect(() => read(sound.with(at, sound[at] ^ (1 << (at % 8))))).toThrow("damaged");
  }
});
