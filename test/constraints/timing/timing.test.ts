/** A constraint's answer is the exact one, whenever its operands become known, and whether or not they are aliased. */
import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { folderWith, ozvm } from "../../support/commands.ts";
import { Draw, scenario } from "./cases.ts";
import { infixForms, integerConstraints, type Meaning } from "./integers.ts";
import { setConstraints } from "./sets.ts";

const SEED = Number(process.env.SEED ?? 20_260_102);
const CALLS = Number(process.env.CALLS ?? 16);

/** What looks at variables, makes values or distributes. */
const NO_CONSTRAINT =
  /^F[DS]\.(reflect\.|watch\.|value\.|(var\.)?is$|(assign|choose|distribute|isIn|forAllIn|monitorIn|monitorOut|makeWeights)$)/;

const constraints = { ...integerConstraints, ...setConstraints };
const forms = Object.fromEntries(infixForms.map(({ meaning }, at) => [`infix.${at + 1}`, meaning]));
const draw = new Draw(SEED);

/** Tries for a call with the wanted answer, since one of the two is often rare. */
function callOf(meaning: Meaning, wanted: boolean): ReturnType<Meaning> {
  for (let tries = 1; ; tries++) {
    if (tries % 20 === 1) draw.changePool();
    const call = meaning(draw);
    if (call[1] === wanted || tries === 200) return call;
  }
}

const cases = Object.entries({ ...constraints, ...forms }).flatMap(([name, meaning]) =>
  Array.from({ length: name in forms ? CALLS / 4 : /sum/.test(name) ? 3 * CALLS : CALLS }).flatMap(
    (_, at) => {
      const [args, holds] = callOf(meaning, at % 2 === 0);
      return (["early", "late", "mixed", "mixed"] as const).map((timing) => ({
        name,
        line: scenario(name, args, timing, draw),
        expected: holds ? "holds" : "fails",
      }));
    },
  ),
);

let exported: string[];
let outcomes: string[];

beforeAll(async () => {
  const cwd = folderWith({
    "run.oz": readFileSync(new URL("run.oz", import.meta.url)),
    "Infix.oz": `\\switch -warnunused\nfunctor export Forms define Forms = forms(${infixForms.map(({ source }) => source).join("\n")}) end`,
  });
  const input = cases.map(({ line }) => line).join("\n");
  const { status, stdout, stderr } = await ozvm(["run.oz"], { cwd, input });
  const [names, ...lines] = stdout.trimEnd().split("\n");
  expect({ status, stderr }, cases[lines.length]?.line).toEqual({ status: 0, stderr: "" });
  [exported, outcomes] = [names.trim().split(" "), lines];
});

test("every constraint that FD, FS and Schedule export is tried", () => {
  expect(Object.keys(constraints).sort()).toEqual(
    exported.filter((name) => !NO_CONSTRAINT.test(name)).sort(),
  );
});

test("each is tried both where it holds and where it does not", () => {
  const tried = new Set(cases.map(({ name, expected }) => `${name} ${expected}`));
  const all = Object.keys({ ...constraints, ...forms }).flatMap((name) => [`${name} holds`, `${name} fails`]);
  expect(all.filter((each) => !tried.has(each) && !/^FS.*decl fails/.test(each))).toEqual([]);
});

test("each answer is the exact one", () => {
  const wrong = cases
    .map((each, at) => ({ ...each, got: outcomes[at] }))
    .filter(({ expected, got }) => got !== expected);
  const shortestOfEach = new Map(
    wrong.sort((one, other) => other.line.length - one.line.length).map((each) => [each.name, each]),
  );
  expect([...shortestOfEach.values()]).toEqual([]);
});
