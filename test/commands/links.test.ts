/** `..` after a symbolic link leads where it does for the system. */
import { copyFileSync, lstatSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ozc, ozvm } from "../support/commands.ts";
import { Client, startServer } from "../web/support.ts";

const exporting = (value: string) => `functor export X define X = ${value} end`;
const importing = (url: string) => `functor import System M at '${url}' define {System.show M.x} end`;
const right = { status: 0, stdout: "right\n", stderr: "" };

/** `link` is `real/sub`, so `link/..` is `real`. */
function linkedFolder(files = {}) {
  const cwd = folderWith({
    "real/p.oz": "{Show right}",
    "p.oz": "{Show wrong}",
    "real/M.oz": exporting("right"),
    "M.oz": exporting("wrong"),
    "real/sub/up.oz": importing("../M.ozf"),
    "through.oz": importing("link/../M.ozf"),
    ...files,
  });
  symlinkSync("real/sub", join(cwd, "link"));
  return cwd;
}

test.each(["link/../p.oz", "link/up.oz", "through.oz", "inserts.oz", "links.oz"])("ozvm %s", async (file) => {
  const cwd = linkedFolder({
    "inserts.oz": "\\insert 'link/../p.oz'",
    "links.oz": "{Show {Module.link ['link/../../link/../M.ozf']}.1.x}",
  });
  expect(await ozvm([file], { cwd })).toEqual(right);
});

test("a folder that is not there has no parent", async () => {
  expect(await ozvm(["absent/../p.oz"], { cwd: linkedFolder() })).toMatchObject({
    stdout: "",
    stderr: "absent/../p.oz: error: no such file or folder\n",
  });
});

test.each(["link/up.oz", "through.oz"])("%s can be linked, and then run elsewhere", async (file) => {
  const [cwd, elsewhere] = [linkedFolder(), folderWith()];
  expect((await ozc(["--link", file, "-o", "link/all.ozb"], { cwd })).stderr).toBe("");
  copyFileSync(join(cwd, "link/all.ozb"), join(elsewhere, "all.ozb"));
  expect(await ozvm(["link/all.ozb"], { cwd })).toEqual(right);
  expect(await ozvm(["all.ozb"], { cwd: elsewhere })).toEqual(right);
});

test("two modules that would have one name are not linked", async () => {
  const cwd = linkedFolder({
    "both.oz": "functor import A at 'M.ozf' B at 'link/../M.ozf' define A = B end",
  });
  expect((await ozc(["--link", "both.oz"], { cwd })).stderr).toMatch(/only a symbolic link tells apart/);
});

test("what is written, anew or again, lands where the system would put it", async () => {
  const cwd = linkedFolder({
    "real/old": "",
    old: "untouched",
    "main.oz": `for Path in ['link/../old' 'link/../sub/new' dangling] do {Pickle.save right Path} end
      {Show {Pickle.load 'real/old'}#{Pickle.load 'link/../sub/new'}#{Pickle.load target}}`,
  });
  symlinkSync("target", join(cwd, "dangling"));
  expect((await ozvm(["main.oz"], { cwd })).stdout).toBe("right#right#right\n");
  expect(lstatSync(join(cwd, "dangling")).isSymbolicLink()).toBe(true);
  expect((await ozc(["-c", "link/../p.oz", "-o", "link/../old"], { cwd })).stderr).toBe("");
  expect(await ozvm(["real/old"], { cwd })).toEqual(right);
  expect(readFileSync(join(cwd, "old"), "utf8")).toBe("untouched");
  expect((await ozc(["-c", "real/p.oz", "-o", "link/../p.oz"], { cwd })).stderr).toMatch(/replace the input/);
});

test("--web opens the file that the system would", async () => {
  const client = await new Client((await startServer(["link/../p.oz"], linkedFolder())).address).connect();
  await client.until(() => expect(client.last("welcome").file.text).toBe("{Show right}"));
});
