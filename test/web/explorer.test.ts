import { describe, expect, test } from "vitest";
import { runOz } from "../support/commands.ts";
import { figuresIn, QUEENS } from "./support.ts";

const PAIRS = `declare
proc {Pairs Root} A B in
   Root = A#B
   A = choice 1 [] 2 [] 3 end
   B = choice 1 [] 2 end
   (A + B) mod 2 = 0
end
`;

describe.concurrent("the Explorer without a terminal", () => {
  test("prints the solutions and a summary", async () => {
    const { stdout, stderr } = await runOz(
      `${PAIRS}
      {ExploreAll Pairs}
      {ExploreOne Pairs}
      {ExploreBest Pairs proc {$ Old New} thread New.1 > Old.1 + 1 = true end end}
      {{New Explorer.'class' init} script(Pairs)}
      {ExploreAll proc {$ X} thread {Wait X} end end}
      {ExploreAll proc {$ _} fail end}
      declare Late
      thread {Delay 10} Late = 3 end
      {ExploreAll fun {$} choice Late + 1 [] 2 end end}`,
      ["--gc-stress"],
    );
    expect(stderr).toBe("");
    expect(stdout.trimEnd().split("\n")).toEqual([
      ...["1#1", "2#2", "3#1", "% 3 solutions; 10 nodes, 3 failures, depth 2"],
      ...["1#1", "% 1 solution; 3 nodes, 0 failures, depth 2"],
      ...["1#1", "3#1", "% 2 solutions, the last is best; 8 nodes, 3 failures, depth 2"],
      ...["1#1", "% 1 solution; 3 nodes, 0 failures, depth 2"],
      ...["_", "% 1 solution (1 stuck); 1 node, 0 failures, depth 0"],
      "% 0 solutions; 1 node, 1 failure, depth 0",
      ...["4", "2", "% 2 solutions; 3 nodes, 0 failures, depth 1"],
    ]);
  });

  test.for([
    ["All", "{Queens 7}"],
    ["One", "{Queens 8}"],
    ["Best", "{Queens 8} Further"],
  ])("Explore%s counts as --stats does for the engine, at any distance", async ([goal, args]) => {
    const runs = ["none", "3", "full"].map(
      (distance) => `{Explorer.object option(search search:${distance})} {Explore${goal} ${args}}`,
    );
    const [engine, explorer] = await Promise.all([
      runOz(`${QUEENS} {ForAll {Search${goal} ${args}} Show}`, ["--stats"]),
      runOz(QUEENS + runs.join("\n")),
    ]);
    const { nodes, failures, solutions, depth } = figuresIn(engine.stderr);
    const first = explorer.stdout.slice(0, explorer.stdout.length / runs.length);
    expect(explorer.stdout).toBe(first.repeat(runs.length));
    expect(first).toContain(`${engine.stdout}% ${solutions} solution`);
    expect(first).toContain(`; ${nodes} nodes, ${failures} failures, depth ${depth}\n`);
  });

  test("tells a node that raised from a failure, and then calls no solution best", async () => {
    const { stdout, stderr } = await runOz(`${PAIRS}
      {ExploreAll fun {$} choice 1 [] fail [] thread raise oops end end 2 end end}
      {ExploreBest Pairs proc {$ Old New} if Old.1 == 2 then raise order end else thread New.1 > Old.1 = true end end end}`);
    const summaries = stdout.match(/^%.*/gm);
    expect(summaries[0]).toBe(
      "% 1 solution, but 1 node raised an exception, so the search is incomplete; 4 nodes, 1 failure, depth 1",
    );
    expect(summaries[1]).toMatch(/^% 2 solutions, but 1 node raised an exception, so/);
    expect(stderr).toMatch(/oops.*order/s);
  });

  test("keeps few spaces on a deep branch", async () => {
    const source = `declare
      proc {Upto N Xs} if N == 0 then Xs = nil else choice Xs = _|{Upto N - 1} [] fail end end end
      {ExploreAll proc {$ Root} Xs in {Upto 2500 Xs} Root = {Length Xs} end}`;
    const { stdout } = await runOz(source, ["--max-memory", "24"]);
    expect(stdout).toBe("2500\n% 1 solution; 5001 nodes, 2500 failures, depth 2500\n");
  });

  test("names a wrong argument", async () => {
    const { stderr, status } = await runOz(`${PAIRS}
      declare {ExploreAll 3}
      declare {ExploreBest Pairs Pairs}
      declare {Explorer.object add(information Pairs)}
      declare {Explorer.object add(colour Pairs)}
      declare {Explorer.object option(search search:0)}
      declare {Explorer.object option(sound)}
      declare {ExploreAll proc {$ Open} Open + Open =: 4 end}`);
    expect(stderr).toContain("Open was never given a domain");
    expect(stderr.match(/expected .* as argument \d/g)).toEqual([
      "expected procedure/1 as argument 1",
      "expected procedure/2 as argument 2",
      "expected an action with 2 or 3 arguments as argument 1",
      "expected information, compare or statistics as argument 1",
      "expected a known option with a valid value, unlike search as argument 1",
      "expected options for search, drawing or postscript as argument 1",
    ]);
    expect(status).toBe(1);
  });
});
