/** What each of the smaller rewriters gives does what its input does. */
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are JavaScript
import { describe, expect, test } from "vitest";
import { importThroughLauncher, onlyAscii } from "../../tools/build/for-launcher.ts";
import { loopConstants } from "../../tools/build/loop-constants.ts";
import { noInline } from "../../tools/build/no-inline.ts";
import { constantImports, plainVariables } from "../../tools/build/top-level.ts";
import { execute } from "../support/commands.ts";
import { rewrite, traceOf } from "../support/rewriting.ts";

function compare(plugin, code: string, globals = {}): string {
  const expected = traceOf(code, globals);
  expect(expected.join()).toMatch(/^(?!.*throws)./s);
  const rewritten = rewrite(plugin, code);
  expect(traceOf(rewritten, globals), rewritten).toEqual(expected);
  return rewritten;
}

describe("loopConstants", () => {
  // biome-ignore format: one row for each case
  test.each([
    ["nested loops", "const t = [1, 2]; function f() { for (const i of t.keys()) do t[i] *= 2; while (t[i] < 9); } f(); log(t);"],
    ["a method's this", "const t = { m() { return this === t; } }; function f() { while (true) return t.m(); } log(f());"],
    ["a call before the constant is there", "function f(n) { while (n--) log(t[0]); } f(0); const t = [1]; f(1);"],
    ["a function in a loop", "const t = [1]; function f() { for (;;) return () => { for (;;) return t[0]; }; } log(f()());"],
    ["a name like its own", "const t = [1]; function f(t$local) { for (;;) return t[0] + t$local; } log(f(2));"],
    ["a constant from a pattern", "const { t } = { t: [1] }; function f() {for (;;) return t[0];} log(f());"],
  ])("reads before the loop: %s", (_, code) => {
    expect(compare(loopConstants, code)).toMatch(/var t\$local_? = t;/);
  });

  // biome-ignore format: one row for each case
  test.each([
    ["a variable that the loop assigns", "let t = [1]; function f() { for (const v of [2, 3]) { log(t[0]); t = [v]; } } f();"],
    ["a local of the same name", "const t = [1]; function f() { for (const t of [[2], [3]]) log(t[0]); } f();"],
    ["a parameter further out", "const t = [1]; const f = (t) => function () { for (;;) return t[0]; }; log(f([2])());"],
    ["a generator that starts early", "function* f() { for (;;) { yield; log(t[0]); } } const g = f(); g.next(); const t = [1]; g.next();"],
    ["a field that is set later", "function f() { for (;;) return class { v = t[0]; }; } const C = f(); const t = [1]; log(new C().v);"],
  ])("leaves alone: %s", (_, code) => {
    expect(compare(loopConstants, code)).toBe(code);
  });

  test("directives stay first", () => {
    const code = 'const t = [1]; function f() { "no inline"; for (;;) return t[0]; } log(f());';
    expect(compare([loopConstants, noInline], code)).toContain("$never");
  });
});

describe("plainVariables", () => {
  test("only the top level's declarations become var", () => {
    const code = `const text = "const é😀"; let later, { n } = { n: 2 }; const fs = [];
      for (let i = 0; i < n; i++) { const j = i; fs.push(() => i + j); }
      { let n = 9; log(n); } later = fs.map((f) => f()); log([text, later, n]);`;
    expect(compare(plainVariables, code).match(/\bvar\b/g)).toHaveLength(3);
  });

  test("a resource is still disposed of", () => {
    expect(rewrite(plainVariables, "using file = open();")).toBe("using file = open();");
  });
});

describe("constantImports", () => {
  const globals = { require: () => ({ one: 1, one$1: 11, twice: (n) => 2 * n }) };
  const importing = 'const require_common = require("./common.js");\n';

  test.each([
    "log(require_common.twice(require_common.one + require_common.one$1));",
    'log("require_common.one" + require_common.one + `require_common.twice`);',
    "const o = { require_common: { one: 5 } }; log(o.require_common.one + require_common.one);",
    "function f(require_common) { return require_common.one; } log(f({ one: 5 }) + require_common.one);",
    "function f(one$common) { return require_common.one; } log(f(5));",
  ])("%s", (code) => {
    expect(compare(constantImports, importing + code, globals)).toMatch(
      /const \w+\$common_? = require_common/,
    );
  });

  test("an import that nothing uses", () => void compare(constantImports, `${importing}log(1);`, globals));

  const getter = 'Object.defineProperty(exports, "n", { get: function() { return n$1; } });';
  test.each([
    `let a = 0, n$1 = 0; function f() { n$1++; } ${getter}`,
    `var n$1 = 0; function f() { ({ n$1 } = {}); } ${getter}`,
    "function n$1() {} function f() { n$1 = f; } exports.n = n$1;",
  ])("an export that changes stops the build: %s", (code) => {
    expect(() => rewrite(constantImports, code, "common")).toThrow("exports n$1, which is not a constant");
  });

  test("a local of an export's name may change", () => {
    const code = `const n$1 = 0; function f() { let n$1; return () => n$1++; } ${getter}`;
    expect(rewrite(constantImports, code, "common")).toBe(code);
  });
});

describe("noInline", () => {
  test("only a directive is padded, and the padding does nothing", () => {
    const code = `const $never = 5;
      function f(a) { "no inline"; "use strict"; return a + $never; }
      const g = () => { 'no inline'; return '"no inline";'; };
      function h(a) { if (a) "no inline"; else return \`"no inline";\`; }
      log([f(1), g(), h(0)]);`;
    expect(compare(noInline, code).match(/var \$never/g)).toHaveLength(2);
  });

  test("the padding is more than this V8 inlines", async () => {
    const code = rewrite(noInline, 'function padded() { "no inline"; } padded();');
    const node = async (...args: string[]) => (await execute(process.execPath, args)).stdout;
    const [, length] = /Bytecode length: (\d+)/.exec(
      await node("--print-bytecode", "--print-bytecode-filter=padded", "--eval", code),
    );
    const [, limit] = /--max-inlined-bytecode-size=(\d+)/.exec(await node("--v8-options"));
    expect(Number(length)).toBeGreaterThan(Number(limit));
  });
});

test("importThroughLauncher changes each import(), and nothing that looks like one", () => {
  const code = `const o = { import(a) { return a; } };
    log("é😀 import(a)" + o.import(1n)); log([import("b"), import (\`\${import("c")}!\`)]);`;
  const $launcher = { import: (specifier: string) => `<${specifier}>` };
  expect(traceOf(rewrite(importThroughLauncher, code), { $launcher })).toEqual([
    "string é😀 import(a)1",
    "object <b>,<<c>!>",
  ]);
});

describe("onlyAscii", () => {
  test.each([
    "log('é€😀' + `é😀${1}ü`);",
    "log('\\é \\\\é \\\\\\😀' + `\\é`);",
    "log('a\\\u2028b\u2029');",
    "const é = 1, 𝑥 = { 𝑦: 2 }; log(é + 𝑥.𝑦); log(Object.keys(𝑥));",
    "log([/^[à-ü]😀$/.test('é😀'), /^[😀-😎]$/u.test('😁'), /^\\é$/.test('é'), /(?<é>a)/.exec('a').groups.é]);",
    "log(String.raw`\\d${'é'}`);",
  ])("%s", (code) => {
    expect(compare(onlyAscii, code)).toMatch(/^[\n -~]*$/);
  });

  test("raw text that an escape would change stops the build", () => {
    expect(() => rewrite(onlyAscii, "String.raw`é`;")).toThrow("a tagged template has text beyond ASCII");
  });
});
