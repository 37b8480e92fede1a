/** What depends on the version of Node. `.ci/run` runs this under each. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { commandPath, execute, folderWith, root } from "../support/commands.ts";

const HOT = "declare fun {Fib N} if N < 2 then N else {Fib N-1} + {Fib N-2} end end {Show {Fib 30}}";
const pretending = (name: string, version: string) =>
  `Object.defineProperty(process.versions, "${name}", { value: "${version}" });`;

function nodeAfter(preload: string, ...args: string[]) {
  const cwd = folderWith({ "preload.cjs": preload, "hot.oz": HOT });
  return execute(process.execPath, ["--require", "./preload.cjs", ...args], { cwd });
}

describe.concurrent("tuning V8", () => {
  const spy = `const v8 = require("node:v8"), set = v8.setFlagsFromString;
    v8.setFlagsFromString = (flag) => { require("node:fs").writeSync(1, flag + "\\n"); set(flag); };`;

  test("a hot program sets only flags that this V8 has", async () => {
    const isKnown = ["20", "22", "24"].includes(process.versions.node.split(".")[0]);
    const stdout = expect.stringMatching(isKnown ? /^(--.*\n){4}832040\n$/ : /832040\n$/);
    expect(await nodeAfter(spy, commandPath("ozvm"), "hot.oz")).toEqual({ status: 0, stdout, stderr: "" });
  });

  test("an unknown V8 gets none", async () => {
    const launcher = JSON.stringify(join(root, "dist/launch.js"));
    // Only once the launcher has found its cache, or it would have one made for the pretended version.
    const later = `const { startCommand } = require(${launcher});
      require(${launcher}).startCommand = (entry) => { startCommand(entry); ${pretending("v8", "99.1.0")} };`;
    expect(await nodeAfter(spy + later, commandPath("ozvm"), "hot.oz")).toEqual({
      status: 0,
      stdout: "832040\n",
      stderr: "",
    });
  });
});

describe.concurrent("a Node that is too old is told so", () => {
  const refusal = (version: string) => ({
    status: 1,
    stdout: "",
    stderr: `ozvm needs Node ^20.19 || >=22.12, and this is Node ${version}\n`,
  });

  test.each(["ozc", "ozvm"] as const)("by %s", async (command) => {
    const preload = `delete process.getBuiltinModule; ${pretending("node", "22.2.0")}`;
    expect(await nodeAfter(preload, commandPath(command), "hot.oz")).toEqual(refusal("22.2.0"));
  });

  test.each(["18.20.0", "20.18.3", "21.7.3", "22.2.0"])("by the build: %s", async (version) => {
    // In a copy, which could not build.
    const files = ["package.json", "tools/build/bootstrap.mjs"].map((name) => [
      name,
      readFileSync(join(root, name)),
    ]);
    const bootstrap = join(folderWith(Object.fromEntries(files)), files[1][0] as string);
    expect(await nodeAfter(pretending("node", version), bootstrap)).toEqual(refusal(version));
  });
});
