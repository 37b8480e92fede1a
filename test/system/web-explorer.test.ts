import { describe, expect, test } from "vitest";
import { commandPath, folderWith } from "../support/commands.ts";
import { inTerminal } from "../support/terminal.ts";
import { PATIENCE, QUEENS, startWithAddress } from "../web/support.ts";
import { Visitor, WAYS } from "./chromium.ts";

const isSearching = (visitor: Visitor) =>
  expect.poll(() => visitor.page.getAttribute("#explorer", "aria-busy"), PATIENCE);

describe.for(WAYS)("the Explorer in $name", ({ visit }) => {
  test("counts right however often it is stopped or halted", async () => {
    const visitor = await visit();
    await visitor.feed(`${QUEENS} {ExploreAll {Queens 12}}`);
    for (const button of ["#stop", "#halt", "#stop", "#stop", "#halt", "#stop"]) {
      await isSearching(visitor).toBe("true");
      await visitor.page.click(button);
      await isSearching(visitor).toBe("false");
      await visitor.page.focus("#tree");
      await visitor.press("t", "a");
    }
    await visitor.figures().toMatchObject({ nodes: 232_163, solutions: 14_200 });
    await visitor.texts('[data-figure="unexplored"]').toEqual([]);
  });

  test("pauses on an endless branch, and goes on when asked", async () => {
    const visitor = await visit();
    await visitor.feed(`declare
      proc {App Xs Ys Zs} choice Xs = nil Ys = Zs [] X Xr Zr in Xs = X|Xr Zs = X|Zr {App Xr Ys Zr} end end
      {ExploreAll proc {$ Root} Xs Ys Zs in Root = Xs#Ys#Zs {App Xs Ys Zs} end}`);
    await visitor.text("#explorer-note").toContain("this branch may be endless");
    await visitor.page.click("#explore-next");
    await visitor.text("#explorer-note").toBe("");
    await visitor.text("#node-details h3").toContain("Solved");
    await visitor.text("#transcript").toBe("");
  });

  test("pauses before memory is full", async () => {
    const visitor = await visit();
    await visitor.feed(`declare Kept = kept {Explorer.object option(search search:none information:none)}
      {ExploreAll proc {$ Root} Root = {NewArray 1 500000 0} for _ in 1..30 do choice skip [] skip end end end}`);
    await visitor.text("#explorer-note").toContain("memory is nearly full");
    await visitor.feed("Kept");
    await visitor.texts("#entries li").toEqual(["kept"]);
    await visitor.text("#transcript").toBe("");
  });
});

describe("the Explorer", () => {
  const { visit } = WAYS[1];

  test("takes Esc and the arrows after a click on its toolbar, or with a button in focus", async () => {
    const visitor = await visit();
    await visitor.feed("{Explorer.object script(fun {$} choice for do skip end a [] b end end)}");
    await visitor.figures().toMatchObject({ nodes: 1 });
    for (const start of [
      () => visitor.page.click("#explore-all"),
      () => visitor.page.press("#explore-all", "Enter"),
    ]) {
      await start();
      await isSearching(visitor).toBe("true");
      await visitor.press("Escape");
      await isSearching(visitor).toBe("false");
      await visitor.press("ArrowDown", "ArrowRight");
      await visitor.text("#node-details h3").toContain("alternative 2 of 2");
      await visitor.press("ArrowUp");
      await visitor.text("#node-details h3").toBe("Choice depth 0");
    }
  });

  test("marks the best solution, and says whether that is proved", async () => {
    const visitor = await visit();
    await visitor.feed(`${QUEENS} {Explorer.object one({Queens 8} Further)}`);
    await visitor.text("#verdict").toBe("branch and bound: best so far");
    await visitor.text("#node-details h3").toMatch(/^Solved the best so far ·/);
    await visitor.page.focus("#tree");
    await visitor.press("t", "a");
    await visitor.text("#verdict").toBe("branch and bound: proved best");
    await visitor.press("t", "]");
    await visitor.text("#node-details h3").toMatch(/^Solved depth/);
    await visitor.press("o");
    await visitor.text("#node-details h3").toMatch(/^Solved the best ·/);
  });

  test("shows a node that raised as such, with its place, also if the order raised", async () => {
    const visitor = await visit();
    await visitor.feed("{ExploreAll fun {$} choice fail\n[] 1 + {Label a} end end}");
    await visitor.text('[data-figure="raised"]').toBe("1 raised");
    await visitor.figures().toMatchObject({ nodes: 3, failures: 1 });
    await visitor.page.focus("#tree");
    await visitor.press("End");
    await visitor.text("#node-details").toMatch(/^Raised an exception.*at editor.oz:2:\d+ /);
    await visitor.feed(`${QUEENS} {ExploreBest {Queens 6} proc {$ _ _} raise order end end}`);
    await visitor.text("#verdict").toBe("not proved best: an exception was raised");
  });

  test("says where a stuck or suspended node waits, and for what", async () => {
    const visitor = await visit();
    const causes = async (script: string, text: string) => {
      await visitor.feed(`declare Outer {Explorer.object script(${script})}`);
      await visitor.texts("#node-details li").toEqual([expect.stringContaining(text)]);
    };
    await causes("proc {$ _} Lost in\nthread {Wait Lost} end end", "Waits for Lost editor.oz:2:8");
    await causes("fun {$}\n\nOuter + 1 end", "Waits for Outer editor.oz:3:7");
    await causes(
      "proc {$ Xs} Xs = [1 _ _] Xs ::: 1#5 {Nth Xs 2} <: {Nth Xs 3} end",
      "element 2 of the root is not determined",
    );
    await causes("proc {$ _} Outer = 1 end", "a variable that was declared outside");
    await visitor.feed("{ExploreAll proc {$ _} Late in choice fail [] skip end\n{Wait Late} end}");
    await visitor.texts("#node-details li").toEqual(["Waits for Late editor.oz:2:1"]);
  });
});

describe("the Explorer of a program on a terminal", () => {
  const start = (source: string) => {
    const command = `"${process.execPath}" "${commandPath("ozvm")}" --no-open main.oz`;
    const cwd = folderWith({ "main.oz": QUEENS + source });
    return startWithAddress("script", ["-qec", command, "/dev/null"], { cwd });
  };

  test("gives no address if the program exits at once", async () => {
    const cwd = folderWith({ "main.oz": `${QUEENS} {ExploreOne {Queens 6}} {Application.exit 3}` });
    const terminal = inTerminal(["--no-open", "main.oz"], cwd);
    expect(await terminal.sees("without Application.exit")).not.toContain("http");
    expect(await terminal.status()).toBe(3);
  });

  test.for([
    ["Close", "The Explorer is closed, and the program has ended."],
    ["Leave", "The program has ended."],
  ])("ends calmly on %s", async ([command, farewell]) => {
    const program =
      await start(`{Explorer.object add(information proc {$ _ _} {Application.exit 0} end label:'Leave')}
      {ExploreOne {Queens 6}}`);
    const visitor = await Visitor.at(program.address);
    await visitor.text("#node-details h3").toContain("Solved");
    await visitor.choose(command);
    expect(await program.exited).toBe(0);
    await visitor.text("#farewell").toBe(`${farewell} You can close this page.`);
    // The page tries to connect again.
    await visitor.page.waitForEvent("requestfailed");
    expect(await visitor.page.textContent("#trouble")).toBe("");
  });
});
