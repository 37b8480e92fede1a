/** Runs every `.oz` file under `test/` in every mode, but for the inputs of other tests. See `support/expectations.ts`. */
import { readdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { folderWith, modes, type Outcome, ozc, ozvm, root } from "./support/commands.ts";
import { type Expectations, expectationsOf, whyUnused } from "./support/expectations.ts";

const testFolder = join(root, "test");
const names = readdirSync(testFolder, { recursive: true }) as string[];
const programs = names.filter((name) => name.endsWith(".oz"));

test("every .out file has its program", () => {
  const orphans = names.filter(
    (name) => name.endsWith(".out") && !programs.includes(name.replace(/out$/, "oz")),
  );
  expect(orphans).toEqual([]);
});

test.each([
  ["{Show 1} % expected: 1", "it has neither"],
  ["% input of: gone.oz", "no such other file"],
  ["% input of: a.oz", "no such other file"],
  ["% input of: b.oz", "b.oz does not name a.oz"],
])("a file with only `%s` is refused", (text, reason) => {
  const file = join(folderWith({ "a.oz": text, "b.oz": "skip" }), "a.oz");
  expect(expectationsOf(file)).toBeUndefined();
  expect(whyUnused(file)).toContain(reason);
});

function check({ status, stdout, stderr }: Outcome, expected: Expectations, source: string) {
  if (expected.errors.length === 0) {
    expect({ status, stderr, stdout }).toEqual({ status: 0, stderr: "", stdout: expected.stdout });
    return;
  }
  for (const { line, text } of expected.errors) {
    expect(stderr).toContain(text);
    expect(stderr).toContain(`${basename(source)}:${line}:`);
  }
  expect(stderr).not.toContain("internal error");
  expect({ status, stdout }).toEqual({ status: 1, stdout: expected.stdout });
}

for (const name of programs.sort()) {
  const source = join(testFolder, name);
  const expected = expectationsOf(source);
  if (!expected) {
    test(`${name} expects nothing, so it is the input of another file`, () =>
      expect(whyUnused(source)).toBeUndefined());
    continue;
  }

  describe.concurrent(name.replaceAll("\\", "/"), () => {
    // Beside the source, so that it finds the same imports.
    const bytecode = join(dirname(source), `.${basename(source, ".oz")}.${process.pid}.ozb`);
    let compiling: Promise<Outcome> | undefined;
    afterAll(() => rmSync(bytecode, { force: true }));

    test.each(Object.entries(modes))("%s", async (_, flags) => {
      compiling ??= ozc(["--quiet", source, "-o", bytecode]);
      const compiled = await compiling;
      const outcome =
        compiled.status === 0 ? await ozvm([...flags, bytecode], { cwd: folderWith() }) : compiled;
      check(outcome, expected, source);
    });

    if (dirname(name) === "cases") {
      test("from source", async () => check(await ozvm([source], { cwd: folderWith() }), expected, source));
    }
  });
}
