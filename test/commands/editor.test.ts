import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { commandPath, folderWith } from "../support/commands.ts";

/** Does what the VS Code extension does. */
async function startEditor(cwd = folderWith()) {
  const engine = spawn(process.execPath, [commandPath("ozvm"), "x-oz://system/OPI.ozf"], {
    cwd,
    stdio: ["ignore", "pipe", "pipe"],
  });
  onTestFinished(() => void engine.kill("SIGKILL"));
  const ended = once(engine, "close").then(([status]) => status);
  const [first] = await once(engine.stdout, "data");
  const port = Number(/^'oz-socket (\d+) \d+'\n$/.exec(String(first))?.[1]);
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  const shown = { program: "", compiler: "" };
  for (const stream of [engine.stdout, engine.stderr]) stream.on("data", (text) => (shown.program += text));
  socket.on("data", (text) => (shown.compiler += text));
  async function shows(pane: keyof typeof shown, text: string) {
    await vi.waitFor(() => expect(shown[pane]).toContain(text), { timeout: 60_000, interval: 10 });
    shown[pane] = shown[pane].slice(shown[pane].indexOf(text) + text.length);
  }
  await shows("compiler", "ozvm");
  return { port, socket, ended, shows, feed: (text: string) => socket.write(`${text}\n\x04\n`) };
}

test("an editor feeds a top level that persists", async () => {
  const { feed, shows, socket, port, ended } = await startEditor();
  feed("declare X fun {Twice N} 2*N end\n{Browse X}");
  await shows("compiler", "accepted\n");
  await shows("program", "_\n");
  feed("{Show Missing}");
  await shows("compiler", "1:7: error: Missing is not declared");
  await shows("compiler", "rejected\n");
  feed("{Show {Twice X}}");
  await shows("compiler", "waiting for N");
  feed("X = 21");
  await shows("program", "42\n21\n");
  feed("{Twice a}");
  await shows("program", "type error");

  // A piece may arrive in parts, and an endless one holds up no other.
  const bytes = Buffer.from("for _ in 1;_ do skip end\n\x04\n{Show 'thé'}\r\n\x04\r\n");
  const cut = bytes.indexOf("é") + 1;
  socket.write(bytes.subarray(0, cut));
  await shows("compiler", "accepted\n");
  socket.write(bytes.subarray(cut));
  await shows("program", "thé\n");

  const [refusal] = await once(connect(port, "127.0.0.1"), "error");
  expect(refusal.code).toBe("ECONNREFUSED");
  feed("{Application.exit 5}");
  expect(await ended).toBe(5);
});

test("a piece is placed in its file, and the engine ends with its editor", async () => {
  const cwd = folderWith({
    "lab 1/shared.oz": "declare Shared = here",
    "lab 1/Beside.oz": "functor export Name define Name = beside end",
  });
  const { feed, shows, socket, ended } = await startEditor(cwd);
  const origin = `\n%%vscode-oz:linter:filename:${join(cwd, "lab 1/main.oz")}:line:9:char:3`;
  feed(`{Show Missing}${origin}`);
  await shows("compiler", "lab 1/main.oz:10:10: error: Missing");
  feed(`\\insert shared.oz\n{Show Shared} thread {Delay 1000000} end${origin}`);
  await shows("program", "here\n");
  feed(`{Show {Module.link ['Beside.ozf']}.1.name}${origin}`);
  await shows("program", "beside\n");
  socket.destroy();
  expect(await ended).toBe(0);
});
