/** The library's engines use nothing that a program could not: copies of them work as a program's own files. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ozc, ozvm, root } from "../support/commands.ts";

const ENGINES = join(root, "stdlib/search/engines");
const SILENT = { status: 0, stdout: "", stderr: "" };

async function runWithCopies(names: string[], imports: string, body: string) {
  const copies = Object.fromEntries(names.map((name) => [name, readFileSync(join(ENGINES, name))]));
  const main = `functor import FD System ${imports} define
    proc {Pen Root} Root = {FD.list 2 1#12} {FD.sumC [1 2] Root '=:' 12} {FD.distribute naive Root} end
    proc {Larger [A B] [C D]} C*D >: A*B end
    ${body} end`;
  const cwd = folderWith({ ...copies, "main.oz": main });
  for (const name of names) expect(await ozc(["-c", name], { cwd }), name).toEqual(SILENT);
  return ozvm(["--max-memory", "64", "main.oz"], { cwd });
}

test.concurrent("BaseSearch.oz works by itself, also on a deep tree", async () => {
  const outcome = await runWithCopies(
    ["BaseSearch.oz"],
    "BaseSearch",
    `{System.show {BaseSearch.one Pen}#{Length {BaseSearch.all Pen}}#{BaseSearch.best Pen Larger}}
     {System.show {Length {BaseSearch.one proc {$ Xs} Xs = {FD.list 4000 0#1} {FD.distribute naive Xs} end}.1}}`,
  );
  expect(outcome).toEqual({ ...SILENT, stdout: "[[2 5]]#5#[[6 3]]\n4000\n" });
});

test.concurrent("all the files work together", async () => {
  const outcome = await runWithCopies(
    readdirSync(ENGINES).filter((name) => name.endsWith(".oz")),
    "Mine at 'Search.ozf' Guards at 'Combinator.ozf'",
    `for Found in [{Mine.base.one Pen} {Mine.one.depth Pen 2 _} {Mine.one.iter Pen auto _} {Mine.one.lds Pen 3 _}
                   [{Mine.'lazy' Pen}.1] {{New Mine.object script(Pen)} next($)} [{Mine.all Pen adaptive(2) _}.1]
                   {Mine.one.bestFirst Pen fun {$ [Width _]} Width end 2 _}] do
        {System.show Found}
     end
     {System.show {Mine.best.bab Pen Larger 3 _}#{Mine.best.restart Pen Larger 1 _}#{IsClass Mine.parallel}}
     {System.show {Mine.base.all proc {$ X} {Guards.'dis' proc {$} X = 1 end#proc {$} X = 2 end} end}}`,
  );
  const stdout = `${"[[2 5]]\n".repeat(8)}[[6 3]]#[[6 3]]#true\n[1 2]\n`;
  expect(outcome).toEqual({ ...SILENT, stdout });
});
