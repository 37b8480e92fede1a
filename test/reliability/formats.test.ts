/**
 * A file that a release wrote must run in every later one. `formats/` has a folder for each version of the format
 * and for each release, with the files that it wrote and their sources: never compile or save them again. Add more.
 */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PICKLE_VERSION } from "../../stdlib/system/pickle/envelope.ts";
import * as Pickle from "../../stdlib/system/pickle/format.ts";
import { builtInNames, FORMAT_VERSION, procedureKinds, unitKinds } from "../../vm/bytecode/format.ts";
import { mnemonics } from "../../vm/bytecode/instructions.ts";
import { readProgram } from "../../vm/bytecode/reader.ts";
import { CAPTURE, CONSTANT, HOLE, ITSELF, operandKind, REGISTER, SPECIAL } from "../../vm/bytecode/unit.ts";
import { folderWith, modes, ozvm, root } from "../support/commands.ts";
import { contentsOfPickle } from "../support/pickles.ts";

const formats = join(root, "test/reliability/formats");

/** What a release wrote, without the sources, so that nothing can be compiled in its place. */
function written(folder: string): Record<string, Buffer> {
  const names = readdirSync(join(formats, folder)).filter((name) => /\.oz[bfp]$/.test(name));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(formats, folder, name))]));
}

const folders = readdirSync(formats);

test("each version of the two formats has files", () => {
  const files = folders.flatMap((folder) => Object.values(written(folder)));
  for (const [letter, current] of Object.entries({ B: FORMAT_VERSION, P: PICKLE_VERSION })) {
    const magic = Buffer.from(`\x89OZ${letter}`, "latin1");
    const versions = files.flatMap((file) =>
      file.includes(magic) ? file.readUInt32LE(file.indexOf(magic) + 4) : [],
    );
    expect(new Set(versions)).toEqual(new Set(Array.from({ length: current }, (_, at) => at + 1)));
  }
});

for (const folder of folders) {
  const files = written(folder);
  for (const output of readdirSync(join(formats, folder)).filter((name) => name.endsWith(".txt"))) {
    const name = Object.keys(files).find((each) => each.replace(/oz[bf]$/, "txt") === output);
    test.concurrent.each(Object.entries(modes))(`${folder}/${name} runs: %s`, async (_, flags) => {
      const stdout = readFileSync(join(formats, folder, output), "utf8");
      expect(await ozvm([...flags, name], { cwd: folderWith(files) })).toEqual({
        status: 0,
        stdout,
        stderr: "",
      });
    });
  }
}

test("a message has the files, positions and names that 0.1.0 stored", async () => {
  const { status, stderr } = await ozvm(["place.ozb"], { cwd: folderWith(written("0.1.0")) });
  expect(status).toBe(1);
  expect(stderr).toMatch(/waits\.oz:3:10: .*Missing.*\bSum\b.*place\.oz:4:7/s);
});

describe("the files of 0.1.0 have all that it could write", () => {
  const files = written("0.1.0");
  const { unit, linked } = readProgram(files["code.ozb"]);
  const pickles = ["values.ozp", "compressed.ozp", "cells.ozp"].map((name) => contentsOfPickle(files[name]));
  const inPickles = (part: string) => new Set(pickles.flatMap((pickle) => pickle[part]));

  test("every instruction and operand", () => {
    const code = unit.procedures.flatMap((procedure) => procedure.code);
    const released = mnemonics.slice(0, mnemonics.indexOf("getRecord") + 1);
    expect(released).toHaveLength(46);
    expect(new Set(code.map(({ op }) => op))).toEqual(new Set(released));
    const operands = code.flatMap(({ sources }) => sources);
    expect(
      new Set(operands.map((each) => (operandKind(each) === SPECIAL ? each : operandKind(each)))),
    ).toEqual(new Set([REGISTER, CONSTANT, CAPTURE, ITSELF, HOLE]));
  });

  test("every kind of constant", () => {
    const kindOf = ({ kind, value }) =>
      kind === "name" ? value : kind === "int" && BigInt.asIntN(31, value) !== value ? "large int" : kind;
    expect(new Set(unit.constants.map(kindOf))).toEqual(
      new Set(["int", "large int", "float", "atom", "record", "list", "global", ...builtInNames.slice(0, 3)]),
    );
  });

  test("every kind of file, unit and procedure", () => {
    expect(files["code.ozb"].toString("latin1", 0, 2)).toBe("#!");
    expect(linked.size).toBe(1);
    const units = [unit, readProgram(files["load.ozb"]).unit, ...pickles[0].units.map((each) => each.unit)];
    expect(new Set(units.map(({ kind }) => kind))).toEqual(new Set(unitKinds.slice(0, 3)));
    expect(new Set(unit.procedures.map(({ kind }) => kind))).toEqual(new Set(procedureKinds.slice(0, 2)));
  });

  test("every kind of pickled value", () => {
    const tags = new Map(Object.entries(Pickle));
    const named = (names: string) => new Set(names.split(" ").map((name) => tags.get(name)));
    expect(inPickles("references")).toEqual(named("TO_NODE TO_INTEGER TO_CONSTANT TO_NAME"));
    expect(inPickles("constants")).toEqual(named("ATOM INTEGER FLOAT BUILT_IN_NAME LIBRARY_VALUE FOREIGN"));
    expect(inPickles("nodes")).toEqual(named("CONS RECORD PROCEDURE CHUNK CLASS CELL"));
    expect(inPickles("builtInNames")).toEqual(new Set([0, 1, 2, 3]));
    expect(inPickles("foreign")).toEqual(new Set(["byteString", "bitString", "fset"]));
    expect(new Set(pickles[0].units.map(({ isLibrary }) => isLibrary))).toEqual(new Set([true, false]));
  });
});
