import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import fc from "fast-check";
import { float, labelOf, load, type Program, record, sealed, textOf } from "ozvm";
import { afterAll, beforeAll, expect, test } from "vitest";
import { root } from "../support/commands.ts";

let program: Program;
beforeAll(async () => {
  program = await load("declare fun {Id X} X end fun {Text X} {Value.toVirtualString X 9 9} end");
});
afterAll(() => program.close());

/** Tells apart all that the manual's table does: holes, order of keys, prototypes, labels and sharing. */
const exactly = (value) =>
  inspect(value, { showHidden: true, depth: null }) + (Array.isArray(value) ? new Set(value).size : "");

const manual = readFileSync(join(root, "docs/embedding.md"), "utf8");
const rows = manual
  .slice(manual.indexOf("| sent |"), manual.indexOf("Each row stands"))
  .split("\n")
  .filter((line) => line.startsWith("| `"))
  .map((line) => Array.from(line.matchAll(/`(.*?)`/g), ([, code]) => code.replaceAll("\\|", "|")));

const evaluate = (code) =>
  new Function("float", "record", "sealed", `return (${code})`)(float, record, sealed);

test("the manual has the table", () => expect(rows.length).toBeGreaterThan(10));

test.each(rows)("%s is %s in Oz, and comes back as %s", async (sent, seen, back, exact) => {
  expect(textOf(await program.call("Text", evaluate(sent)))).toBe(seen);
  expect(exactly(await program.call("Id", evaluate(sent)))).toBe(exactly(evaluate(back)));
  expect(exactly(evaluate(back))).not.toBe(exactly(evaluate(sent)));
  expect(exactly(await program.call("Id", evaluate(exact)))).toBe(exactly(evaluate(sent)));
});

const awkward = [
  "",
  "#",
  "|",
  "true",
  "unit",
  "object",
  "__proto__",
  "constructor",
  "length",
  "\ud800",
  "\0",
];
const numerals = ["0", "-0", "01", "-1", "1", "2", "1.5", "1e3", "4294967296", "9".repeat(30)];
const key = fc.oneof(
  fc.constantFrom(...awkward, ...numerals, "nil", "long ".repeat(100)),
  fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)) }),
);
const leaf = fc.oneof(
  key.filter((text) => text !== "nil"),
  fc.double().filter((number) => !Object.is(number, -0)),
  fc.maxSafeInteger(),
  fc.constantFrom(2 ** 30, -(2 ** 30) - 1, 2 ** 53, 1e21, 2n ** 53n, -(2n ** 53n), true, false, null),
  fc.bigInt().filter((number) => !Number.isSafeInteger(Number(number))),
  fc.uint8Array(),
  fc.constantFrom(new Map(), new Date(0), Symbol("s"), Math.max, Float64Array.of(1)),
  fc.constant(0).map(() => []),
);
/** A part is a leaf, or the number of any container, so there is sharing and there are cycles. */
const part = fc.oneof(fc.record({ leaf }), fc.record({ link: fc.nat() }));
const container = fc.record({
  label: fc.option(key.filter((text) => text !== "|")),
  entries: fc.uniqueArray(fc.tuple(key, part), { minLength: 1, maxLength: 5, selector: ([name]) => name }),
});

function graphOf(containers) {
  const made = containers.map(({ label, entries }) =>
    label === null ? [] : record(label, Object.fromEntries(entries)),
  );
  containers.forEach(({ label, entries }, index) => {
    entries.forEach(([name, { leaf, link }], at) => {
      made[index][label === null ? at : name] = link === undefined ? leaf : made[link % made.length];
    });
  });
  return made;
}

test("every other value comes back the same, with its sharing and cycles", () =>
  fc.assert(
    fc.asyncProperty(fc.array(container, { minLength: 1, maxLength: 5 }), async (containers) => {
      const sent = graphOf(containers);
      const back = await program.call("Id", sent);
      sent.forEach((original, index) => {
        const copy = back[index];
        expect([Array.isArray(copy), labelOf(copy)]).toEqual([Array.isArray(original), labelOf(original)]);
        expect(Object.keys(copy).sort()).toEqual(Object.keys(original).sort());
        for (const [name, field] of Object.entries(original)) {
          if (sent.includes(field)) expect(back.indexOf(copy[name])).toBe(sent.indexOf(field));
          else expect(copy[name]).toStrictEqual(field);
        }
      });
    }),
    { seed: 1, numRuns: 500 },
  ));

test("a sealed value comes back identical, and a wrapped number the same", () =>
  fc.assert(
    fc.asyncProperty(fc.anything({ withBigInt: true }), fc.double(), async (value, number) => {
      const back = await program.call("Id", [sealed(value), float(number)]);
      expect(back[0]).toBe(value);
      expect(back[1]).toBe(number);
    }),
    { seed: 1 },
  ));
