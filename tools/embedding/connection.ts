/** The caller's side of a worker. A machine needs a realm to itself, which also keeps programs apart. */
import { Worker } from "node:worker_threads";
import { OzError } from "../../stdlib/system/javascript/errors.ts";
import { JavaScriptSide } from "../../stdlib/system/javascript/javascript-side.ts";
import type { Packet, Reply } from "../../stdlib/system/javascript/packet.ts";
import type { Value } from "../../stdlib/system/javascript/values.ts";
import { shareCacheSettings } from "../node/code-cache/sharing.ts";
import {
  type FromWorker,
  javaScriptMegabytes,
  type Operation,
  TASK,
  type Task,
  type ToWorker,
} from "./protocol.ts";
import type { Options, Source } from "./types.ts";

const DEFAULT_MEGABYTES = 1024;
const MIN_MEGABYTES = 16;

interface Pending {
  resolve(reply: Reply): void;
  reject(reason: unknown): void;
}

export class Connection {
  /** The result of the task. */
  readonly started: Promise<Value>;
  private readonly worker: Worker;
  private readonly values = new JavaScriptSide({
    call: (packet) => this.ask("call", packet),
    release: (id) => this.send({ kind: "release", id }),
  });
  private readonly pending = new Map<number, Pending>();
  private readonly backlog = new Int32Array(new SharedArrayBuffer(4));
  private latest = TASK;
  private end: { readonly reason: unknown; readonly stopped: Promise<unknown> } | undefined;
  private readonly abort = (): void => void this.close(this.options.signal?.reason);

  constructor(
    kind: Task["kind"],
    source: Source,
    private readonly options: Options,
  ) {
    const {
      file = "<program>",
      allow = {},
      maxMemory = DEFAULT_MEGABYTES,
      args = [],
      modules = {},
    } = options;
    check(source, maxMemory, Object.keys(modules));
    options.signal?.throwIfAborted();
    const task: Task = {
      kind,
      source,
      file,
      allow,
      maxMemory,
      args: args.map(String),
      moduleNames: Object.keys(modules),
      modules: this.values.pack(Object.values(modules)),
      backlog: this.backlog,
    };
    shareCacheSettings();
    // The build puts this bundle in a folder beside the worker's.
    this.worker = new Worker(new URL("../embedded.js", import.meta.url), {
      workerData: task,
      execArgv: [],
      env: allow.environment === true ? process.env : {},
      // V8 may abort the whole process at this limit, so the worker gives up well before it.
      resourceLimits: { maxOldGenerationSizeMb: 3 * javaScriptMegabytes(maxMemory) },
    });
    this.worker.on("message", (message: FromWorker) => {
      try {
        if (!this.end) this.receive(message);
      } catch (error) {
        void this.close(error);
      }
    });
    this.worker.on("error", (error: NodeJS.ErrnoException) => {
      const isMemory = error?.code === "ERR_WORKER_OUT_OF_MEMORY" || /^out of memory/.test(error?.message);
      void this.close(isMemory ? outOfMemory(maxMemory) : error);
    });
    this.worker.on("exit", (status) =>
      this.close(new OzError("exit", `the program has exited with ${status}`)),
    );
    options.signal?.addEventListener("abort", this.abort);
    this.started = this.expect(TASK).then((reply) => this.values.valueOf(reply));
  }

  async request(operation: Operation, values: readonly unknown[]): Promise<Value> {
    return this.values.valueOf(await this.ask(operation, this.values.pack(values)));
  }

  /** What is pending, and whatever is asked later, rejects with the first reason given. */
  async close(reason: unknown = new OzError("exit", "the program was closed")): Promise<void> {
    this.end ??= { reason, stopped: this.worker.terminate() };
    this.options.signal?.removeEventListener("abort", this.abort);
    for (const { reject } of this.pending.values()) reject(this.end.reason);
    this.pending.clear();
    await this.end.stopped;
  }

  private ask(operation: Operation, packet: Packet): Promise<Reply> {
    if (this.end) return Promise.reject(this.end.reason);
    this.send({ kind: "request", id: ++this.latest, operation, packet });
    return this.expect(this.latest);
  }

  /** A program keeps the process alive only while something waits for it. */
  private expect(id: number): Promise<Reply> {
    this.worker.ref();
    return new Promise((resolve, reject) => this.pending.set(id, { resolve, reject }));
  }

  private settle(id: number, reply: Reply): void {
    this.pending.get(id)?.resolve(reply);
    this.pending.delete(id);
    if (this.pending.size === 0) this.worker.unref();
  }

  private send(message: ToWorker): void {
    if (!this.end) this.worker.postMessage(message);
  }

  private receive(message: FromWorker): void {
    switch (message.kind) {
      case "reply":
        this.settle(message.id, message.reply);
        break;
      case "call":
        Promise.resolve(this.values.answer(message.callee, message.packet)).then((reply) =>
          this.send({ kind: "reply", id: message.id, reply }),
        );
        break;
      case "output":
        Atomics.sub(this.backlog, 0, 1);
        Atomics.notify(this.backlog, 0);
        if (this.options[message.stream]) this.options[message.stream]?.(message.text);
        else process[message.stream].write(message.text);
        break;
      case "blocked":
        // A request that is still on its way may bind what the others wait for.
        for (const [id, report] of message.latest === this.latest ? message.requests : []) {
          this.send({ kind: "forget", id });
          this.settle(id, { error: { name: "blocked", message: report } });
        }
        break;
      case "ended":
        void this.close(new OzError(message.cause, message.message));
        break;
    }
  }
}

export function outOfMemory(megabytes = DEFAULT_MEGABYTES): OzError {
  return new OzError(
    "memory",
    `error: out of memory: the program needs more than the limit of ${megabytes} MB`,
  );
}

/** The most output that `run` collects, in characters: within the memory limit, and within a string's. */
export const outputLimit = (megabytes = DEFAULT_MEGABYTES): number => Math.min(megabytes, 256) * 2 ** 20;

function check(source: Source, maxMemory: number, moduleNames: readonly string[]): void {
  if (typeof source !== "string" && !(source instanceof Uint8Array)) {
    throw new TypeError("a program is a string of Oz, or the bytes of a file");
  }
  if (!Number.isFinite(maxMemory) || maxMemory < MIN_MEGABYTES) {
    throw new RangeError(`maxMemory is a number of megabytes, at least ${MIN_MEGABYTES}`);
  }
  const wrong = moduleNames.find((name) => !/^\p{Lu}[\p{L}\p{N}_]*$/u.test(name));
  if (wrong !== undefined)
    throw new TypeError(`a module's name is an Oz variable, such as Util, not '${wrong}'`);
}
