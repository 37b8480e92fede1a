import { describe, expect, test } from "vitest";
import { folderWith, ozc, ozvm } from "../support/commands.ts";

const printing = (stdout: string) => ({ status: 0, stdout, stderr: "" });
const failing = (message: string | RegExp) => ({
  status: 1,
  stdout: "",
  stderr: expect.stringMatching(message),
});
const runMain = (files: Record<string, string | Uint8Array>, name = "Main.oz") =>
  ozvm([name], { cwd: folderWith(files) });

describe.concurrent("imports", () => {
  test("load by need, once, and may need each other", async () => {
    const outcome = await runMain({
      "Main.oz": `functor import System Even at 'lib/Even.ozf' Odd at 'lib/Odd.ozf' Absent QTk
                  define {System.show main} {System.show {Even.is 10}#{Odd.is 10}} end`,
      "lib/Even.oz": `functor import System Odd export Is
                      define {System.show even} fun {Is N} N == 0 orelse {Odd.is N-1} end end`,
      "lib/Odd.oz": `functor import System Even export Is
                     define {System.show odd} fun {Is N} N > 0 andthen {Even.is N-1} end end`,
    });
    expect(outcome).toEqual(printing("main\neven\nodd\ntrue#false\n"));
  });

  test("a functor in another folder finds what it requires", async () => {
    const outcome = await runMain({
      "Main.oz": "functor import System A at 'lib/A.ozf' define {System.show A.a} end",
      "lib/A.oz": "functor require B at 'B.ozf' prepare A = B.b + 1 export A end",
      "lib/B.oz": "functor export B define B = 1 end",
    });
    expect(outcome).toEqual(printing("2\n"));
  });

  test("each manager has modules of its own", async () => {
    const outcome = await runMain({
      "Main.oz": `declare
                  [A B] = {Module.link ['Fresh.ozf' "Fresh.ozb"]}  [C] = {Link ['Fresh.ozf']}
                  {Show [A.id == B.id A.id == C.id]}
                  Manager = {New Module.manager init}
                  {Manager enter(name:'Fresh' 'export'(id:mine))}
                  {Show {Manager apply(functor import Fresh export Id define Id = Fresh.id end $)}.id}`,
      "Fresh.oz": "functor export Id define Id = {NewName} end",
    });
    expect(outcome).toEqual(printing("[true false]\nmine\n"));
  });

  test("X.ozf is ours, or else X.ozb, or else X.oz", async () => {
    const version = (name: string) => `functor import System define {System.show ${name}} end`;
    const cwd = folderWith({ "X.oz": version("oz"), "b.oz": version("ozb"), "f.oz": version("ozf") });
    expect(await ozvm(["X.ozf"], { cwd })).toEqual(printing("oz\n"));
    for (const extension of ["ozb", "ozf"]) {
      await ozc(["-c", `${extension[2]}.oz`, "-o", `X.${extension}`], { cwd });
      expect(await ozvm(["X.ozf"], { cwd })).toEqual(printing(`${extension}\n`));
    }
  });

  test.each([
    ["Absent", {}, /^Main.oz:1:\d+: error: cannot find the module .*Absent.ozf/],
    ["Lib", { "Lib.oz": "functor define {Oops} end" }, /cannot load the module.*Lib.oz:1:17: error/s],
    ["Lib", { "Lib.oz": "{Show 1}" }, /Lib.oz is not a functor/],
    ["Lib", { "Lib.ozf": Uint8Array.of(2, 2, 2, 1, 0, 255) }, /Lib.ozf: error: .*Mozart/],
    ["QTk", {}, /ozvm does not have the module QTk/],
  ])("a fault in %s %j is named", async (name, files, message) => {
    const outcome = await runMain({
      ...files,
      "Main.oz": `functor import ${name} define {Wait ${name}} end`,
    });
    expect(outcome).toEqual(failing(message));
  });
});

describe.concurrent("JavaScript modules", () => {
  test("give functions and data, and may call back", async () => {
    const files = {
      "Main.oz": `functor import System Search JS at 'mes outils/é.mjs'
                  define
                     {System.show JS.limits#{JS.hypot 3.0 thread 4.0 end}}
                     _ = {JS.log between}
                     {System.show {JS.mapLater [1 2] fun {$ X} X * 10 end}}
                     {System.show {Search.base.all fun {$} {JS.upper choice a [] b end} end}}
                     try _ = {JS.upper 1} catch error(javascript(Name _) ...) then {System.show Name} end
                     try _ = {JS.mapLater [1] fun {$ _} raise back end end}
                     catch error(javascript(_ Message) ...) then {System.show Message}
                     end
                  end`,
      "mes outils/é.mjs": `export const limits = { low: 1, high: [2n ** 64n] };
                           export const hypot = (x, y) => Math.hypot(x, y);
                           export const log = (text) => console.log(text);
                           export const upper = (text) => text.toUpperCase();
                           export const mapLater = (items, f) => Promise.all(items.map((item) => f(item)));`,
    };
    const stdout =
      "object(high:[18446744073709551616] low:1)#5\nbetween\n[10 20]\n['A' 'B']\n'TypeError'\n'uncaught exception: back'\n";
    const cwd = folderWith(files);
    expect(await ozvm(["--gc-stress", "Main.oz"], { cwd })).toEqual(printing(stdout));
    await ozc(["--link", "Main.oz"], { cwd });
    expect(await ozvm(["--eager-jit", "Main.ozb"], { cwd })).toEqual(printing(stdout));
  });

  test("one that does not load is named", async () => {
    const outcome = await runMain({
      "Main.oz": "functor import JS at 'broken.mjs' define {Wait JS} end",
      "broken.mjs": "export const = 1;",
    });
    expect(outcome).toEqual(failing(/cannot load the module .*broken.mjs.*SyntaxError/s));
  });
});

test("require without at finds the file, as import does, also when the program is linked", async () => {
  const cwd = folderWith({
    "lib/Foo.oz": "functor export X define X = found end",
    "lib/main.oz": "functor require Foo System prepare {System.show Foo.x} end",
  });
  expect(await ozvm(["lib/main.oz"], { cwd })).toEqual(printing("found\n"));
  const elsewhere = folderWith();
  await ozc(["--link", "lib/main.oz", "-o", `${elsewhere}/all.ozb`], { cwd });
  expect(await ozvm(["all.ozb"], { cwd: elsewhere })).toEqual(printing("found\n"));
});
