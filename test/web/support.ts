/** `ozvm --web` as a process, and a client that speaks to it as the page does. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterAll, expect, vi } from "vitest";
import { commandPath } from "../support/commands.ts";

export const PATIENCE = { timeout: 60_000, interval: 20 };

const running = new Set<() => Promise<unknown>>();
afterAll(() => Promise.all([...running].map((stop) => stop())));

/** Starts a command and waits for the address that it prints. */
export async function startWithAddress(file: string, args: string[], options = {}) {
  const child = spawn(file, args, options);
  const exited = once(child, "close").then(([status]) => status);
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      printed += text;
    });
  }
  const stop = () => {
    running.delete(stop);
    child.kill("SIGTERM");
    return exited;
  };
  running.add(stop);
  await vi.waitFor(() => expect(printed).toMatch(/http:\S+\s/), PATIENCE);
  return { address: /http:\S+/.exec(printed)[0], printed: () => printed, exited, stop };
}

export const startServer = (args: string[], cwd: string) =>
  startWithAddress(process.execPath, [commandPath("ozvm"), "--web", "--no-open", ...args], { cwd });

export function textOf(outline): string {
  const own =
    outline.role === "group"
      ? outline.open + outline.parts.map(textOf).join(outline.separator) + outline.close
      : outline.text;
  return (outline.feature ? `${outline.feature}:` : "") + (outline.name ? `${outline.name}=` : "") + own;
}

export class Client {
  updates = [];
  entries = new Map();
  output = "";
  private feeds = 0;
  private readonly headers;

  constructor(private readonly address: string) {
    this.headers = { origin: new URL(address).origin };
  }

  async connect() {
    const response = await fetch(`${this.address}updates`, { method: "POST", headers: this.headers });
    this.read(response).catch(() => {});
    await this.until(() => expect(this.last("activity")).toBeDefined());
    return this;
  }

  private async read(response) {
    let partial = "";
    for await (const piece of response.body.pipeThrough(new TextDecoderStream())) {
      const lines = (partial + piece).split("\n");
      partial = lines.pop();
      for (const update of lines.map((line) => JSON.parse(line))) {
        this.updates.push(update.type === "explorer" ? update.update : update);
        if (update.type === "output") this.output += update.chunks.map(({ text }) => text).join("");
        for (const { entry, outline } of update.changed ?? []) this.entries.set(entry, outline);
      }
    }
  }

  async send(request) {
    const body = JSON.stringify(request);
    const response = await fetch(`${this.address}request`, { method: "POST", headers: this.headers, body });
    expect(response.status).toBe(204);
  }

  feed(text: string) {
    return this.send({ type: "feed", feed: ++this.feeds, text });
  }

  last(type: string) {
    return this.updates.findLast((update) => update.type === type);
  }

  until(check: () => void) {
    return vi.waitFor(check, PATIENCE);
  }

  shown() {
    return [...this.entries.values()].map(textOf);
  }

  /** Waits until the Browser's last entries read like this. */
  shows(...texts: string[]) {
    return this.until(() => expect(this.shown().slice(-texts.length)).toEqual(texts));
  }

  /** Sends a request, and gives the next update of a type. */
  async answer(request, type: string) {
    const before = this.last(type);
    await this.send(request);
    await this.until(() => expect(this.last(type)).not.toBe(before));
    return this.last(type);
  }
}

export const QUEENS = `
declare
fun {Queens N}
   proc {$ Columns}
      Rows = {List.number 1 N 1}
   in
      Columns = {FD.list N 1#N}
      {FD.distinct Columns}
      {FD.distinctOffset Columns Rows}
      {FD.distinctOffset Columns {Map Rows Number.'~'}}
      {FD.distribute ff Columns}
   end
end
proc {Further Old New} {Nth New 2} + {Nth New 4} >: {Nth Old 2} + {Nth Old 4} end
`;

/** The figures of `ozvm --stats` that the Explorer has too. */
export function figuresIn(statistics: string) {
  const names = ["nodes", "failures", "solutions", "depth"];
  return Object.fromEntries(names.map((name) => [name, Number(statistics.match(`${name}: +(\\d+)`)[1])]));
}
