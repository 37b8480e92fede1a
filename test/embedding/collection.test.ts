import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { load, type Program } from "ozvm";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { folderWith, ozvm } from "../support/commands.ts";
import { failure } from "./support.ts";

setFlagsFromString("--expose-gc");
const collectJavaScript = runInNewContext("gc");

const SOURCE = `declare
  Kept = {NewCell nil}
  fun {Id X} X end
  proc {Keep X} Kept := X end
  fun {IsKept X} X == @Kept end
  fun {CallKept} {@Kept} end
  proc {Collect} {System.gcDo} end
  proc {Block X} {Wait _} Kept := X end
  proc {Raise X} raise X end end
  fun {Closure X} fun {$} X end end
  fun {Box X} {NewCell X} end
  fun {Failed X} [{NewCell X} {Value.failed no}] end
  fun {Endless X} choice 1 [] {Wait X} {Endless X} end end
  fun {Heavy} {Closure {NewArray 1 100000 0}} end
  proc {Watch X F} {Finalize.register X proc {$ Y} _ = {F Y} end} end`;

describe("a loaded program", () => {
  let program: Program;
  beforeAll(async () => {
    program = await load(SOURCE, { maxMemory: 16 });
  });
  afterAll(() => program.close());

  /** Each side has to collect, and then to hear from the other. */
  async function collect() {
    await program.call("Collect");
    await program.get("Kept");
    collectJavaScript();
    await new Promise(setImmediate);
  }

  async function isFreedAfter(use, make) {
    const reference = await (async () => {
      const value = make();
      await use(value);
      return new WeakRef(value);
    })();
    for (let round = 0; round < 6; round++) await collect();
    return reference.deref() === undefined;
  }

  const searches = [];
  describe.each([
    ["a function", () => () => 1],
    ["an object", () => new Map()],
  ])("frees %s", (_, make) => {
    test.each([
      ["that came back", (value) => Promise.all([program.call("Id", value), program.call("Id", [value])])],
      ["of a blocked call", (value) => failure(program.call("Block", value))],
      ["that was raised", (value) => failure(program.call("Raise", [value]))],
      ["of a call with a wrong name", (value) => failure(program.call("Nope", value))],
      ["of a call that could not be sent", (value) => failure(program.call("Id", value, Array(2 ** 30)))],
      ["in a result that has failed", (value) => failure(program.call("Failed", value))],
      ["in a procedure that was dropped", (value) => program.call("Closure", value)],
      ["in an opaque value that was dropped", (value) => program.call("Box", value)],
      ["of a search that was dropped", (value) => program.solutions("Endless", value).next()],
      [
        "of a search that was left",
        async (value) => {
          searches.push(program.solutions("Endless", value));
          for await (const _ of searches.at(-1)) break;
        },
      ],
    ])("%s", async (_, use) => expect(await isFreedAfter(use, make)).toBe(true));

    test("but not while Oz has it", async () => {
      expect(await isFreedAfter((value) => program.call("Keep", value), make)).toBe(false);
    });
  });

  test("a function stays the same procedure, and new ones take the place of freed ones", async () => {
    const kept = () => "kept";
    await program.call("Keep", kept);
    for (let round = 0; round < 4; round++) {
      await collect();
      expect([await program.call("IsKept", kept), await program.call("CallKept")]).toEqual([true, "kept"]);
    }
    for (let round = 0; round < 4; round++) {
      await program.call("Keep", () => round);
      await collect();
      const calls = Array.from({ length: 150 }, () => program.call("CallKept"));
      expect(new Set(await Promise.all(calls))).toEqual(new Set([round]));
    }
  });

  test("a value survives that is on its way while Oz frees it", async () => {
    const values = [() => 1, new Map()];
    const calls = Array.from({ length: 20 }, () => [program.call("Id", values), program.call("Collect")]);
    for (const [echo, collection] of calls) expect([await echo, await collection]).toEqual([values, null]);
  });

  test("a finalizer gets the object", async () => {
    const finalized = [];
    await program.call("Watch", new Map([[1, 2]]), (map) => finalized.push(map));
    for (let round = 0; round < 3; round++) await collect();
    expect(finalized).toEqual([new Map([[1, 2]])]);
  });

  test("new strings, keys and integers may pass its memory many times over", async () => {
    for (let count = 0; count < 200; count++) {
      const text = `${count}`.padEnd(100_000);
      const value = { [`key ${text}`]: text, [10n ** 30n + BigInt(count)]: BigInt(count + 1) << 800_000n };
      expect(Object.keys(await program.call("Id", value))).toHaveLength(2);
      await failure(program.call("Nope", `other ${text}`));
    }
  });

  test("so may procedures that the caller drops, without a collection of its own", async () => {
    for (let count = 0; count < 200; count++) expect(await program.call("Heavy")).toBeTypeOf("function");
  });
});

test("an imported module's functions and propagators are freed, and its procedures kept", async () => {
  const cwd = folderWith({
    "lib.mjs": `const references = [];
      let kept;
      export const fresh = () => { const made = () => 1; references.push(new WeakRef(made)); return made; };
      export const keep = (procedure) => { kept = procedure; };
      export const callKept = () => kept();
      export async function left() {
        await new Promise(setImmediate);
        gc();
        return references.filter((reference) => reference.deref()).length;
      }
      export const low = { kind: "propagator", parameters: ["variable"], propagate: ([x]) => x.setMax(3) };`,
    "main.oz": `declare
      fun {Link} {{New Module.manager init} link(url:'lib.mjs' $)} end
      Lib = {Link}
      fun {Size} {System.gcDo} {Property.get 'gc.size'} end
      proc {Round} for _ in 1..300 do X in X :: 0#9 {{Link}.low X} 3 = {FD.reflect.max X} _ = {{Lib.fresh}} end end
      local Text = {VirtualString.toAtom made#1} in _ = {Lib.keep fun {$} Text end} end
      {Round}
      local Before = {Size} in {Round} {Show {Size} - Before < 50000} end
      {Show {Lib.left}} {Show {Lib.callKept}}`,
  });
  const outcome = await ozvm([join(cwd, "main.oz")], { cwd, env: { NODE_OPTIONS: "--expose-gc" } });
  expect(outcome).toEqual({ status: 0, stdout: "true\n0\nmade1\n", stderr: "" });
});
