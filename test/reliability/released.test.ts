/** What programs and scripts written against a release rely on. Its lists in `formats/` come from its own build. */
import { spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { commandPath, execute, folderWith, ozc, ozvm, root, runOz } from "../support/commands.ts";
import { filesDescribing } from "../support/library-paths.ts";

const released = (name: string) => readFileSync(join(root, "test/reliability/formats/0.1.0", name), "utf8");
const rowsOf = (name: string) =>
  released(name)
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));
const printing = (stdout: unknown) => ({ status: 0, stdout, stderr: "" });

describe.concurrent("the names of 0.1.0", () => {
  test("each path that a compiled file or a pickle can hold still has its arity or type", async () => {
    const rows = [...rowsOf("paths.tsv"), ["Boot.neverThere", "missing"], ["NeverThere.is", "missing"]];
    const { stdout, stderr } = await ozvm(["main.oz"], {
      cwd: folderWith(filesDescribing(rows.map(([path]) => path))),
    });
    expect(stderr).toBe("");
    const found = stdout.split("\n");
    expect(
      rows.flatMap(([path, was], at) => (found[at] === was ? [] : `${path}: ${was}, now ${found[at]}`)),
    ).toEqual([]);
  });

  test.each([
    ["a functor", ["base"], (body: string) => `functor import System define ${body} end`],
    ["interactive text", ["base", "interactive"], (body: string) => body],
  ])("%s still sees each identifier, with its arity or type", async (_, environments, wrap) => {
    const kinds = new Map(rowsOf("paths.tsv") as [string, string][]);
    const rows = rowsOf("identifiers.tsv").filter(([, , environment]) => environments.includes(environment));
    const body = `for Name#X in [${rows.map(([name]) => `'${name}'#${name}`).join("\n")}] do
      {System.showInfo Name#' '#if {IsProcedure X} then {ProcedureArity X} else {Value.type X} end} end`;
    expect(await runOz(wrap(body))).toEqual(
      printing(rows.map(([name, path]) => `${name} ${kinds.get(path)}\n`).join("")),
    );
  });
});

test("a program against the API of 0.1.0 passes the type checker, and runs", async () => {
  const cwd = folderWith({ "package.json": '{ "type": "module" }', "api.ts": released("api.ts") });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(root, join(cwd, "node_modules/ozvm"));
  const tsc = [
    join(root, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
  ];
  const types = ["--typeRoots", join(root, "node_modules/@types"), "--types", "node"];
  expect(await execute(process.execPath, [...tsc, ...types, "api.ts"], { cwd })).toEqual(printing(""));
  expect(await execute(process.execPath, ["api.js"], { cwd })).toEqual(
    printing("compilingAndRunning\nerrors\nvaluesAndCalls\npermissions\npropagators\n"),
  );
});

describe.concurrent("the commands of 0.1.0", () => {
  const files = {
    "a.oz": "\\insert b.oz\n{Show B}",
    "b.oz": "declare B = 1 in",
    "options.oz": "\\insert c.oz\n\\ifdef ON\n{Show [C D Lib.e]}\n\\endif\n\\ifdef OFF\n{Show off}\n\\endif",
    "headers/c.oz": "declare C = 1 in",
    "d.oz": "declare D = 2 in",
    "Lib.oz": "functor export E define E = 3 end",
  };
  const words = (line: string) => line.split(" ");

  test("keep their names", () => {
    const { bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    expect(bin).toMatchObject({ ozc: "dist/ozc.js", ozvm: "dist/ozvm.js", ozengine: "dist/ozvm.js" });
  });

  test.each([
    ...words("--help -h -?").map((flag) => ["ozc", flag, /^Usage: ozc/]),
    ...words("--help -h").map((flag) => ["ozvm", flag, /^Usage: ozvm/]),
    ...words("ozc ozvm").map((command) => [command, "--version", /^\d+\.\d+\.\d+/]),
    ...words("-e --execute --feed").map((flag) => ["ozc", `${flag} a.oz`, /^1\n$/]),
    ...words("-E --core").map((flag) => ["ozc", `${flag} a.oz`, /B = 1|Show|show/]),
    ...words("-S -s --scode --ecode").map((flag) => ["ozc", `${flag} a.oz -o -`, /System\.show/]),
    ...words("-M --makedepend").map((flag) => ["ozc", `${flag} a.oz`, /^a\.oz.*b\.oz/]),
    [
      "ozc",
      "-e -q -g -p -z 9 -I headers -D ON,OFF -U OFF --include d.oz -l Lib=Lib.ozf options.oz",
      /^\[1 2 3]\n$/,
    ],
    [
      "ozc",
      "-e --quiet --unix --compress=9 --maxerrors=5 --incdir=headers --define=ON,OFF --undefine=OFF --include=d.oz --environment=Lib=Lib.ozf,OS options.oz",
      /^\[1 2 3]\n$/,
    ],
    ["ozvm", "--no-open --no-jit --gc-stress --max-memory 16 a.oz", /^1\n$/],
    ["ozvm", "--eager-jit --stats --max-memory=1.5G a.oz", /^1\n$/],
    ["ozvm", "--max-memory 1664M a.oz --for-the-program", /^1\n$/],
    ["ozvm", "--worker -", /^/],
  ])("%s %s", async (command, line, output) => {
    const outcome = await { ozc, ozvm }[command](words(line), { cwd: folderWith(files) });
    expect(outcome).toMatchObject({ status: 0, stdout: expect.stringMatching(output) });
  });

  const switches = words(
    "warnunused warnunusedformals warnredecl warnshadow debuginfo debugvalue debugtype controlflowinfo staticvarnames dynamicvarnames profile gump compilerpasses expression allowdeprecated staticanalysis realcore",
  );
  test.each([
    ["-c -v", "a.ozb"],
    ["--compile --verbose -o out", "out"],
    ["--dump --link --outputfile=out", "out"],
    ["-x", "a"],
    ["--executable", "a"],
    [switches.flatMap((name) => [`--${name}`, `--no${name}`]).join(" "), "a.ozb"],
  ])("ozc %s writes %s", async (line, output) => {
    const cwd = folderWith(files);
    expect(await ozc([...words(line), "a.oz"], { cwd })).toMatchObject({ status: 0 });
    expect(existsSync(join(cwd, output))).toBe(true);
  });
});

test("ozvm --web --no-open of 0.1.0 prints an address", async () => {
  const child = spawn(process.execPath, [commandPath("ozvm"), "--web", "--no-open"], { cwd: folderWith() });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  await vi.waitFor(() => expect(output).toContain("http://127.0.0.1:"), { timeout: 60_000 });
});
