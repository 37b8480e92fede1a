import { readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { commandPath, folderWith, ozvm } from "../support/commands.ts";
import { Client, PATIENCE, startServer, startWithAddress } from "./support.ts";

const folder = folderWith({
  "my café.oz": "{Show hello}\r\n",
  "Twice.oz": "functor export Apply define fun {Apply X} 2*X end end",
  "part.oz": "{Show inserted}",
});
const file = join(folder, "my café.oz");
let address: URL;
let client: Client;

beforeAll(async () => {
  address = new URL((await startServer([file], folderWith())).address);
  client = await new Client(address.href).connect();
});

function answerTo(method: string, path: string, headers = {}, body = "") {
  return new Promise((resolve, reject) => {
    request({ host: address.hostname, port: address.port, method, path, headers }, async (response) =>
      resolve({ status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() }),
    )
      .on("error", reject)
      .end(body);
  });
}

const statusOf = async (...args) => (await answerTo(...args)).status;

describe("the server's guards", () => {
  const feed = JSON.stringify({ type: "feed", feed: 1, text: "{Show intruder}" });

  test("it listens on loopback, and wants its token", async () => {
    expect(address.hostname).toBe("127.0.0.1");
    expect(address.pathname).toMatch(/^\/[0-9a-f]{32}\/$/);
    expect(await statusOf("GET", address.pathname)).toBe(200);
    for (const path of ["/", "/page.js", `/${"0".repeat(32)}/`, `${address.pathname.slice(0, -2)}/`])
      expect(await statusOf("GET", path)).toBe(403);
    expect(await statusOf("POST", "/request", { origin: address.origin }, feed)).toBe(403);
  });

  test("it checks Host and Origin", async () => {
    const path = `${address.pathname}request`;
    const host = `elsewhere.invalid:${address.port}`;
    expect(await statusOf("GET", address.pathname, { host })).toBe(403);
    expect(await statusOf("POST", path, { host, origin: `http://${host}` }, feed)).toBe(403);
    for (const headers of [{}, { origin: "null" }, { origin: "http://elsewhere.invalid" }])
      expect(await statusOf("POST", path, headers, feed)).toBe(403);
    await client.feed("{Show owner}");
    await client.until(() => expect(client.output).toBe("owner\n"));
  });

  test("it serves the page's files and no others", async () => {
    for (const name of ["../library.bin", "..%2flibrary.bin", "/etc/hostname", "constructor"])
      expect(await statusOf("GET", address.pathname + name)).toBe(404);
  });

  test("the token of a shared link opens the page, but not the machine", async () => {
    const [, guest] = /data-guest-path="(.*?)"/.exec((await answerTo("GET", address.pathname)).text);
    const { status, text } = await answerTo("GET", guest);
    expect(status).toBe(200);
    expect(text).not.toContain(address.pathname);
    for (const name of ["request", "updates"])
      expect(await statusOf("POST", guest + name, { origin: address.origin }, feed)).toBe(405);
  });

  test("it refuses a malformed request", async () => {
    const explore = { type: "explorer", request: { type: "explore", goal: "all", node: 0.5 } };
    for (const body of ["", "null", '{"type":"feed"}', '{"type":"toString"}', JSON.stringify(explore)])
      expect(await statusOf("POST", `${address.pathname}request`, { origin: address.origin }, body)).toBe(
        400,
      );
  });
});

describe("ozvm --web FILE", () => {
  test("imports and inserts start from the file", async () => {
    await client.feed("\\insert part.oz");
    await client.feed("functor import System Twice define {System.show {Twice.apply 21}} end");
    await client.until(() => expect(client.output).toContain("inserted\n42\n"));
  });

  test("it saves the file, but not over a change that the page has not seen", async () => {
    const base = client.last("welcome").file.text;
    expect(base).toBe("{Show hello}\n");
    await client.answer({ type: "save", text: "one\n", base }, "saved");
    expect(readFileSync(file, "utf8")).toBe("one\r\n");
    writeFileSync(file, "other");
    const { onDisk } = await client.answer({ type: "save", text: "two", base: "one\n" }, "unsaved");
    expect([onDisk, readFileSync(file, "utf8")]).toEqual(["other", "other"]);
    expect(client.last("file").file).toMatchObject({ text: "other", exists: true });
    await client.answer({ type: "save", text: "two", base: onDisk }, "saved");
    expect(readFileSync(file, "utf8")).toBe("two");
  });

  test("it refuses a file that it could not edit", async () => {
    const { stderr, status } = await ozvm(["--web", "--no-open", "no/such.oz"], { cwd: folder });
    expect([stderr, status]).toEqual(["no/such.oz: error: its folder does not exist\n", 1]);
  });

  test.skipIf(process.platform === "win32")("it opens the address in $BROWSER", async () => {
    const opener = join(folder, "opener");
    writeFileSync(opener, `#!/bin/sh\nprintf %s "$1" > "$0.txt"\n`, { mode: 0o755 });
    const env = { ...process.env, BROWSER: opener };
    const server = await startWithAddress(process.execPath, [commandPath("ozvm"), "--web"], { env });
    await vi.waitFor(() => expect(readFileSync(`${opener}.txt`, "utf8")).toBe(server.address), PATIENCE);
    expect(await server.stop()).toBe(0);
  });
});
