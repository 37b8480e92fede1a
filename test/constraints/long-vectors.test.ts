/** Constraints on long vectors, for which many propagators have methods of their own. */
import { expect, test } from "vitest";
import { runOz } from "../support/commands.ts";

const PRELUDE = `declare
fun {Each N F} {Map {List.number 1 N 1} F} end
fun {Same N X} {Each N fun {$ _} X end} end
fun {From N Low} {List.number Low Low+N-1 1} end
fun {Sets Specs} {Map Specs FS.var.upperBound} end
fun {Apart N} {Each N fun {$ I} {FS.value.singl 10 + 3*I} end} end
`;

/** Each constrains the four variables `Xs` or sets `Ms` in one way, however many others, `N`, stand by. */
const PADDED = {
  distinct: "{FD.distinct {Append Xs 2|{From N 6}}}",
  distinctOffset: "{FD.distinctOffset {Append Xs {Same N+2 0}} 1|0|~1|0|2|4|{From N 7}}",
  distinctD:
    "{FD.distinctD {Append Xs {Append {FD.list 2 [2 70]} {Each N fun {$ I} {FD.int 2*I+80#2*I+81} end}}}}",
  cardinality: "{FD.cardinality {Append Xs {Same N 5}} [1 2 5] [1 {FD.int 1#2} {FD.int N+1#N+2}]}",
  element: "{FD.element {FD.int 1#N+2} Xs.1|{FD.int [1 5]}|{FD.list N [7 9]} Xs.2.1}",
  inverse: "{FD.inverse {Append Xs {From N 5}} {FD.int 2#4}|{MakeList N+3}}",
  lex: "[A B C D] = Xs in {FD.lex {Append {Same N 1} [A B]} '<:' {Append {Same N 1} [C D]}}",
  distinct2:
    "{FD.distinct2 {Append Xs {From N 6}} {Same N+4 2} 0|0|1|1|{Each N fun {$ I} 2*I end} {Same N+4 1}}",
  serializedDisj:
    "{Schedule.serializedDisj [{From N+5 1}] {List.toTuple s {Append Xs {From N+1 6}}} {List.toTuple d 2|{Same N+4 1}}}",
  unionN: "{FS.unionN Ms.1|{Append {Apart N} Ms.2} {FS.unionN {FS.value.make 1#2}|{Apart N}}}",
  partition: "{FS.partition Ms.1|{Append {Apart N} Ms.2} {FS.unionN {FS.value.make 1#2}|{Apart N}}}",
  disjointN: "{FS.disjointN Ms.1|{Append {Apart N} Ms.2}}",
  distinctN: "{FS.distinctN Ms.1|{Append {Apart N} Ms.2}}",
};

test("others that stand by change neither the solutions nor their order", async () => {
  const calls = Object.values(PADDED).map((post) => {
    const [declare, distribute] = post.includes("Ms")
      ? ["Ms = {Sets [1#2 1#2 1#2 2]} in R = Ms", "{FS.distribute naive R}"]
      : ["Xs = {FD.list 4 1#5} in R = Xs", "{FD.distribute naive R}"];
    return `for N in [2 600] do
       {System.showInfo {Value.toVirtualString {SearchAll proc {$ R} ${declare} local ${post.includes(" in ") ? post : `skip in ${post}`} end ${distribute} end} 9 999}}
    end`;
  });
  const { status, stdout, stderr } = await runOz(PRELUDE + calls.join("\n"));
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const lines = stdout.split("\n");
  for (const [at, name] of Object.keys(PADDED).entries()) {
    expect(lines[2 * at], name).toMatch(/^\[\[.*\] \[/);
    expect(lines[2 * at + 1], name).toBe(lines[2 * at]);
  }
});

test("a product of 200,000 factors is exact", async () => {
  const source = `${PRELUDE}
    {Show {SearchOne proc {$ Xs} Xs = {FD.list 200000 1#2} {FD.sumCN [1] [Xs] '=:' 1} end} == [{Same 200000 1}]}
    {Show {SearchOne proc {$ X} X :: 0#99 {FD.sumCN [1 ~7] [X|{Same 199999 3} {Same 200000 3}] '=:' 0} end}}`;
  expect(await runOz(source)).toEqual({ status: 0, stdout: "true\n[21]\n", stderr: "" });
});

test("what would take memory for each pair is put off, or refused", async () => {
  const source = `${PRELUDE}
    Next = {MakeList 10000}
    {FD.circuit Next}
    {Show Next.1}
    try {FD.distinct2 {FD.list 4000 0#99} {Same 4000 1} {FD.list 4000 0#99} {Same 4000 1}}
    catch error(fd(Kind ...) ...) then {Show Kind}
    end`;
  expect(await runOz(source)).toEqual({ status: 0, stdout: "_{2#10000}\nlimit\n", stderr: "" });
});
