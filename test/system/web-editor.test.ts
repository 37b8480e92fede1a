/** The page loses no text, and Save changes only what was edited. */
import * as fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { hashOfText } from "../../tools/web/page/editor/links.ts";
import { commandPath, folderWith, ozvm, root } from "../support/commands.ts";
import { PATIENCE, startServer, startWithAddress } from "../web/support.ts";
import { Visitor } from "./chromium.ts";

const SITE = pathToFileURL(join(root, "dist/web/index.html")).href;

/** Opens `main.oz`. Its content is given and read as a character for each byte. */
async function edit(content: string, prepare = (_file: string) => {}) {
  const folder = folderWith({ "main.oz": Buffer.from(content, "latin1") });
  const file = join(folder, "main.oz");
  prepare(file);
  const server = await startServer(["main.oz"], folder);
  onTestFinished(server.stop);
  const visitor = await Visitor.at(server.address);
  const onDisk = () => expect.poll(() => fs.readFileSync(file, "latin1"), PATIENCE);
  return { folder, file, server, visitor, page: visitor.page, onDisk };
}

const shown = (visitor: Visitor) => visitor.texts(".cm-line");
const choices = (visitor: Visitor) => visitor.texts("#question[open] button");

const answer = ({ page }: Visitor, name: string) =>
  page.locator("#question").getByRole("button", { name }).click();

const stored = ({ page }: Visitor) => page.evaluate(() => Object.values(localStorage).join().slice(0, 1e4));
const keyCount = ({ page }: Visitor) => page.evaluate(() => localStorage.length);

async function append(visitor: Visitor, text: string) {
  await visitor.page.focus(".cm-content");
  await visitor.press("ControlOrMeta+End");
  await visitor.page.keyboard.insertText(text);
}

async function downloadedCopy(visitor: Visitor) {
  const downloading = visitor.page.waitForEvent("download");
  await answer(visitor, "Download a copy");
  return fs.readFileSync(await (await downloading).path(), "utf8");
}

async function asksBeforeLeaving({ page }: Visitor) {
  let hasAsked = false;
  page.once("dialog", (dialog) => {
    hasAsked = dialog.type() === "beforeunload";
    void dialog.accept();
  });
  await page.reload();
  page.removeAllListeners("dialog");
  await page.waitForSelector("body[data-mode]");
  return hasAsked;
}

describe("a change from outside", () => {
  test("is not overwritten by any number of saves, edits and reloads, until Replace", async () => {
    const { file, visitor, page, onDisk } = await edit("old");
    await visitor.write("mine");
    fs.writeFileSync(file, "theirs");
    await page.dblclick("#save");
    await choices(visitor).toEqual(["Replace", "Load from disk", "Cancel"]);
    await visitor.text(":focus").toBe("Cancel");
    await visitor.press("ControlOrMeta+s", "ControlOrMeta+s", "Enter");
    await choices(visitor).toEqual([]);
    await append(visitor, " too");
    await page.reload();
    await visitor.text("#buffer-note").toContain("main.oz has changed on disk");
    await page.click("#save");
    await choices(visitor).toContain("Replace");
    await onDisk().toBe("theirs");
    fs.writeFileSync(file, "theirs again");
    await answer(visitor, "Replace");
    await choices(visitor).toContain("Replace");
    await onDisk().toBe("theirs again");
    await answer(visitor, "Replace");
    await onDisk().toBe("mine too");
    await visitor.text("#buffer-note").toBe("");
  });

  test("is noticed without a save, and Load from disk can be undone", async () => {
    const { file, visitor, page } = await edit("old");
    fs.writeFileSync(`${file}.new`, "followed");
    fs.renameSync(`${file}.new`, file);
    await shown(visitor).toEqual(["followed"]);
    await visitor.write("mine");
    fs.writeFileSync(file, "theirs");
    await page.click("#buffer-note button");
    await answer(visitor, "Load from disk");
    await shown(visitor).toEqual(["theirs"]);
    await visitor.text("#buffer-note").toBe("");
    await page.focus(".cm-content");
    await visitor.press("ControlOrMeta+z");
    await shown(visitor).toEqual(["mine"]);
  });

  test("that deletes the file leaves its text in the editor", async () => {
    const { file, visitor, page, onDisk } = await edit("last copy");
    fs.rmSync(file);
    await visitor.text("#buffer-note").toContain("main.oz was deleted");
    await page.reload();
    await shown(visitor).toEqual(["last copy"]);
    await page.click("#save");
    await answer(visitor, "Save it again");
    await onDisk().toBe("last copy");
  });

  test("may be a save in another browser, while one in another tab is no conflict", async () => {
    const { server, visitor, onDisk } = await edit("old");
    const [tab, other] = [await visitor.inNewTab(), await Visitor.at(server.address)];
    await other.write("other");
    await visitor.write("one");
    await visitor.press("ControlOrMeta+s", "!", "ControlOrMeta+s", "?");
    await onDisk().toMatch(/^one!/);
    await shown(tab).toEqual(["one!?"]);
    await append(tab, " two");
    await tab.press("ControlOrMeta+s");
    await onDisk().toBe("one!? two");
    await shown(visitor).toEqual(["one!? two"]);
    await visitor.text("#buffer-note").toBe("");
    await other.press("ControlOrMeta+s");
    await choices(other).toContain("Replace");
    await shown(other).toEqual(["other"]);
  });
});

describe("Save", () => {
  test("keeps the mark, the line ends, the mode, the owner and the links", async () => {
    const content = "\xef\xbb\xbfa\r\nb\nc\rd\r\ne";
    const { file, visitor, onDisk } = await edit(content, (file) => {
      fs.chmodSync(file, 0o664);
      if (process.getuid() === 0) fs.chownSync(file, 1234, 1234);
      fs.linkSync(file, `${file}.hard`);
      fs.renameSync(file, `${file}.target`);
      fs.symlinkSync(`${file}.target`, file);
    });
    const { mode, uid, gid } = fs.statSync(file);
    await append(visitor, "\nf");
    await visitor.press("ControlOrMeta+s");
    await onDisk().toBe(`${content}\r\nf`);
    expect(fs.statSync(file)).toMatchObject({ mode, uid, gid });
    expect(fs.lstatSync(file).isSymbolicLink()).toBe(true);
    expect(fs.readFileSync(`${file}.hard`, "latin1")).toBe(`${content}\r\nf`);
  });

  test("keeps Windows-1252, which is fed as ozvm reads it, and offers UTF-8 for what it cannot hold", async () => {
    const { folder, visitor, page, onDisk } = await edit('{Show "\x80\x9c\x92\xe9"}');
    async function feedsAsItRuns(output: string) {
      await page.click("#clear-output");
      await page.click("#feed-buffer");
      await visitor.text("#transcript").toBe(output);
      expect((await ozvm(["main.oz"], { cwd: folder })).stdout).toBe(output);
    }
    await shown(visitor).toEqual(['{Show "€œ’é"}']);
    await append(visitor, " % …");
    await visitor.press("ControlOrMeta+s");
    await onDisk().toBe('{Show "\x80\x9c\x92\xe9"} % \x85');
    await feedsAsItRuns("[128 156 146 233]\n");
    await append(visitor, "λ");
    await visitor.press("ControlOrMeta+s");
    await visitor.text("#question-text").toContain("has no “λ” (line 1)");
    await onDisk().toBe('{Show "\x80\x9c\x92\xe9"} % \x85');
    await answer(visitor, "Save as UTF-8");
    await onDisk().toBe(Buffer.from('{Show "€œ’é"} % …λ').toString("latin1"));
    await visitor.text("#toast").toBe("Saved main.oz.");
    await feedsAsItRuns("[8364 339 8217 233]\n");
  });

  test("offers a copy if the file is read-only, or the server has gone", async () => {
    const { server, visitor, page, onDisk } = await edit("old", (file) => fs.chmodSync(file, 0o444));
    await visitor.write("mine");
    await page.click("#save");
    await visitor.text("#question-text").toContain("it is read-only");
    expect(await downloadedCopy(visitor)).toBe("mine");
    await server.stop();
    await append(visitor, " too");
    await page.click("#save");
    await visitor.text("#question-text").toContain("ozvm has ended");
    expect(await downloadedCopy(visitor)).toBe("mine too");
    await onDisk().toBe("old");
  });

  test("leaves the file whole if there is no room for the text", async () => {
    const folder = folderWith({ "main.oz": "old" });
    const command = [process.execPath, commandPath("ozvm"), "--web", "--no-open", "main.oz"];
    const limited = ["-c", 'ulimit -f 1; exec "$@"', "sh", ...command];
    const visitor = await Visitor.at((await startWithAddress("sh", limited, { cwd: folder })).address);
    await visitor.write("long ".repeat(1000));
    await visitor.press("ControlOrMeta+s");
    await visitor.text("#question-text").toContain("cannot write this file");
    expect(fs.readFileSync(join(folder, "main.oz"), "utf8")).toBe("old");
  });

  test("is asked for before the page is left", async () => {
    const { visitor } = await edit("old");
    await visitor.write("mine");
    expect(await asksBeforeLeaving(visitor)).toBe(true);
    await shown(visitor).toEqual(["mine"]);
    await visitor.page.click("#save");
    await visitor.text("#toast").toBe("Saved main.oz.");
    expect(await asksBeforeLeaving(visitor)).toBe(false);
  });
});

test("what is fed finds the files that ozvm FILE finds", async () => {
  const module = (name: string) => `functor export Name define Name = ${name} end`;
  const folder = folderWith({
    "course/Linked.oz": module("linked"),
    "course/Required.oz": module("required"),
    "course/Imported.oz": module("imported"),
    "course/part.oz": "{System.show inserted}",
    "course/data": "beside",
    data: "working",
    "course/main.oz": `functor
      require Required at 'Required.ozf' prepare Name = Required.name
      import Imported Module Open Pickle System
      define
        {System.show Name#Imported.name#{Module.link ['Linked.ozf']}.1.name}
        \\insert 'part.oz'
        {System.showInfo {{New Open.file init(name:data)} read(list:$)}}
        {Pickle.save beside 'course/value'}
        {System.show try {Pickle.load value} catch _ then missing end}
      end`,
  });
  const output = "required#imported#linked\ninserted\nworking\nmissing\n";
  expect((await ozvm(["course/main.oz"], { cwd: folder })).stdout).toBe(output);
  const visitor = await Visitor.at((await startServer(["course/main.oz"], folder)).address);
  await visitor.page.click("#feed-buffer");
  await visitor.text("#transcript").toBe(output);
  await visitor.page.click("#restart");
  await visitor.text("#transcript").toBe("");
  await visitor.feed("{Show {Module.link ['Linked.ozf']}.1.name}");
  await visitor.text("#transcript").toBe("linked\n");
});

describe("the browser's texts", () => {
  test("edits to texts from links stay in the menu, also of another tab", async () => {
    const visitor = await Visitor.at(SITE + (await hashOfText("first")));
    const { page } = visitor;
    const tab = await visitor.inNewTab(SITE);
    await shown(visitor).toEqual(["first"]);
    await append(visitor, " edited");
    await page.goto(SITE + (await hashOfText("second")));
    await shown(visitor).toEqual(["second"]);
    await append(visitor, " edited");
    await page.selectOption("#buffers", { label: "My text" });
    await page.reload();
    for (const each of [visitor, tab]) {
      const texts = [];
      for (const label of ["From a link", "From a link (2)"]) {
        await each.page.selectOption("#buffers", { label });
        await each.text("#buffer-note").toContain("came in a link");
        texts.push(await each.page.textContent(".cm-content"));
      }
      expect(texts.sort()).toEqual(["first edited", "second edited"]);
    }
  });

  test("Revert asks, and reaches another tab", async () => {
    const visitor = await Visitor.at(SITE);
    await visitor.page.selectOption("#buffers", { label: "Lazy evaluation" });
    await visitor.write("mine");
    const tab = await visitor.inNewTab();
    await shown(tab).toEqual(["mine"]);
    await visitor.page.dblclick("#revert");
    await answer(visitor, "Cancel");
    await shown(visitor).toEqual(["mine"]);
    await visitor.page.click("#revert");
    await answer(visitor, "Revert");
    for (const each of [visitor, tab]) await shown(each).toContain("%% Lazy evaluation");
  });

  test("storage that another tab clears is filled again", async () => {
    const visitor = await Visitor.at(SITE);
    await visitor.write("mine");
    const tab = await visitor.inNewTab();
    await tab.page.evaluate(() => localStorage.clear());
    await expect.poll(() => stored(tab), PATIENCE).toContain("mine");
    await visitor.page.reload();
    await shown(visitor).toEqual(["mine"]);
  });

  test("with full storage the page says so, keeps its text from other tabs, and asks before it is left", async () => {
    const visitor = await Visitor.at(SITE);
    const tab = await visitor.inNewTab();
    await visitor.page.evaluate(() => {
      for (let size = 1 << 23; size > 0; size >>= 1) {
        try {
          localStorage.setItem(`filler ${size}`, "x".repeat(size));
        } catch {}
      }
    });
    await expect.poll(() => keyCount(tab), PATIENCE).toBe(await keyCount(visitor));
    await visitor.write("mine");
    await visitor.text("#buffer-note").toContain("does not keep your text");
    await tab.page.evaluate(() => {
      for (const key of Object.keys(localStorage)) localStorage.removeItem(key);
    });
    await tab.write("theirs");
    await expect.poll(() => stored(visitor), PATIENCE).toContain("theirs");
    await shown(visitor).toEqual(["mine"]);
    expect(await asksBeforeLeaving(visitor)).toBe(true);
  });
});

test("Enter completes a part of a name, and starts a line after a whole one", async () => {
  const visitor = await Visitor.at(SITE);
  await visitor.feed("declare R = r(name:1 names:2 size:3) {Show fed}");
  await visitor.text("#transcript").toBe("fed\n");
  await visitor.write("");
  for (const typed of ["R.name", "R.si"]) {
    await visitor.page.keyboard.type(typed);
    await visitor
      .text(".cm-tooltip-autocomplete [aria-selected] .cm-completionMatchedText")
      .toBe(typed.slice(2));
    // CodeMirror lets keys pass a list that has only just opened.
    await visitor.page.waitForTimeout(200);
    await visitor.press("Enter");
  }
  await shown(visitor).toEqual(["R.name", "R.size"]);
});
