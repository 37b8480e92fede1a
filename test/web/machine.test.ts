/** What the machine tells the page, through the real server. Garbage is collected often, since the host holds terms. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { Tree } from "../../tools/web/page/explorer/tree.ts";
import { folderWith, root } from "../support/commands.ts";
import { Client, QUEENS, startServer, textOf } from "./support.ts";

let address: string;
let client: Client;

beforeAll(async () => {
  ({ address } = await startServer(["--gc-stress"], folderWith()));
  client = await new Client(address).connect();
});

describe("the Browser", () => {
  test("follows variables, streams and domains, and needs nothing", async () => {
    await client.feed(`declare X S T D L = {ByNeed fun {$} {Show forced} 1 end}
      D :: 0#9 S = a|T {ForAll [f(X k:X) S D L] Browse}`);
    await client.shows("f(_ k:_)", "a|_", "_{0#9}", "_");
    await client.feed("X = 1#(2#3) T = b|_ D >: 4");
    await client.shows("f(1#(2#3) k:1#(2#3))", "a|b|_", "_{5#9}", "_");
    expect([...client.entries.values()].at(-1).role).toBe("lazy");
    expect(client.output).toBe("");
  });

  test("shows cycles", async () => {
    await client.feed(`declare A = f(A g(A)) B = 1|2|3|B C = 0|1|B Shared = g(1)
      {ForAll [A B C f(Shared Shared) (1|_)|_] Browse}`);
    await client.shows("R1=f(R1 g(R1))", "R1=1|2|3|R1", "0|1|R1=(1|2|3|R1)", "f(g(1) g(1))", "(1|_)|_");
  });

  test("folds what is long, deep or exponential, and unfolds it on request", async () => {
    await client.feed(`declare fun {Double N} if N == 0 then x else T = {Double N-1} in d(T T) end end
      {Browse {Double 80}} {Browse {List.number 1 1000 1}}`);
    const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1).join(" ");
    await client.shows(`[${numbers(100)} … 895 more 996 997 998 999 1000]`);
    const [[, huge], [entry, list]] = [...client.entries].slice(-2);
    expect(textOf(huge)).toMatch(/^(d\(){8,12}d\(…\)/);
    await client.send({ type: "unfold", entry, path: list.parts[100].path });
    await client.shows(`[${numbers(400)} … 595 more 996 997 998 999 1000]`);
  });
});

test("the Browser follows a long stream to its end, or into a cycle", async () => {
  await client.feed(`declare T U V fun {Upto From To Rest} {Append {List.number From To 1} Rest} end
    S = {Upto 1 20000 T} R = {Upto 1 20000 V} {Browse S} {Browse R}`);
  const endsLike = (...ends) =>
    client.until(() =>
      expect(client.shown().slice(-2)).toEqual(ends.map((end) => expect.stringMatching(end))),
    );
  await endsLike(/100\|… 19895 more\|19996\|.*\|20000\|_$/, /20000\|_$/);
  await client.feed("T = {Upto 20001 20002 U} V = R");
  await endsLike(
    /100\|… 19897 more\|19998\|19999\|20000\|20001\|20002\|_$/,
    /^R1=.*19895 more.*\|20000\|R1$/,
  );
  await client.feed("U = nil");
  await endsLike(/^\[1 2 .* 20001 20002\]$/, /R1$/);
});

describe("threads", () => {
  const blocked = () =>
    client
      .last("threads")
      .blocked.map(({ place, awaited, procedure, count }) =>
        [place.replace(/.*@\d+:/, ""), awaited, procedure, count].join(" "),
      );

  test("each blocked one is listed, even if nothing can wake it", async () => {
    await client.feed(`declare Gate proc {Pass} {Wait Gate} end
for _ in 1..3 do thread {Pass} end end
local Lost in thread {Show Lost + 1} end end {System.gcDo}`);
    await client.until(() => expect(blocked()).toEqual(["1:26 Gate Pass 3", "3:33 Lost  1"]));
    await client.feed("Gate = open");
    await client.until(() => expect(blocked()).toEqual(["3:33 Lost  1"]));
  });

  test("Stop ends loops of every kind, and keeps the declarations", async () => {
    await client.feed(`declare Kept = kept
      proc {Stubborn} try for do skip end catch _ then skip end {Stubborn} end
      thread {Stubborn} end
      thread for do {Delay 1} end end
      thread _ = {SearchOne proc {$ _} {Stubborn} end} end
      {Browse looping}`);
    await client.shows("looping");
    await client.answer({ type: "stop" }, "stopped");
    await client.feed("Kept");
    await client.shows("kept");
    await client.until(() => expect(client.last("activity").activity).toBe("idle"));
  });
});

describe("the Explorer", () => {
  const ask = (request) => client.send({ type: "explorer", request });

  function treeOf({ updates } = client) {
    const tree = new Tree();
    const since = updates.slice(updates.findLastIndex(({ type }) => type === "start"));
    for (const update of since) if (update.type === "nodes") tree.add(update.nodes);
    return tree;
  }

  const hasCounts = (counts) =>
    client.until(() => {
      expect(treeOf().counts).toMatchObject(counts);
      expect(client.last("progress").isSearching).toBe(false);
    });

  async function rootOf(node) {
    const request = { type: "look", node, ticket: node, unfolded: [] };
    return textOf((await client.answer({ type: "explorer", request }, "root")).outline);
  }

  test("explores in any order, and recomputes any node", async () => {
    await client.feed(
      `${QUEENS} {Explorer.object option(search search:full)} {Explorer.object script({Queens 6})}`,
    );
    await hasCounts({ choice: 1, unexplored: 2 });
    await ask({ type: "explore", goal: "next", node: 2 });
    await hasCounts({ solved: 1 });
    expect(treeOf().kinds[1]).toBe("unexplored");
    await ask({ type: "explore", goal: "all", node: 0 });
    await hasCounts({ solved: 4, unexplored: 0 });
    expect(await rootOf(1)).toBe("[1 _{3#6} _{2 4#6} _{2#3 5#6} _{2#4 6} _{2#5}]");
    expect(await rootOf(treeOf().solutions[3])).toBe("[5 3 1 6 4 2]");
    const other = await new Client(address).connect();
    await other.until(() => expect(treeOf(other).kinds).toEqual(treeOf().kinds));
  });

  test("runs the program's actions, and clears up after them", async () => {
    await client.feed(`{Explorer.object script(fun {$} choice a [] fail [] b end end)}
      {Explorer.object add(information proc {$ I X Clear} {Browse I#X} Clear = proc {$} {Browse cleared} end end label:"One")}
      {Explorer.object add(compare proc {$ I S J T} {Browse I#{Space.merge S}#J#{Space.ask T}} end type:space label:two)}
      {Explorer.object add(statistics proc {$ _ Figures} {Browse Figures} end label:three)}`);
    await client.until(() => expect(client.last("settings").actions.at(5)?.label).toBe("three"));
    await hasCounts({ unexplored: 3 });
    await ask({ type: "explore", goal: "all", node: 0 });
    await hasCounts({ solved: 2, failed: 1 });
    const act = (action, ...nodes) =>
      ask({ type: "act", action, targets: nodes.map((node) => ({ node, number: node + 10 })) });
    await act(3, 3);
    await client.shows("13#b");
    await act(4, 1, 0);
    await client.shows("11#a#10#alternatives(3)");
    await act(5, 0);
    await client.shows("stat(b:0 c:1 depth:2 f:1 s:2 shape:c([s f s]) start:1)");
    await ask({ type: "reset" });
    await client.shows("cleared");
    await hasCounts({ choice: 1, solved: 0, unexplored: 3 });
  });

  test("a suspended node changes when its space is stable, and looking binds nothing outside", async () => {
    await client.feed(
      "declare In Out {Browse Out} {ExploreAll fun {$} choice In + 1 [] Out = 5 Out end end}",
    );
    await client.until(() => expect(treeOf().counts.suspended).toBe(1));
    await ask({ type: "halt" });
    await client.feed("In = 1");
    await hasCounts({ suspended: 0, solved: 1, unexplored: 1 });
    await ask({ type: "explore", goal: "step", node: 2 });
    await client.until(() => expect(treeOf().counts.suspended).toBe(1));
    expect(await rootOf(2)).toBe("5");
    await client.shows("_");
  });

  test("Stop takes back a suspended node whose space has begun to loop", async () => {
    await client.feed("declare Go {ExploreAll fun {$} choice {Wait Go} for do skip end a [] b end end}");
    await client.until(() => expect(treeOf().counts.suspended).toBe(1));
    await ask({ type: "halt" });
    await client.feed("Go = unit {Browse bound}");
    await client.shows("bound");
    await client.answer({ type: "stop" }, "stopped");
    await hasCounts({ suspended: 0, unexplored: 2 });
  });

  test("Halt ends a script that loops, and Stop leaves the Explorer usable", async () => {
    await client.feed("{Explorer.object script(fun {$} choice for do skip end a [] b end end)}");
    await hasCounts({ solved: 0, suspended: 0, unexplored: 2 });
    for (const request of [{ type: "explorer", request: { type: "halt" } }, { type: "stop" }]) {
      await ask({ type: "explore", goal: "step", node: 1 });
      await client.until(() => expect(client.last("activity").activity).toBe("running"));
      await client.send(request);
      await client.until(() => expect(client.last("activity").activity).toBe("idle"));
    }
    await ask({ type: "explore", goal: "step", node: 2 });
    await hasCounts({ solved: 1, unexplored: 1 });
  });
});

test("a program that exits is followed by a new top level", async () => {
  const { reason } = await client.answer({ type: "feed", feed: 0, text: "{Application.exit 3}" }, "ended");
  expect(reason).toContain("status 3");
  await client.feed("{Show Kept}");
  await client.until(() => expect(client.output).toMatch(/:1:7: error: .*Kept/));
});

test("every example runs without an error", async () => {
  const examples = join(root, "tools/web/examples");
  client.output = "";
  client.entries.clear();
  for (const name of readdirSync(examples)) {
    await client.feed(`${readFileSync(join(examples, name), "utf8")}\ndeclare {Show '${name}'}`);
    await client.until(() => expect(client.output).toMatch(new RegExp(`${name}'|error`)));
  }
  expect(client.output).not.toMatch(/error|warning/);
  expect([...client.entries.values()].map(textOf)).toEqual(
    expect.arrayContaining(["guest(letters:7 name:dorothy)", "farm(goats:7 hens:23)", "autumn"]),
  );
});
