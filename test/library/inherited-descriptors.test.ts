/** `dOpen` on what a shell, or another parent, has left open. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandPath, execute, folderWith, root } from "../support/commands.ts";

const linuxTest = test.runIf(process.platform === "linux");
const prelude = `declare
  fun {Adopt Class Read Write} {New class $ from Class Open.text end dOpen(Read Write)} end
  fun {Fault P} try {P} none catch system(os(os Call Number _) ...) then {StringToAtom Call}#Number end end
  `;

/** In the line for the shell, `oz` runs the statements. */
async function inShell(statements: string, line: string, files = {}) {
  const cwd = folderWith({ "main.oz": prelude + statements, data: "one\ntwo\n", ...files });
  const env = { NODE: process.execPath, OZVM: commandPath("ozvm") };
  const outcome = await execute("sh", ["-c", `oz() { "$NODE" "$OZVM" main.oz; }; ${line}`], { cwd, env });
  expect(outcome).toMatchObject({ status: 0, stderr: "" });
  return { stdout: outcome.stdout, read: (name) => readFileSync(join(cwd, name), "utf8") };
}

linuxTest("a file is read and written from where it stands, and keeps its number", async () => {
  const { stdout, read } = await inShell(
    `Own = {New Open.file init(name:'main.oz')}
     F = {Adopt Open.file 3 4}
     {Show {Own getDesc($ _)} > 4} {Show {F tell(offset:$)}}
     {F putS({F getS($)})} {F seek} {F putS({F getS($)})} {F close}
     {Show {Fault proc {$} _ = {Adopt Open.file 3 3} end}}`,
    "{ read first <&3; echo before >&4; oz; echo after >&4; } 3<data 4>out",
  );
  expect(stdout).toBe("true\n4\ndOpen#9\n");
  expect(read("out")).toBe("before\ntwo\none\nafter\n");
});

linuxTest("pipes and devices go only their own way", async () => {
  const { stdout } = await inShell(
    `P = {Adopt Open.pipe 5 6}
     {P putS({Reverse {P getS($)}})} {Show {P getS($)}}
     {Show {Fault proc {$} {OS.write 5 x _} end}} {Show {Fault proc {$} {OS.read 6 1 _ nil _} end}}
     {Show {{Adopt Open.file 7 7} read(list:$ size:2)}} {P close}`,
    "echo abc | oz 5<&0 </dev/null 6>&1 7</dev/zero | cat",
  );
  expect(stdout).toBe("cba\nfalse\nwrite#9\nread#9\n[0 0]\n");
});

linuxTest("a socket is read and written", async () => {
  const source = `${prelude} S = {Adopt Open.socket 3 3} {S send(vs:{Reverse {S receive(list:$)}})} {S close}`;
  const child = spawn(process.execPath, [commandPath("ozvm"), "main.oz"], {
    cwd: folderWith({ "main.oz": source }),
    stdio: ["ignore", "inherit", "inherit", "pipe"],
  });
  const exit = once(child, "exit");
  child.stdio[3].write("abc");
  expect(String(await once(child.stdio[3], "data"))).toBe("cba");
  expect(await exit).toEqual([0, null]);
});

const usable = `{Show {Filter ~1|{List.number 3 64 1} fun {$ D} {Fault proc {$} _ = {Adopt Open.file D D} end} \\= dOpen#9 end}}`;

linuxTest("no number is open but the inherited ones", async () => {
  // Whoever has started the tests may have left some open too. The listing has 3 for itself.
  const others = (await inShell("", "ls /proc/self/fd")).stdout
    .match(/\d+/g)
    .map(Number)
    .filter((number) => number > 3 && number <= 64);
  const expected = [...new Set([3, 8, ...others])].sort((left, right) => left - right);
  expect((await inShell(usable, "oz 3<data 8<data")).stdout).toBe(`[${expected.join(" ")}]\n`);
});

linuxTest("an embedded program inherits nothing, whatever it is allowed", async () => {
  const api = join(root, "dist/api/index.js");
  const host = `import { run } from ${JSON.stringify(api)};
    const allow = { files: true, processes: true, sockets: true, environment: true };
    console.log((await run(${JSON.stringify(prelude + usable)}, { allow })).stdout);`;
  expect((await inShell("", '"$NODE" host.mjs 3<data', { "host.mjs": host })).stdout).toBe("nil\n\n");
});
