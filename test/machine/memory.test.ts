import { expect, test } from "vitest";
import { runOz } from "../support/commands.ts";

const hoarding = (item: string) => `declare fun {Grow Xs I} {Grow ${item}|Xs I+1} end _ = {Grow nil 1}`;

const runaways = {
  atoms: hoarding("{VirtualString.toAtom 'one of ever so many atoms'#I}"),
  arities: hoarding("{MakeRecord r [I I+1]}"),
  "the characters of a long atom":
    "declare fun {Twice A} _ = {AtomToString A} {Twice {VirtualString.toAtom A#A}} end _ = {Twice ab}",
  "large integers": "declare fun {Grow Xs} {Grow Xs.1*3|Xs} end _ = {Grow [1]}",
  "nested guards": "declare proc {P} cond {P} then skip end end {P}",
  "nested searches": "declare fun {S} {SearchOne S} end {Show {S}}",
  "blocked threads": "declare X for _ in 1;1 do thread {Wait X} end end",
};

test.concurrent.each(Object.entries(runaways))("%s count toward the memory limit", async (_, source) => {
  const { status, stderr } = await runOz(source, ["--max-memory", "16M"]);
  expect(stderr).toContain("the limit of 16 MB");
  expect(status).toBe(1);
});

test("garbage does not, be it a stream or threads that nothing can wake", async () => {
  const source = `declare
    fun lazy {From N} N|{From N+1} end
    fun {Skip Xs N} if N == 0 then Xs.1 else thread {Wait _} end {Skip Xs.2 N-1} end end
    {Show {Skip {From 0} 1000000}}`;
  expect(await runOz(source, ["--max-memory", "16M"])).toEqual({
    status: 0,
    stdout: "1000000\n",
    stderr: "",
  });
});

test("an endless recursion through guards ends at a limit of its own", async () => {
  const { status, stderr } = await runOz(runaways["nested guards"]);
  expect(stderr).toContain("nested more than 100000 deep");
  expect(status).toBe(1);
});
