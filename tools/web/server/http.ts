/**
 * Serves the page on loopback, and carries its messages. Whoever can send it a request can run any program,
 * so every path starts with a random token, and `Host` and `Origin` must be its own.
 *
 *   GET  /TOKEN/FILE      the page
 *   POST /TOKEN/updates   an endless answer, with a line of JSON for each update
 *   POST /TOKEN/request   one request
 *
 * A second token serves the page alone, which then runs programs in its own worker. Shared links have that one.
 */
import { randomBytes, timingSafeEqual } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import { UserError } from "../../session/user-error.ts";
import type { Request, Update } from "../protocol.ts";
import { parseRequest } from "./requests.ts";

const LOOPBACK = "127.0.0.1";
/** A browser keeps the editor's text for each port, so this one is tried first. */
const USUAL_PORT = 6173;
const MAX_REQUEST_BYTES = 32 << 20;
/** A page that falls this far behind is cut off. It connects again, and gets the present state. */
const MAX_BACKLOG_BYTES = 128 << 20;

/** In milliseconds. */
const CLOSING_TIME = 1000;

const SCRIPT = "text/javascript; charset=utf-8";
const FILES: ReadonlyMap<string, string> = new Map([
  ["index.html", "text/html; charset=utf-8"],
  ["page.css", "text/css; charset=utf-8"],
  ["icon.svg", "image/svg+xml"],
  ["page.js", SCRIPT],
  ["machine.js", SCRIPT],
]);

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

const newToken = (): string => randomBytes(16).toString("hex");

function isToken(given: string, token: string): boolean {
  const [left, right] = [Buffer.from(given), Buffer.from(token)];
  return left.length === right.length && timingSafeEqual(left, right);
}

function answer(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": "text/plain; charset=utf-8" }).end(`${text}\n`);
}

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, LOOPBACK, resolve);
  });
}

export class PageServer {
  private readonly token = newToken();
  private readonly guestToken = newToken();
  private readonly pages = new Set<ServerResponse>();
  private readonly server = createServer((request, response) => {
    this.serve(request, response).catch(() => response.destroy());
  });

  constructor(private readonly receive: (request: Request) => void) {}

  /** Gives the address of the page. */
  async start(): Promise<string> {
    try {
      await listen(this.server, USUAL_PORT).catch(() => listen(this.server, 0));
    } catch (error) {
      throw new UserError(`error: cannot serve the page on ${LOOPBACK}: ${(error as Error).message}`);
    }
    return `http://${LOOPBACK}:${this.port}/${this.token}/`;
  }

  get hasPages(): boolean {
    return this.pages.size > 0;
  }

  readonly send = (update: Update): void => {
    if (!this.hasPages) return;
    const line = `${JSON.stringify(update)}\n`;
    for (const page of this.pages) {
      if (page.writableLength > MAX_BACKLOG_BYTES) page.destroy();
      else page.write(line);
    }
  };

  /** Lets the pages have what was sent, unless they are too slow to take it. */
  async close(): Promise<void> {
    const ends = Array.from(this.pages, (page) => new Promise<void>((resolve) => page.end(resolve)));
    this.pages.clear();
    await Promise.race([Promise.all(ends), delay(CLOSING_TIME, undefined, { ref: false })]);
  }

  private get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { host, origin } = request.headers;
    if (host !== `${LOOPBACK}:${this.port}` && host !== `localhost:${this.port}`)
      return answer(response, 403, "This server answers to its own address only.");
    if (origin === undefined ? request.method === "POST" : origin !== `http://${host}`)
      return answer(response, 403, "This server answers to its own page only.");
    const [, token = "", name] = /^\/([^/?]*)(?:\/([^?]*))?/.exec(request.url ?? "") ?? [];
    const isOwner = isToken(token, this.token);
    if (!isOwner && !isToken(token, this.guestToken))
      return answer(response, 403, "Open the whole address that ozvm printed. It changes with each start.");
    if (name === undefined) response.writeHead(308, { ...HEADERS, Location: `/${token}/` }).end();
    else if (request.method === "GET") await this.serveFile(name || "index.html", isOwner, response);
    else if (request.method !== "POST" || !isOwner) answer(response, 405, "That is not allowed here.");
    else if (name === "updates") this.addPage(response);
    else if (name === "request") await this.takeRequest(request, response);
    else answer(response, 404, "There is no such page.");
  }

  private async serveFile(name: string, isOwner: boolean, response: ServerResponse): Promise<void> {
    const type = FILES.get(name);
    if (type === undefined) return answer(response, 404, "There is no such page.");
    let content = await readFile(new URL(`web/${name}`, import.meta.url), "utf8");
    if (name === "index.html" && isOwner)
      content = content.replace("<body>", `<body data-guest-path="/${this.guestToken}/">`);
    response.writeHead(200, { ...HEADERS, "Content-Type": type }).end(content);
  }

  private addPage(response: ServerResponse): void {
    response.writeHead(200, { ...HEADERS, "Content-Type": "application/x-ndjson" }).flushHeaders();
    this.pages.add(response.on("close", () => this.pages.delete(response)));
    this.receive({ type: "hello" });
  }

  private async takeRequest(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of request as AsyncIterable<Buffer>) {
      length += chunk.length;
      if (length <= MAX_REQUEST_BYTES) chunks.push(chunk);
    }
    if (length > MAX_REQUEST_BYTES) return answer(response, 413, "The text is too long.");
    const parsed = parseRequest(Buffer.concat(chunks).toString());
    if (parsed === undefined) return answer(response, 400, "The request is malformed.");
    this.receive(parsed);
    response.writeHead(204, HEADERS).end();
  }
}
