/** Code with its helpers inlined does what the original does, in the same order. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { inlineHelpers } from "../../tools/build/inline-helpers.ts";
import { rewriters } from "../../tools/build/rewriters.ts";
import { rewrite, traceOf } from "../support/rewriting.ts";

/** `o.a` and `o.b` are logged when read. They change `count`, as `next()` does. */
const WATCHED = `let count = 0; const cells = [5, 6, 7, 8];
  const o = { get a() { return log("a"), ++count; }, get b() { return log("b"), count += 10; },
              set a(value) { log(value); } };
  function next() { log("next"); cells[0]++; return ++count; }`;

/** Gives the rewritten body of `main`. */
function compare(top: string, body: string): string {
  const code = `${WATCHED} ${top}\nfunction main(x, y) { ${body} }\nmain(2, 3); log(count); log(cells);`;
  const expected = traceOf(code);
  expect(expected).not.toEqual(expect.arrayContaining([expect.stringMatching(/throws (Syntax|Reference)/)]));
  const inlined = rewrite(inlineHelpers, code);
  expect(traceOf(inlined), inlined).toEqual(expected);
  expect(traceOf(rewrite(rewriters, code))).toEqual(expected);
  return inlined.slice(inlined.indexOf("function main"));
}

// biome-ignore format: one row for each case
test.each([
  ["precedence", "const h = (a, b) => a * b;", "log(h(x + 1, y - 1) ** 2); log(-h(x, (1, y))); log(h(1, 2).toFixed(1));"],
  ["signs", "const h = (a) => -a; const N = -1;", "log(h(-x)); log(x-N); log(h(N) ** 2);"],
  ["a store", "function h(at, v) { cells[at] = v; }", "h(x, cells[0]); h(next(), next()); if (x) h(0, 1); else h(1, 1);"],
  ["a store that reads", "function h(v) { o.a += v; }", "h(o.b); h(next());"],
  ["a store that may not happen", "function h(v) { cells[0] ||= v; }", "h(o.a);"],
  ["calls in another order", "const h = (a, b) => b - a;", "log(h(next(), next())); log(h(x, x++)); log(h(x, x = 9));"],
  ["getters in another order", "const h = (a, b) => b - a;", "log(h(o.a, o.b)); log(h(count, o.a)); log(h(o.a, count));"],
  ["a getter in the body", "const h = (a) => o.b + a;", "log(h(o.a)); log(h(count));"],
  ["a variable in the body", "const h = (a) => count + a;", "log(h(o.a)); log(h(next()));"],
  ["a local that a getter changes", "const h = (a, b) => b - a;", "const p = { get v() { return ++x; } }; log(h(x, p.v));"],
  ["an unused argument", "const h = (a, b) => a;", "log(h(1, next())); log(h(1, o.a)); log(h(1, x.no.thing));"],
  ["an argument on one branch", "const h = (a, b) => a ? b : a && b;", "log(h(0, o.a)); log(h(0, null.x));"],
  ["an argument used twice", "const h = (a) => a + a;", "log(h(o.a)); log(h(next())); log(h(x++));"],
  ["helpers in a helper", "const g = (a, b) => b + a + b; const h = (p, q) => g(p.a, p.b) + g(q, 1);", "log(h(o, o.a));"],
  ["variables of nested calls", "const g = (a) => a * a; const h = (a, b) => b + a + b;", "log(h(g(x + 1), y + 1));"],
  ["a pattern's identity", "const h = (a) => a === a;", "log(h(/a/)); log(h({})); log(h([]));"],
  ["a function's name", "const h = (f) => f.name;", "log(h(() => 1)); log(h(class {})); log(h((function () {})));"],
  ["a deletion as an argument", "const h = (a, b) => b + a;", "const p = { v: 1 }; log(h(delete p.v, p.v));"],
  ["a result that is called", "const h = (p) => p.f;", "const p = { f() { return this; } }; log(h(p)()); log((h(p))?.()); log(h(p)`t`);"],
  ["a result that is deleted", "const h = (p) => p.v;", "const p = { v: 1 }; delete h(p); log(p.v);"],
  ["names that swap", "const h = (x, y) => x - y;", "log(h(y, x));"],
  ["a parameter named as a global", "const g = (a) => cells[a]; const h = (cells) => g(cells);", "log(h(1));"],
  ["a parameter named as a number", "const N = 4; const h = (N) => N + 1;", "log(h(x));"],
  ["text like the inliner's own", "const h = (a) => a + '§0§$$0$$p0$&' + a;", "const $$0 = 1; log(h(next() + '§0§$$p0$1') + $$0);"],
  ["text beyond ASCII", "const h = (é) => é + '😀';", "log('😀' + h(x));"],
  ["this and arguments as arguments", "const h = (a) => a + a;", "log({ v: 1, m() { return h(this.v) + h(arguments[0]); } }.m(5));"],
  ["an arrow function", "const h = (a) => a + a;", "log([1, 2].map((v) => ({ v: h(v + next()) }))[1].v);"],
  ["recursion of the caller", "const h = (a, b) => b + a;", "const f = (n) => n && h(n + next(), f(n - 1)); log(f(3));"],
  ["a generator", "const h = (a, b) => b - a;", "function* g() { log(h(yield, yield)); } const i = g(); i.next(); i.next(1); i.next(5);"],
  ["no parameters", "function h() { return cells[1]; }", "log(h());"],
  ["Math", "const h = (a, b) => Math.max(b, a);", "log(h(o.a, o.b));"],
])("is inlined: %s", (_, top, body) => {
  expect(compare(top, body)).not.toMatch(/\bh\(/);
});

// biome-ignore format: one row for each case
test.each([
  ["arguments", "function h(a) { return arguments[0] + arguments.length; }", "log(h(7));"],
  ["arguments of the top level", "const h = () => arguments[0];", "log(h());"],
  ["this", "function h() { return this; }", "log({ m() { return h(); } }.m());"],
  ["new.target", "function h() { return new.target; }", "new function () { log(h()); }();"],
  ["a function's own name", "const h = function x(a) { return x.length + a; };", "log(h(1));"],
  ["default parameters", "const h = (a, b = 5) => a + b;", "log(h(1, undefined));"],
  ["rest parameters", "const h = (...a) => a.length;", "log(h(1));"],
  ["a pattern as a parameter", "const h = ({ a }) => a + a;", "log(h(o));"],
  ["too few or too many arguments", "const h = (a) => a;", "log(h()); log(h(1, next())); log(h(...cells));"],
  ["a shadowed helper", "const h = (a) => a;", "const h = (a) => -a; log(h(1));"],
  ["a parameter that shadows a helper", "const g = (a) => a; const h = (g) => g(1);", "log(h(next));"],
  ["a shadowed global", "const h = (a) => cells[a];", "try { throw [0, 0]; } catch (cells) { log(h(1)); }"],
  ["a global that an inner helper uses", "const g = (a) => cells[a]; const h = (a) => g(a);", "const { cells } = {}; log(h(1));"],
  ["another Math", "const h = (Math, a) => a + Math.abs();", "log(h({ abs: next }, count));"],
  ["a function that is assigned", "function h(a) { return a; } function set() { [h] = [next]; }", "set(); log(h(7));"],
  ["an asynchronous function", "const h = async (a) => a;", "log(h(1));"],
  ["a generator", "function* h(a) { return a; }", "log(h(1));"],
  ["recursion", "const h = (n) => n && n + h(n - 1);", "log(h(3));"],
  ["an assigned parameter", "const h = (a) => a++;", "log(h(x)); log(x);"],
  ["a deletion", "const h = (p) => delete p.v;", "const p = { v: 1 }; log(h(p)); log(p.v);"],
  ["the value of a store", "function h(v) { cells[0] = v; }", "log(h(1));"],
  ["a constructor", "function h(a) { return a; }", "log(new h(1));"],
  ["a default value or a field", "const h = (a) => a + a;", "log(((v = h(next())) => v)()); log(new (class { v = h(next()); })().v);"],
])("stays a call: %s", (_, top, body) => {
  expect(compare(top, body)).toMatch(/\bh\(/);
});

test.each([
  "1 < 2",
  "!0",
  "1 > 2 | 0",
  "-0",
  "0 * -1",
  "1 / 0",
  "0 / 0",
  "1n << 3n",
  "'1' + 1",
  "1 && 2",
  "typeof 1",
  "e",
  "e + 1",
  "(1, 2)",
  "void 0",
  "E(1)",
  "1e21",
])("the constant %s keeps its value", (value) => {
  compare(
    `let e = 3; const E = next; const N = ${value}; const M = N; const h = () => N;`,
    "log(N); log(M); log(h());",
  );
});

test("a number takes the place of its variable, and of no other name", () => {
  const top = "const A = 1 << 3, N = ~A + 2 * (A - 1);";
  expect(compare(top, "log(N.toFixed(1)); log({ [N]: 1 }[N]);")).not.toMatch(/\bN\b/);
  compare(top, "N: for (;;) break N; log({ N }.N + { N: 1 }.N); log(new (class { N = 2; })().N);");
  compare(top, "{ const N = 1; log(N); } log(N);");
});

test("random helpers, called with random arguments", () => {
  const expression = (leaves: string[], helpers: string[]) =>
    fc.letrec((tie) => ({
      any: fc.oneof(
        { maxDepth: 3, depthSize: "medium" },
        fc.constantFrom(...leaves),
        fc
          .tuple(tie("any"), fc.constantFrom("-", "*", "&&", "||", "<"), tie("any"))
          .map((parts) => `(${parts.join(" ")})`),
        fc.tuple(tie("any"), tie("any"), tie("any")).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
        tie("any").map((index) => `cells[${index} & 3]`),
        ...helpers.map((name) => fc.tuple(tie("any"), tie("any")).map((args) => `${name}(${args})`)),
      ),
    })).any;
  const inHelper = ["a", "b", "a", "b", "0", "count", "o.a"];
  const inMain = expression(
    ["x", "y", "1", "count", "o.a", "o.b", "next()", "(x++)", "p.v"],
    ["g", "h", "h"],
  );
  fc.assert(
    fc.property(
      expression(inHelper, []),
      expression(inHelper, ["g"]),
      fc.tuple(inMain, inMain, inMain),
      (g, h, [one, two, three]) => {
        compare(
          `const g = (a, b) => ${g}; const h = (a, b) => ${h}; function put(a, b) { cells[b & 3] = g(a, 1); }`,
          `const p = { get v() { return ++y; } }; log(h(${one}, ${two})); put(${three}, ${one}); log(x);`,
        );
      },
    ),
    { seed: 1, numRuns: 120 },
  );
});
