import { compile, load, OzError, type Program, record, run, string, textOf } from "ozvm";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { failure } from "./support.ts";

test.each([
  [() => run("skip", null), "the options are an object"],
  [() => load("skip", { file: 1 }), "file is a string"],
  [() => run("skip", { allow: null }), "allow is an object"],
  [() => run("skip", { args: "a" }), "args is an array"],
  [() => run("skip", { signal: new AbortController() }), "signal is an AbortSignal"],
  [() => load("skip", { stdout: process.stdout }), "stdout is a function"],
  [() => run("skip", { modules: null }), "modules is an object"],
  [() => run("skip", { maxMemory: "64" }), "maxMemory is a number"],
  [() => compile("skip", { modules: { Host: {} } }), "modules is an array"],
  [async () => record("p", null), "the fields of a record"],
  [async () => string(1), "made from a string"],
  [async () => textOf([-1]), "not an Oz string"],
])("%s", (attempt, message) => expect(attempt()).rejects.toThrow(message));

const thrower = (thrown) => () => {
  throw thrown;
};

test("what an output function throws ends the run", async () => {
  expect(await failure(run("for I in 1;I+1 do {Show I} end", { stdout: thrower("full") }))).toBe("full");
});

describe("a program goes on after", () => {
  let program: Program;
  beforeAll(async () => {
    program = await load(
      `declare
       fun {Id X} X end
       fun {Caught F} try {F} catch error(javascript(Name Message) ...) then [Name Message] end end
       fun {Deep N} if N == 0 then leaf else f({Deep N-1}) end end
       fun {Pack X} {Pickle.pack X} end
       proc {Raise X} raise X end end`,
      { maxMemory: 1e300 },
    );
  });
  afterAll(() => program.close());

  test("a getter that throws, in an argument or in a callback's result", async () => {
    const trap = Object.defineProperty({}, "x", { enumerable: true, get: thrower(new TypeError("trap")) });
    await expect(program.call("Id", [() => 1, trap])).rejects.toThrow("trap");
    expect(await program.call("Caught", () => trap)).toEqual(["TypeError", "trap"]);
    expect(await program.call("Caught", async () => trap)).toEqual(["TypeError", "trap"]);
  });

  test.each(
    [
      [undefined, "Error", "undefined"],
      [Symbol("s"), "Error", "Symbol(s)"],
      [Object.create(null), "Error", "a value that has no text"],
      [Object.assign(new Error(), { name: 1, message: undefined }), "1", "undefined"],
      [
        Object.defineProperty(new Error(), "message", { get: thrower(1) }),
        "Error",
        "a value that has no text",
      ],
    ].map(([thrown, ...seen]) => [seen, thrower(thrown)]),
  )("a callback that throws %j", async (seen, callback) => {
    expect(await program.call("Caught", callback)).toEqual(seen);
    expect(await program.call("Caught", async () => callback())).toEqual(seen);
  });

  test("functions and objects with odd properties", async () => {
    const odd = [
      Object.defineProperty(() => 1, "name", { value: {} }),
      Object.create({ constructor: { name() {} } }),
    ];
    const back = await program.call("Id", odd);
    expect(back.map((value, at) => value === odd[at])).toEqual([true, true]);
    const negative = Object.defineProperty(() => 1, "length", { value: -1 });
    await expect(program.call("Id", negative)).rejects.toThrow("the length of a function");
  });

  test("an attempt to pickle a function, whatever its name", async () => {
    const { exception } = await failure(program.call("Pack", function Show() {}));
    expect(exception[1][2]).toBe("pickle:resources");
  });

  test("deep values, also as exceptions", async () => {
    const deep = await program.call("Deep", 100_000);
    let depth = 0;
    for (let at = (await failure(program.call("Raise", deep))).exception; at !== "leaf"; at = at[1]) depth++;
    expect(depth).toBe(100_000);
  });

  test("a huge string, however often it occurs", async () => {
    const huge = "x".repeat(10_000_000);
    const back = await program.call("Id", Array(1000).fill(huge));
    expect([back.length, back[999] === huge]).toEqual([1000, true]);
    expect((await failure(program.call(huge))).message.length).toBeLessThan(1000);
  });

  test("an array that is too long", async () => {
    await expect(program.call("Id", Array(2 ** 32 - 1))).rejects.toThrow("too large to pass");
    expect(await program.call("Caught", () => Array(2 ** 32 - 1))).toContain("RangeError");
  });
});

test("a module or a callback's result that does not fit is a lack of memory", async () => {
  const long = Array(2_200_000).fill(0);
  for (const big of [long, () => long]) {
    const error = await failure(
      run("{Show {Length {Host.big}}}", { modules: { Host: { big } }, maxMemory: 16 }),
    );
    expect([error instanceof OzError, error.kind]).toEqual([true, "memory"]);
  }
});
