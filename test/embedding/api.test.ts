import { existsSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { compile, float, labelOf, load, Opaque, OzError, record, run, string, textOf } from "ozvm";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { execute, folderWith, ozvm, root } from "../support/commands.ts";
import { failure } from "./support.ts";

describe.concurrent("run and compile", () => {
  test("a program's output and status come back", async () => {
    const source = "{Show {Application.getArgs plain}} {System.showError no} {Application.exit 3}";
    expect(await run(source, { args: ["a"] })).toEqual({ status: 3, stdout: "[[97]]\n", stderr: "no\n" });
  });

  test("compiled bytes run here and in ozvm", async () => {
    const bytes = await compile("{Show 6*7}");
    expect((await run(bytes)).stdout).toBe("42\n");
    expect((await ozvm(["a.ozb"], { cwd: folderWith({ "a.ozb": bytes }) })).stdout).toBe("42\n");
    expect(await failure(run(bytes.subarray(0, 30)))).toMatchObject({ kind: "compile" });
  });

  test.each([
    ["compile", "{Show Nope}", "x.oz:1:7: error: Nope is not declared", ""],
    ["exception", "{Show a} raise oops end", "x.oz:1:10: error: uncaught exception: oops", "a\n"],
    ["blocked", "declare X {Show b} {Wait X}", "waits for X", "b\n"],
    ["memory", "declare fun {F N} 1 + {F N} end {Show {F 0}}", "limit of 32 MB", ""],
    ["memory", "declare fun {F N} 1 + {F N} end {Show {F 0}}", "with the option maxMemory", ""],
  ])("an error of the kind %s", async (kind, source, message, stdout) => {
    const error = await failure(run(source, { file: "x.oz", maxMemory: 32 }));
    expect(error).toBeInstanceOf(OzError);
    expect([error.kind, error.message, error.stdout]).toEqual([
      kind,
      expect.stringContaining(message),
      stdout,
    ]);
  });

  test("endless output counts as memory", async () => {
    const source = "declare A = {VirtualString.toAtom {Map {MakeList 9999} fun {$ _} &a end}}";
    const error = await failure(run(`${source} for _ in 1;_ do {System.showInfo A} end`, { maxMemory: 16 }));
    expect(error.kind).toBe("memory");
  });

  test("so do atoms in use, and arguments", async () => {
    const source = "declare A = {StringToAtom {Map {MakeList 999} fun {$ _} &a end}}";
    const endless = `${source} C = {NewCell nil} for I in 1;I+1 do C := {VirtualString.toAtom I#A#A#A#A#A#A#A#A#A#A}|@C end`;
    expect((await failure(run(endless, { maxMemory: 16 }))).kind).toBe("memory");
    const program = await load("declare fun {Id X} X end", { maxMemory: 16 });
    expect((await failure(program.call("Id", Array(2_200_000).fill(0)))).kind).toBe("memory");
  });

  test("a signal stops an endless loop, and one that has fired starts nothing", async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, stdout: () => controller.abort("enough") };
    expect(await failure(run("{Show go} for _ in 1;_ do skip end", options))).toBe("enough");
    expect(await failure(run("skip", options))).toBe("enough");
  });

  test("the example of the manual runs", async () => {
    const { stdout } = await execute(process.execPath, [join(root, "docs/examples/embedding.mjs")]);
    expect(stdout).toBe("{ bread: 2, cheese: 3 }\n{ bread: 9, cheese: 0 }\n");
  });

  test("wrong arguments are refused", async () => {
    await expect(run(5)).rejects.toThrow(TypeError);
    await expect(run("skip", { maxMemory: 1 })).rejects.toThrow("at least 16");
    await expect(run("skip", { modules: { util: {} } })).rejects.toThrow("not 'util'");
  });
});

describe.concurrent("permissions", () => {
  async function attempts(allow: object) {
    const folder = folderWith({
      "data.txt": "text",
      "Lib.oz": "functor export X define X = 1 end",
      "lib.mjs": "export const x = 1;",
    });
    const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
    await new Promise((resolve) => server.once("listening", resolve));
    const { port } = server.address() as AddressInfo;
    const { stdout, stderr } = await run(
      `declare
       proc {Try Name P}
          try {P} {System.printInfo Name#' '} catch E then {Error.printException E} end
       end
       {Try read proc {$} {{New Open.file init(name:'${folder}/data.txt')} close} end}
       {Try write proc {$} {Pickle.save 1 '${folder}/out'} end}
       {Try link proc {$} {Wait {Module.link ['${folder}/Lib.ozf']}.1} end}
       {Try insert proc {$} {Wait {Compiler.virtualStringToValue "\\\\insert '${folder}/Lib.oz'\\n"}} end}
       {Try process proc {$} {Wait {OS.system "exit 0"}} end}
       {Try socket proc {$} {{New Open.socket client(host:'127.0.0.1' port:${port})} close} end}
       {Try environment proc {$} true = {IsString {OS.getEnv 'PATH'}} end}
       {Try javascript proc {$} {Wait {Module.link ['${folder}/lib.mjs']}.1} end}`,
      { allow },
    ).finally(() => server.close());
    expect(existsSync(join(folder, "out"))).toBe(stdout.includes("write"));
    const refused = ["read", "write", "process", "socket", "environment"].filter(
      (name) => !stdout.includes(name),
    );
    expect(stderr.match(/this program has no access to/g)).toHaveLength(refused.length);
    return stdout.trim();
  }

  test.each([
    [{}, ""],
    [{ files: true }, "read write link insert"],
    [{ processes: true, environment: true }, "process environment"],
    [{ sockets: true, javascript: true }, "socket javascript"],
  ])("%j", async (allow, allowed) => expect(await attempts(allow)).toBe(allowed));
});

describe("a loaded program", () => {
  const log: unknown[] = [];
  let program: Awaited<ReturnType<typeof load>>;
  let printed = "";

  beforeAll(async () => {
    const Host = {
      base: 10,
      add(number) {
        return this.base + number;
      },
      later: async (value) => [value],
      note: (value) => log.push(value),
      fail() {
        throw new RangeError("no");
      },
    };
    program = await load(
      `functor
       import Host FD System
       export Id Text Fib Samples Counter Ask Signal Await Pairs Naturals Loose Broken Apply Say Names
       define
          fun {Id X} X end
          fun {Text X} {VirtualString.toAtom {Value.toVirtualString X 100 100}} end
          fun {Fib N} if N < 2 then N else {Fib N-1} + {Fib N-2} end end
          Cycle = a|Cycle
          Samples = [~1 {Pow 2 70} 1.5 a nil true unit "hi" p(1 x:2) 1|2 Cycle {ByteString.make "A"} {NewCell 0}
                     {ByNeed fun {$} later end}]
          fun {Counter} C = {NewCell 0} in fun {$} C := @C + 1 @C end end
          fun {Ask}
             Late
          in
             thread Late = late end
             _ = {Host.note f(Late)}
             [{Host.add 1} {Host.later x} try {Host.'fail'} catch error(E ...) then E end]
          end
          Gate
          proc {Signal X} Gate = X end
          fun {Await} Gate + 1 end
          proc {Pairs N Root}
             X Y
          in
             Root = pair(x:X y:Y)  Root ::: 1#N  X <: Y  {FD.distribute naive Root}
          end
          fun {Naturals} fun {From N} choice N [] {From N+1} end end in {From 0} end
          proc {Loose Root} Root = [1 _] end
          proc {Broken Root} choice Root = 1 [] raise broken end end end
          fun {Apply F X} {F X} end
          proc {Say X} {System.show X} end
          Names = names('__proto__':1 ~2:b)
       end`,
      { modules: { Host }, stdout: (text) => (printed += text) },
    );
  });
  afterAll(() => program.close());

  test("functions and procedures are called", async () => {
    expect(await Promise.all([program.call("fib", 20), program.call("say", "a b")])).toEqual([6765, null]);
    expect(printed).toBe("'a b'\n");
    const next = await program.call("counter");
    expect([await next(), await next()]).toEqual([1, 2]);
    expect(await program.call("apply", (number) => number * 2, 4)).toBe(8);
    expect(await program.call("apply", await program.get("fib"), 10)).toBe(55);
  });

  test("Oz values arrive in JavaScript", async () => {
    const samples = await program.get("samples");
    const [pair, improper, cycle, bytes, cell, lazy] = samples.slice(8);
    expect(samples.slice(0, 7)).toEqual([-1, 2n ** 70n, 1.5, "a", [], true, null]);
    expect(textOf(samples[7])).toBe("hi");
    expect([labelOf(pair), pair, labelOf(improper), improper]).toEqual([
      "p",
      { 1: 1, x: 2 },
      "|",
      { 1: 1, 2: 2 },
    ]);
    expect(cycle[2]).toBe(cycle);
    expect([bytes, lazy]).toEqual([Uint8Array.of(65), "later"]);
    expect(cell).toBeInstanceOf(Opaque);
    expect(await program.call("text", cell)).toBe(String(cell));
    expect(Object.entries(await program.get("names")).sort()).toEqual([
      ["-2", "b"],
      ["__proto__", 1],
    ]);
  });

  test("JavaScript values arrive in Oz, and come back", async () => {
    const map = new Map();
    const values = [
      2 ** 40,
      3n,
      0.5,
      float(2),
      "A",
      string("é"),
      undefined,
      { a: [] },
      record("#", [1, 2]),
      map,
    ];
    expect(await program.call("text", values)).toBe(
      "[1099511627776 3 0.5 2.0 'A' [233] unit object(a:nil) 1#2 <JavaScript Map>]",
    );
    expect(await program.call("id", map)).toBe(map);
    const cycle = { name: "loop" };
    cycle.self = cycle;
    const back = await program.call("id", cycle);
    expect(back.self).toBe(back);
    let deep = [];
    for (let depth = 0; depth < 50_000; depth++) deep = [deep];
    let depth = 0;
    for (deep = await program.call("id", deep); deep.length > 0; deep = deep[0]) depth++;
    expect(depth).toBe(50_000);
  });

  test("Oz calls the caller's modules", async () => {
    expect(await program.call("ask")).toEqual([11, ["x"], { 1: "RangeError", 2: "no" }]);
    expect(log).toEqual([{ 1: "late" }]);
  });

  test("a failed call leaves the program as it was", async () => {
    const error = await failure(program.call("fib", "x"));
    expect([error.kind, labelOf(error.exception)]).toEqual(["exception", "error"]);
    expect(error.message).toMatch(/^<program>:7:\d+: error: type error/);
    await expect(program.call("fob")).rejects.toThrow(/has no fob; it has apply, ask/);
    expect(await failure(program.call("await"))).toMatchObject({
      kind: "blocked",
      message: expect.stringContaining("waits for Gate"),
    });
    expect(await Promise.all([program.call("await"), program.call("signal", 1)])).toEqual([2, null]);
  });

  test("solutions come one at a time", async () => {
    const take = async (count: number, solutions: AsyncIterable<unknown>) => {
      const taken = [];
      for await (const solution of solutions) if (taken.push(solution) === count) break;
      return taken;
    };
    expect(await take(9, program.solutions("pairs", 3))).toEqual([
      { x: 1, y: 2 },
      { x: 1, y: 3 },
      { x: 2, y: 3 },
    ]);
    expect(await take(3, program.solutions("naturals"))).toEqual([0, 1, 2]);
    expect(String(await take(9, program.solutions("loose")))).toBe("1,_");
    await expect(take(9, program.solutions("broken"))).rejects.toThrow("uncaught exception: broken");
  });

  test("programs share nothing, and a closed one refuses", async () => {
    const source = "declare Count = {NewCell 0} fun {Next} Count := @Count + Util.step @Count end";
    const bytes = await compile(source, { modules: ["Util"] });
    const [one, two] = await Promise.all([1, 10].map((step) => load(bytes, { modules: { Util: { step } } })));
    expect([await one.call("Next"), await one.call("Next"), await two.call("Next")]).toEqual([1, 2, 10]);
    await expect(one.call("Next", await two.get("Count"))).rejects.toThrow("another Oz program");
    await Promise.all([one.close(), two.close()]);
    expect(await failure(one.call("Next"))).toMatchObject({ kind: "exit" });
  });

  test("loading fails as running does, and an exit ends the calls", async () => {
    expect((await failure(load("functor define raise early end end"))).kind).toBe("exception");
    expect((await failure(load("functor define {Wait _} end"))).kind).toBe("blocked");
    const quitter = await load("declare proc {Quit} {Application.exit 4} end");
    await expect(quitter.call("Quit")).rejects.toThrow("exited with status 4");
  });
});
