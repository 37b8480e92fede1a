import { copyFileSync, cpSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test, vi } from "vitest";
import { execute, folderWith, root } from "../support/commands.ts";

const TIMEOUT = 600_000;

async function succeed(cwd: string, file: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await execute(file, args, { cwd, timeout: TIMEOUT });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** A repository of the working tree. Building there leaves the other tests their `dist/`. */
const repository = join(folderWith(), "dépôt");

beforeAll(async () => {
  const files = await succeed(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0").filter((name) => name && existsSync(join(root, name)))) {
    cpSync(join(root, file), join(repository, file));
  }
  const author = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"];
  await succeed(repository, "git", "init", "--quiet");
  await succeed(repository, "git", "add", "--all");
  await succeed(repository, "git", ...author, "commit", "--quiet", "--message", "Copy");
});

const USE_OF_API = `
  import { load, type Value } from "ozvm";
  const program = await load("declare proc {Below N X} X :: 1#N {FD.distribute naive [X]} end");
  const found: Value[] = [];
  for await (const solution of program.solutions("Below", 3)) found.push(solution);
  console.log(found.join());
  // @ts-expect-error
  void (() => load(5));`;

async function installAndUse(specifier: string) {
  const cwd = join(folderWith({ "mon projet/package.json": '{ "type": "module" }' }), "mon projet");
  await succeed(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--omit=optional", specifier);
  copyFileSync(join(root, "docs/examples/queens.oz"), join(cwd, "queens.oz"));
  const run = (name: string, ...args: string[]) =>
    succeed(cwd, join(cwd, "node_modules/.bin", name), ...args);
  await run("ozc", "-c", "queens.oz");
  for (const name of ["ozvm", "ozengine"]) expect(await run(name, "queens.ozb")).toContain("92 solutions");
  expect(readdirSync(join(cwd, "node_modules/ozvm/dist/web"))).toEqual(
    expect.arrayContaining(["index.html", "machine.js"]),
  );

  writeFileSync(join(cwd, "use.ts"), USE_OF_API);
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  await succeed(
    cwd,
    process.execPath,
    tsc,
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "use.ts",
  );
  // The program is never closed, and must not keep the process alive.
  expect(await succeed(cwd, process.execPath, "use.js")).toBe("1,2,3\n");
  return cwd;
}

/** Executables of Node, as in `PATH`, under which the package that this one has built must work too. */
const otherNodes = process.env.OZVM_OTHER_NODES?.split(delimiter).filter(Boolean) ?? [];

/** First without a code cache of its own, then with the one that it has had made. */
async function useUnder(node: string, cwd: string) {
  const caches = () =>
    readdirSync(join(cwd, "node_modules/ozvm/dist/cache")).filter((name) => name.endsWith(".cache"));
  const { length } = caches();
  const env = { PATH: dirname(node) + delimiter + process.env.PATH };
  for (let round = 0; round < 2; round++) {
    for (const [file, args, output] of [
      [join(cwd, "node_modules/.bin/ozvm"), ["queens.oz"], "92 solutions"],
      [node, ["use.js"], "1,2,3"],
    ] as const) {
      const outcome = await execute(file, [...args], { cwd, env });
      expect(outcome, node).toEqual({ status: 0, stdout: expect.stringContaining(output), stderr: "" });
    }
    await vi.waitFor(() => expect(caches(), node).toHaveLength(length + 1), { timeout: TIMEOUT });
  }
}

test("installed from npm pack, it compiles and runs a search", { timeout: TIMEOUT }, async () => {
  const copy = folderWith();
  cpSync(repository, copy, { recursive: true });
  await succeed(copy, "npm", "ci", "--prefer-offline", "--no-audit", "--ignore-scripts");
  await succeed(copy, "npm", "pack");
  const cwd = await installAndUse(
    join(copy, readdirSync(copy).find((name) => name.endsWith(".tgz")) as string),
  );
  for (const node of otherNodes) await useUnder(node, cwd);
});

test("installed from a git URL, it compiles and runs a search", { timeout: TIMEOUT }, async () => {
  await installAndUse(`git+${decodeURI(pathToFileURL(repository).href)}`);
});
