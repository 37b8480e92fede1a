import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Archive } from "../../tools/session/archive.ts";
import { instructionSet } from "../../vm/bytecode/instructions.ts";

test("the manual lists the instruction set as the table has it", () => {
  const page = readFileSync(new URL("../../docs/architecture.md", import.meta.url), "utf8");
  const rows = Object.entries(instructionSet).map(
    ([name, { effect }], opcode) => `| ${opcode} | \`${name}\` | ${effect} |`,
  );
  expect(page.match(/^\| \d+ \| `.*/gm)).toEqual(rows);
});

test("the manual lists the primitives of Boot", () => {
  const page = readFileSync(new URL("../../docs/interfaces.md", import.meta.url), "utf8");
  const cells = page.split("## Boot")[1].match(/^\| `[^|]*/gm);
  const listed = cells.flatMap((cell) => cell.match(/\w+/g));
  const library = new Archive(readFileSync(new URL("../../dist/library.bin", import.meta.url)));
  expect(listed.sort()).toEqual(library.describe("Boot").features.toSorted());
});
