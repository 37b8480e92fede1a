/** What a program no longer uses is freed: each loop makes more than its memory limit holds. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { commandPath, execute, folderWith, runOz } from "../support/commands.ts";

const FLOATS = Array.from({ length: 600 }, (_, at) => `${at}.5`).join(" ");

const loops = {
  atoms: "for I in 1..300000 do _ = {VirtualString.toAtom request#I} end",
  names: "for _ in 1..6000000 do _ = {NewName} end",
  "names in a space": "_ = {SearchOne proc {$ _} for _ in 1..6000000 do _ = {NewName} end end}",
  "pickled names": "for _ in 1..1000 do _ = {Pickle.pack {Map {MakeList 100} fun {$ _} {NewName} end}} end",
  arities: "for I in 1..200000 do _ = {AdjoinAt entry I x} end",
  "the arities of a growing record": "_ = {ForThread 1 4000 1 fun {$ R I} {AdjoinAt R 2*I I} end r}",
  "large features": "for I in 1..200000 do _ = {HasFeature r(a:1) {Pow 10 30} + I} end",
  classes: "for I in 1..50000 do A = {NewName} in _ = {New class attr !A meth m skip end end m} end",
  "compiled texts": `for I in 1..150 do _ = {Compiler.evalExpression "fun {$} ["#I#" ${FLOATS}] end" env _} end`,
  constraints: "for _ in 1..150000 do X Y in [X Y] ::: 0#9 X <: Y end",
  "constraints with waiting threads":
    "for _ in 1..100000 do X Y in [X Y] ::: 0#9 X <: Y thread {Wait Y} end end",
  "open solutions":
    "for _ in 1..8000 do _ = {SearchOne proc {$ R} R = {FD.list 60 0#99} {FD.sum R '<:' 999} end} end",
};

test.concurrent.each(Object.entries(loops))("%s are garbage", async (_, loop) => {
  // The delay lets the loop's threads block. The second collection frees the store that the first has replaced.
  const source = `${loop}\n{Delay 1} {System.gcDo} {System.gcDo} {Show {Property.get 'gc.size'} < 2000000}`;
  expect(await runOz(source, ["--max-memory", "16M"])).toEqual({ status: 0, stdout: "true\n", stderr: "" });
});

test("unifying the variables of a long constraint takes little memory", async () => {
  const source = `{Show {SearchOne proc {$ Root} Xs = {FD.list 10000 0#9} in
    {FD.sum Xs '=<:' 80000} for X in Xs do X \\=: {FD.int 0#9} end for X in Xs do X = Root end Root = 3 end}}`;
  const folder = folderWith({ "main.oz": source });
  const args = ["--max-old-space-size=128", commandPath("ozvm"), "main.oz"];
  expect(await execute(process.execPath, args, { cwd: folder })).toEqual({
    status: 0,
    stdout: "[3]\n",
    stderr: "",
  });
});

test.each([
  ["a propagation at the top level", "{Endless _}"],
  ["a propagation in a search", "_ = {SearchOne Endless}"],
  ["a loop of compilations", '{Show before} for I in 1;I+1 do _ = {Compiler.evalExpression "1" env _} end'],
])("Ctrl-C ends %s, and loses no output", async (_, call) => {
  const source = `declare proc {Endless Xs}
      Xs = {FD.list 50 0#FD.sup}
      for X in Xs Y in Xs.2 do X =<: Y end
      for _ in 1..2000 do Xs.1 =<: {FD.decl} end
      {Show before}
      {List.last Xs} <: Xs.1
    end ${call}`;
  const child = spawn(process.execPath, [commandPath("ozvm"), "main.oz"], {
    cwd: folderWith({ "main.oz": source }),
  });
  const [output] = await once(child.stdout, "data");
  child.kill("SIGINT");
  expect([String(output), (await once(child, "close"))[0]]).toEqual(["before\n", 130]);
});

test.runIf(process.platform === "linux")(
  "it runs where the address space is capped, or says why not",
  async () => {
    const cwd = folderWith({
      "main.oz": "{Show {Length {SearchAll proc {$ X} X :: 1#9 {FD.distribute ff [X]} end}}}",
    });
    const own = await execute(process.execPath, [
      "-p",
      "/VmSize:\\s+(\\d+)/.exec(fs.readFileSync('/proc/self/status'))[1]",
    ]);
    const within = (spare) =>
      execute(
        "sh",
        [
          "-c",
          `ulimit -v ${Number(own.stdout) + spare}; exec "$0" "$1" main.oz`,
          process.execPath,
          commandPath("ozvm"),
        ],
        { cwd },
      );
    expect(await within(750_000)).toEqual({ status: 0, stdout: "9\n", stderr: "" });
    expect(await within(250_000)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^ozvm needs \d+ MB more address space/),
    });
  },
);
