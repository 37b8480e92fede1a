/** Chromium, from `$CHROMIUM` or the PATH, and the page as a person uses it. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContext, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { folderWith, root } from "../support/commands.ts";
import { PATIENCE, startServer } from "../web/support.ts";

/** Without these, Chromium calls home. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

let browser: Browser;
const pageErrors: string[] = [];

beforeAll(async () => {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error("install Chromium (Debian: chromium), or set CHROMIUM to its path");
  browser = await chromium.launch({ executablePath, args: FLAGS });
});

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  expect(pageErrors.splice(0)).toEqual([]);
});

afterAll(() => browser?.close());

export class Visitor {
  constructor(readonly page: Page) {}

  /** In a browser profile of its own. */
  static async at(address: string, options = {}) {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
    return Visitor.open(context, address);
  }

  private static async open(context: BrowserContext, address: string) {
    const page = await context.newPage();
    page.setDefaultTimeout(PATIENCE.timeout);
    page.on("pageerror", (error) => pageErrors.push(error.stack));
    await page.goto(address);
    await page.waitForSelector("body[data-mode]");
    return new Visitor(page);
  }

  inNewTab(address = this.page.url()) {
    return Visitor.open(this.page.context(), address);
  }

  async write(text: string) {
    await this.page.focus(".cm-content");
    await this.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async feed(text: string) {
    await this.write(text);
    await this.press("ControlOrMeta+Shift+Enter");
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** An expectation that waits for the texts of all that a selector finds. */
  texts(selector: string) {
    return expect.poll(() => this.page.locator(selector).allTextContents(), PATIENCE);
  }

  text(selector: string) {
    return expect.poll(() => this.page.textContent(selector), PATIENCE);
  }

  /** The Explorer's counts once it has halted, under the names of `--stats`. */
  figures() {
    const read = () =>
      this.page.evaluate(() => {
        const [nodes, failures, solutions, depth] = ["nodes", "failed", "solved", "depth"].map((name) => {
          const figure = document.querySelector(`#explorer[aria-busy="false"] [data-figure="${name}"] b`);
          return Number(figure?.textContent.replaceAll(",", ""));
        });
        return { nodes, failures, solutions, depth };
      });
    return expect.poll(read, PATIENCE);
  }

  async choose(command: string) {
    await this.page.click("#explorer-more");
    await this.page.locator("#explorer-menu").getByRole("button", { name: command }).click();
  }
}

/** For `describe.for`: each way to the page, with a function that opens it on a new machine. */
export const WAYS = [
  { name: "ozvm --web", visit: async () => Visitor.at((await startServer([], folderWith())).address) },
  { name: "the static site", visit: () => Visitor.at(pathToFileURL(join(root, "dist/web/index.html")).href) },
];
