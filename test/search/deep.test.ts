/** The engines that take no distance, on trees whose clones do not fit in memory. */
import { expect, test } from "vitest";
import { runOz } from "../support/commands.ts";

/**
 * A path of `Depth` choices under a store of 100 KB. Solutions branch off it at a few levels, and below its end
 * is a bush with failures. Some choices have three alternatives, and in some the first fails.
 */
const script = (depth: number) => `declare
Depth = ${depth}
proc {Script Root}
   Bits = {FD.list Depth 0#1}
   Bush = {FD.list 4 1#4}
   Score = {FD.int 0#100000}
   proc {Descend Rest Level}
      case Rest of nil then
         {FD.distinct Bush}
         {FD.sumC [1 5 11 3] Bush '=:' Score}
         {FD.distribute ff Bush}
      [] Bit|Below then
         proc {Leave Gain} Score = (Level * 7919) mod 60 + Gain  Bush = [1 1 1 1]  Bit = 1 end
      in
         if Level mod 97 == 0 then choice Bit = 0 {Descend Below Level+1} [] {Leave 0} [] {Leave 9} end
         elseif Level mod 89 == 0 then choice {Leave 3} [] Bit = 0 {Descend Below Level+1} [] {Leave 20} end
         elseif Level mod 7 == 0 then choice fail [] Bit = 0 {Descend Below Level+1} end
         else choice Bit = 0 {Descend Below Level+1} [] fail end
         end
      end
   end
in
   _ = {FD.list 1500 0#9}
   Root = Score#Bush
   {Descend Bits 1}
end
proc {Higher Old New} New.1 >: Old.1 end
fun {Drain E} case {E next($)} of [X] then X|{Drain E} [] nil then nil end end
proc {Report Solutions} {System.showInfo {Value.toVirtualString Solutions 1000 1000}} end
`;

test.concurrent("they find what an engine with a distance finds, in the same order", async () => {
  const { status, stdout, stderr } = await runOz(
    `${script(900)}
    {Report {Search.all Script adaptive(40) _}}
    {Report {SearchAll Script}}
    {Report {Map {Search.lazy Script} fun {$ X} X end}}
    {Report {Drain {New Search.object script(Script)}}}
    {Report {Search.one.depth Script 40 _}}
    {Report {SearchOne Script}}
    {Report {Drain {New Search.object script(Script Higher rcd:adaptive(40))}}}
    {Report {Drain {New Search.object script(Script Higher)}}}
    {Report {SearchBest Script Higher}}`,
    ["--max-memory", "64"],
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const [all, base, lazy, object, first, one, better, betterToo, best] = stdout.split("\n");
  expect(all.match(/#/g)).toHaveLength(24 + 2 * 9 + 2 * 10);
  expect([base, lazy, object]).toEqual([all, all, all]);
  expect(one).toBe(first);
  expect(betterToo).toBe(better);
  expect(better.endsWith(` ${best.slice(1)}`), better).toBe(true);
});

test.concurrent("a clone at each level would not have fitted", async () => {
  const { stderr } = await runOz(`${script(900)} _ = {Search.all Script 1 _}`, ["--max-memory", "64"]);
  expect(stderr).toContain("memory");
});

test.concurrent("a native distributor goes 10,000 levels down", async () => {
  const source = `declare
    proc {Script Root}
       Root = {FD.list 10000 0#9}
       for X in Root Y in Root.2 do X \\=: Y end
       {FD.distribute naive Root}
    end
    {Show {List.take {SearchOne Script}.1 4}}
    {Show {List.last {Nth {Search.lazy Script} 3}}}
    {Show {List.last {SearchBest Script proc {$ Old New} {List.last New} >: {List.last Old} end}.1}}`;
  const outcome = await runOz(source, ["--max-memory", "128"]);
  expect(outcome).toEqual({ status: 0, stdout: "[0 1 0 1]\n3\n9\n", stderr: "" });
});

test.concurrent("a script that does not repeat itself is not recomputed while its clones fit", async () => {
  const source = `declare
    Stream
    Log = {NewPort Stream}
    proc {Down N} if N > 0 then {Send Log N} choice {Down N-1} [] fail end end end
    _ = {SearchAll proc {$ _} _ = {FD.list 10000 0#9} {Down 400} end}
    _ = {SearchAll proc {$ _} {Down 20000} end}
    {Send Log done}
    {Show {Length {List.takeWhile Stream IsInt}}}`;
  expect(await runOz(source)).toEqual({ status: 0, stdout: "20400\n", stderr: "" });
});
