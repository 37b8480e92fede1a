import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ozvm, root, runOz } from "../support/commands.ts";

const read = (name) => readFileSync(join(root, "docs", name), "utf8");
const examplesIn = (page) => Array.from(read(page).matchAll(/```oz\n(.*?)```/gs), ([, source]) => source);
const isProgram = (source) => source.startsWith("declare");

test("the examples of scheduling and global constraints print what they say", async () => {
  const program = ["scheduling.md", "global-constraints.md"].flatMap(examplesIn).filter(isProgram).join("");
  const lines = Array.from(program.matchAll(/%= (.*)/g), ([, line]) => `${line}\n`);
  expect(lines.length).toBeGreaterThan(4);
  expect(await runOz(program)).toEqual({ status: 0, stdout: lines.join(""), stderr: "" });
});

test("the page on scheduling quotes the job shop and its plan", async () => {
  const { status, stdout } = await ozvm([join(root, "docs/examples/workshop.oz")]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^21 hours\n/);
  expect(read("scheduling.md")).toContain(`workshop.oz\n${stdout}\`\`\``);
  expect(read("examples/workshop.oz")).toContain(
    examplesIn("scheduling.md").find((source) => !isProgram(source)),
  );
});

test("the reference names all of Schedule", async () => {
  const names = (await runOz("{ForAll {Arity Schedule} Show}")).stdout.trim().split("\n");
  expect(names).toHaveLength(13);
  expect(names.filter((name) => !new RegExp(`[.\`]${name}\\b`).test(read("scheduling.md")))).toEqual([]);
});
