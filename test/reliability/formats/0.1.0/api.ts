/** A program against the API of ozvm 0.1.0, with every export and option. It throws if anything is amiss. */
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  type CompileOptions,
  compile,
  type DomainVariable,
  float,
  labelOf,
  load,
  Opaque,
  type Options,
  type Outcome,
  OzError,
  type OzProcedure,
  type OzRecord,
  type Permissions,
  type Program,
  type PropagatorDefinition,
  record,
  run,
  type Source,
  string,
  textOf,
  type Value,
} from "ozvm";

const folder = mkdtempSync(join(tmpdir(), "ozvm-api-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

async function failure(promise: Promise<unknown>): Promise<OzError> {
  const error = await promise.then(
    () => assert.fail("it should have been rejected"),
    (reason: unknown) => reason,
  );
  assert(error instanceof OzError && error instanceof Error);
  assert.equal(error.name, "OzError");
  return error;
}

async function compilingAndRunning(): Promise<void> {
  writeFileSync(join(folder, "part.oz"), "declare Part = 20");
  let warnings = "";
  const compileOptions: CompileOptions = {
    file: join(folder, "main.oz"),
    modules: ["Host"],
    allow: { files: true },
    signal: new AbortController().signal,
    maxMemory: 64,
    stderr: (text: string) => {
      warnings += text;
    },
  };
  const text = `\\switch +warnunused
    \\insert part.oz
    declare local Unused in skip end
    {Show {Host.twice Part} + Host.two} {Show {Map {Application.getArgs plain} StringToAtom}}
    {System.showError aside} {Application.exit 3}`;
  const bytes: Uint8Array = await compile(text, compileOptions);
  assert.match(warnings, /Unused/);

  const source: Source = bytes;
  const options: Options = { modules: { Host: { twice: (n: number) => 2 * n, two: 2 } }, args: ["a", "b"] };
  const outcome: Outcome = await run(source, options);
  assert.deepEqual(outcome, { status: 3, stdout: "42\n[a b]\n", stderr: "aside\n" });

  const taken: Record<string, string[]> = { stdout: [], stderr: [] };
  const streamed = await run(source, {
    ...options,
    stdout: (piece) => taken.stdout.push(piece),
    stderr: (piece) => taken.stderr.push(piece),
  });
  assert.deepEqual(streamed, { status: 3, stdout: "", stderr: "" });
  assert.deepEqual([taken.stdout.join(""), taken.stderr.join("")], [outcome.stdout, outcome.stderr]);
  assert.equal((await run(new TextEncoder().encode("{Show 'é'}"))).status, 0);
}

async function errors(): Promise<void> {
  const refused = await failure(compile("{Show Nope}", { file: "named.oz" }));
  const kind: "compile" | "exception" | "blocked" | "memory" | "exit" = refused.kind;
  assert.equal(kind, "compile");
  assert.match(refused.message, /named\.oz:1:7/);
  const raised = await failure(run("{Show before} raise oops end"));
  const printed: string | undefined = raised.stdout;
  assert.deepEqual([raised.kind, printed], ["exception", "before\n"]);
  assert.equal((await failure(run("{Wait _}"))).kind, "blocked");
  const endless = "declare fun {Up N} N|{Up N+1} end Xs = {Up 0} {Show Xs.1}";
  assert.equal((await failure(run(endless, { maxMemory: 16 }))).kind, "memory");
  assert.equal(new OzError("exception", "made here", 1).exception, 1);

  const controller = new AbortController();
  const reason = new Error("enough");
  const loop = "declare proc {Loop} {Loop} end {Show started} {Delay 1} {Loop}";
  const stopped = run(loop, { signal: controller.signal, stdout: () => controller.abort(reason) });
  await assert.rejects(stopped, (error) => error === reason);
}

async function valuesAndCalls(): Promise<void> {
  const program: Program = await load(`
    declare
    fun {Same X} X end
    fun {Text X} {Value.toVirtualString X 100 100} end
    fun {Adder N} fun {$ M} N + M end end
    fun {Apply F X} {F X} end
    fun {Caught F} try {F} catch error(javascript(Name Message) ...) then [Name Message] end end
    proc {Ignore _} skip end
    proc {Throw X} raise thrown(X) end end
    proc {Below N X} X :: 1#N {FD.distribute naive [X]} end
    Cell = {NewCell 0}
    fun {IsTheCell X} X == Cell end
    Values = [1 {Pow 2 64} 1.5 word true false unit nil "ab" {ByteString.make "ab"} point(x:1) a#b]`);

  const values = (await program.get("Values")) as Value[];
  const plain = [1, 2n ** 64n, 1.5, "word", true, false, null, [], [97, 98], Uint8Array.of(97, 98)];
  assert.deepEqual(values.slice(0, 10), plain);
  const [point, pair] = values.slice(10) as OzRecord[];
  assert.deepEqual([labelOf(point), point.x, labelOf(pair), pair[1], pair[2]], ["point", 1, "#", "a", "b"]);
  assert.equal(labelOf({}), "object");
  assert.equal(textOf(string("é😀")), "é😀");
  const given = [float(2), 2, undefined, string("a"), record("p", { x: 1 }), record("#", [1, 2]), { k: "v" }];
  assert.equal(textOf(await program.call("Text", given)), "[2.0 2 unit [97] p(x:1) 1#2 object(k:v)]");

  const cycle: Value[] = [];
  cycle.push(cycle);
  const copy = (await program.call("Same", cycle)) as Value[];
  assert.equal(copy[0], copy);
  const map = new Map();
  assert.equal((await program.call("Same", map)) as unknown, map);
  const cell = await program.get("Cell");
  assert(cell instanceof Opaque);
  assert.match(cell.toString(), /Cell/);
  assert.equal(await program.call("IsTheCell", cell), true);
  assert.equal(String(new Opaque("text")), "text");

  const addTwo = (await program.call("Adder", 2)) as OzProcedure;
  assert.deepEqual([await addTwo(1), await program.call(addTwo, 2)], [3, 4]);
  assert.equal(await program.call("Apply", async (n: number) => n + 1, 1), 2);
  const throwing = () => Promise.reject(new RangeError("far"));
  assert.deepEqual(await program.call("Caught", throwing), ["RangeError", "far"]);
  assert.equal(await program.call("Ignore", 1), null);
  const exception: Value | undefined = (await failure(program.call("Throw", 7))).exception;
  assert.deepEqual([labelOf(exception as OzRecord), (exception as OzRecord)[1]], ["thrown", 7]);

  for (const script of ["Below", (await program.get("Below")) as OzProcedure]) {
    const solutions: AsyncGenerator<Value, void, undefined> = program.solutions(script, 3);
    const found: Value[] = [];
    for await (const solution of solutions) found.push(solution);
    assert.deepEqual(found, [1, 2, 3]);
  }
  await program.close();
  assert.equal((await failure(program.get("Values"))).kind, "exit");
}

async function permissions(): Promise<void> {
  writeFileSync(join(folder, "text.mjs"), "export const shout = (word) => word.toUpperCase();");
  const uses: Record<keyof Permissions, string> = {
    files: `{New Open.file init(name:{VirtualString.toAtom Host.path})} = _`,
    processes: `{OS.system "exit 0"} = 0`,
    sockets: "{{New Open.socket init} close}",
    environment: `{IsString {OS.getEnv 'PATH'}} = true`,
    javascript: "{Text.shout a} = 'A'",
  };
  for (const [permission, use] of Object.entries(uses)) {
    const source = `functor import Host Open OS Text at 'text.mjs' export Use define fun {Use} ${use} used end end`;
    const options = { file: join(folder, "use.oz"), modules: { Host: { path: join(folder, "text.mjs") } } };
    const [allowed, denied] = await Promise.all([
      load(source, { ...options, allow: { [permission]: true } }),
      load(source, { ...options, allow: { [permission]: false } }),
    ]);
    assert.equal(await allowed.call("use"), "used");
    assert.equal((await failure(denied.call("use"))).kind, "exception");
    await Promise.all([allowed.close(), denied.close()]);
  }
}

/** `x` is one of the values, at least the offset, and less than each of the others. */
const below = {
  kind: "propagator",
  parameters: ["variable", "variables", "integer", "integers"],
  wakeOn: "bounds",
  memory: 1,
  propagate([x, others, offset, values], memory) {
    const variable: DomainVariable = x;
    memory[0]++;
    variable.setMin(offset);
    for (const value of variable.values()) if (!values.includes(value)) variable.remove(value);
    for (const other of others) variable.setMax(other.max - 1);
    if (variable.size === 1 && variable.has(variable.min)) variable.fix(variable.min);
    if (!variable.isFixed || !others.every((other) => other.isFixed)) return;
    return others.every((other) => other.min > variable.max) ? "entailed" : "failed";
  },
} satisfies PropagatorDefinition<["variable", "variables", "integer", "integers"]>;

async function propagators(): Promise<void> {
  const { propagate, ...description } = below;
  writeFileSync(
    join(folder, "below.mjs"),
    `export const below = { ...${JSON.stringify(description)}, ${propagate} };`,
  );
  const source = `functor import FD Mine at 'below.mjs' export Script
    define proc {Script Root} X Y in
       Root = [X Y] Root ::: 0#4 {Mine.below X [Y] 1 [0 2 3]} {FD.distribute naive Root}
    end end`;
  const program = await load(source, { file: join(folder, "script.oz"), allow: { javascript: true } });
  const found: Value[] = [];
  for await (const solution of program.solutions("script")) found.push(solution);
  assert.equal(found.join(" "), "2,3 2,4 3,4");
  await program.close();
}

for (const part of [compilingAndRunning, errors, valuesAndCalls, permissions, propagators]) {
  await part();
  console.log(part.name);
}
