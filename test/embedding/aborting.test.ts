import { getEventListeners } from "node:events";
import { join } from "node:path";
import { load, run } from "ozvm";
import { describe, expect, test } from "vitest";
import { folderWith } from "../support/commands.ts";
import { failure } from "./support.ts";

/** Each bound creeps round the cycle in steps of one, hundreds of millions of times. */
const DEFINITIONS = `declare
  proc {Cycle Root}
     Root = {FD.list 400 0#FD.sup}
     {Show before}
     for A in Root B in {Append Root.2 [Root.1]} do 2*A + 1 =<: 2*B end
  end
  proc {Long} for _ in 1;_ do try {Cycle _} catch failure(...) then skip end end end`;

describe.concurrent("a signal stops a long propagation, and the output is kept", () => {
  test.each([
    ["run", (options) => run(`${DEFINITIONS} {Long}`, options)],
    ["load", (options) => load(`${DEFINITIONS} {Long}`, options)],
    ["call", async (options) => (await load(DEFINITIONS, options)).call("Long")],
    ["solutions", async (options) => (await load(DEFINITIONS, options)).solutions("Cycle").next()],
  ])("in %s", async (_, start) => {
    const controller = new AbortController();
    let printed = "";
    function stdout(text) {
      controller.abort("enough");
      printed += text;
    }
    const options = { signal: controller.signal, stdout };
    expect(await failure(start(options))).toBe("enough");
    expect(printed).toMatch(/^before\n/);
  });
});

test("output arrives that a stuck worker has had no chance to announce", async () => {
  const folder = folderWith({
    "stuck.mjs": `import { BroadcastChannel } from "node:worker_threads";
      export function stick() { new BroadcastChannel("stuck").postMessage(1); for (;;); }`,
  });
  const controller = new AbortController();
  const channel = new BroadcastChannel("stuck");
  channel.onmessage = () => controller.abort();
  const source = `functor import System Stuck at 'stuck.mjs'
    define {Wait Stuck} {System.show one} {System.showError two} {System.show three} _ = {Stuck.stick} end`;
  let stderr = "";
  const error = await failure(
    run(source, {
      file: join(folder, "main.oz"),
      allow: { javascript: true },
      signal: controller.signal,
      stderr: (text) => (stderr += text),
    }),
  );
  channel.close();
  expect(error).toBe(controller.signal.reason);
  expect([error.stdout, stderr]).toEqual(["one\nthree\n", "two\n"]);
});

test("long output comes whole and in order, and no character is split", async () => {
  const line = `a${"😀".repeat(50_000)}`;
  const pieces = [];
  const options = {
    modules: { Host: { line } },
    stdout: (text) => pieces.push(text),
    stderr: (text) => pieces.push(text.toUpperCase()),
  };
  await run("for _ in 1..9 do {System.printInfo Host.line} {System.printError e} end", options);
  expect(pieces.join("") === `${line}E`.repeat(9)).toBe(true);
  expect(pieces.every((piece) => piece.isWellFormed())).toBe(true);
});

test("programs share one listener on a signal, and leave none", async () => {
  const { signal } = new AbortController();
  const programs = await Promise.all([load("skip", { signal }), load("skip", { signal })]);
  await Promise.all([run("skip", { signal }), failure(load("{Nope}", { signal })), programs[0].close()]);
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  await programs[1].close();
  expect(getEventListeners(signal, "abort")).toHaveLength(0);
});
