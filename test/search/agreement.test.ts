/** Every engine against every other and against brute force, on random problems, at each distance. */
import { expect, test } from "vitest";
import { runOz } from "../support/commands.ts";
import { randomProblems } from "./problems.ts";

const SEED = Number(process.env.SEED ?? 20_260_101);
const DISTANCES = ["1", "3", "100", "0", "adaptive(3)", "adaptive(100)", "auto"];

/** For each thing that engines promise, the calls that must keep the promise. */
const engines = {
  all: [
    "{SearchAll Script}",
    "{Search.lazy Script}",
    "{Search.all Script R _}",
    "{Drain {New Search.object script(Script rcd:R)}}",
  ],
  first: ["{SearchOne Script}", "{Search.one.depth Script R _}", "{Search.one.bound Script 100 R _}"],
  any: ["{Search.one.iter Script R _}", "{Search.one.lds Script 100 _}"],
  branchAndBound: [
    "{SearchBest Script Order}",
    "{Search.best.bab Script Order R _}",
    "{{New Search.object script(Script Order rcd:R)} last($)}",
  ],
  optimal: ["{Search.best.restart Script Order R _}", "{Search.one.bestFirst Script Cost R _}"],
};

const calls = Object.entries(engines).flatMap(([promise, texts]) =>
  texts.flatMap((text) =>
    (/\bR\b/.test(text) ? DISTANCES : [""]).map((distance) => ({
      promise,
      text: text.replace(/\bR\b/, distance),
    })),
  ),
);

const prelude = `
declare
fun {Drain E} case {E next($)} of [X] then X|{Drain E} [] nil then nil end end
proc {Report Solutions} {System.showInfo {FoldR Solutions fun {$ [A B C D] Rest} A#B#C#D#" "#Rest end ""}} end
proc {Try Script Order Cost} ${calls.map(({ text }) => `{Report ${text}}`).join("\n")} end
`;

test.concurrent.each([
  { flags: [], seed: SEED, count: Number(process.env.PROBLEMS ?? 14) },
  { flags: ["--gc-stress"], seed: SEED + 1, count: 2 },
])(
  "the engines agree, with flags $flags",
  async ({ flags, seed, count }) => {
    const problems = randomProblems(seed, count);
    const program = problems.map(({ text }) => `local ${text} in {Try Script Order Cost} end`).join("\n");
    const { status, stdout, stderr } = await runOz(prelude + program, flags, { timeout: 280_000 });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    const lines = stdout.split("\n");
    expect(lines.length).toBe(count * calls.length + 1);
    for (const { text, solutions, costOf } of problems) {
      const found = lines.splice(0, calls.length).map((line) => line.split(" ").filter(Boolean));
      const expected = solutions.map((values) => values.join("")).sort();
      const least = solutions.length === 0 ? [] : [Math.min(...solutions.map(costOf))];
      calls.forEach(({ promise, text: call }, at) => {
        const about = `${call} on ${text}`;
        const answer = found[at];
        if (promise === "all") expect([...answer].sort(), about).toEqual(expected);
        else expect(answer.filter((each) => expected.includes(each)).length, about).toBe(least.length);
        if (promise === "first") expect(answer, about).toEqual(found[0].slice(0, 1));
        if (promise === "all" || promise === "branchAndBound")
          expect(answer, about).toEqual(found[calls.findIndex((other) => other.promise === promise)]);
        if (promise === "branchAndBound" || promise === "optimal")
          expect(
            answer.map((each) => costOf([...each].map(Number))),
            about,
          ).toEqual(least);
      });
    }
  },
  300_000,
);
