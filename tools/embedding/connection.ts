/** The caller's side of a worker. A machine needs a realm to itself, which also keeps programs apart. */
import { Worker } from "node:worker_threads";
import { OzError } from "../../stdlib/system/javascript/errors.ts";
import {
  hastenJavaScriptCollection,
  JavaScriptSide,
  type Pending,
} from "../../stdlib/system/javascript/javascript-side.ts";
import { leastBytesOf, type Packet, type Reply } from "../../stdlib/system/javascript/packet.ts";
import type { Value } from "../../stdlib/system/javascript/values.ts";
import { shareCacheSettings } from "../node/code-cache/sharing.ts";
import { DEFAULT_MEGABYTES } from "./options.ts";
import { OutputRing } from "./output-ring.ts";
import {
  type FromWorker,
  javaScriptMegabytes,
  type Operation,
  TASK,
  type Task,
  type ToWorker,
} from "./protocol.ts";
import { watchSignal } from "./signals.ts";
import type { Options, Source } from "./types.ts";

/** No machine takes more, and V8 would misread a limit that is absurdly high. */
const MAX_MEGABYTES = 2 ** 16;

export class Connection {
  /** The result of the task. */
  readonly started: Promise<Value>;
  readonly values = new JavaScriptSide({
    call: (packet) => this.ask("call", packet),
    takeBack: (returns) => this.send({ kind: "returns", returns }),
  });
  private readonly worker: Worker;
  private readonly maxMemory: number;
  private readonly pending = new Map<number, Pending>();
  private readonly output = new OutputRing();
  /** Until the program has ended, or a function that takes the output has thrown. */
  private isOutputWanted = true;
  private latest = TASK;
  private end: { readonly reason: unknown; readonly stopped: Promise<unknown> } | undefined;
  private readonly unwatchSignal: (() => void) | undefined;

  constructor(
    kind: Task["kind"],
    source: Source,
    private readonly options: Options,
  ) {
    const { file = "<program>", allow = {}, args = [], modules = {}, signal } = options;
    const maxMemory = Math.min(options.maxMemory ?? DEFAULT_MEGABYTES, MAX_MEGABYTES);
    this.maxMemory = maxMemory;
    const task: Task = {
      kind,
      source,
      file,
      allow: Object.fromEntries(Object.entries(allow).filter(([, value]) => value === true)),
      maxMemory,
      args: Array.from(args, String),
      moduleNames: Object.keys(modules),
      modules: this.values.pack(Object.values(modules)),
      output: this.output.memory,
    };
    signal?.throwIfAborted();
    if (this.isTooLarge(task.modules)) throw outOfMemory(maxMemory);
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
    this.unwatchSignal = signal ? watchSignal(signal, () => void this.close(signal.reason)) : undefined;
    this.started = this.expect(TASK);
  }

  async request(operation: Operation, values: readonly unknown[]): Promise<Value> {
    return this.ask(operation, this.values.pack(values));
  }

  /** What is pending, and whatever is asked later, rejects with the first reason given, after all output. */
  async close(reason: unknown = new OzError("exit", "the program was closed")): Promise<void> {
    this.end ??= { reason, stopped: this.worker.terminate() };
    this.unwatchSignal?.();
    // The caller may be in the middle of taking earlier output.
    await undefined;
    this.deliver(this.output.written);
    this.isOutputWanted = false;
    for (const { reject } of this.pending.values()) reject(this.end.reason);
    this.pending.clear();
    this.values.lender.clear();
    await this.end.stopped;
  }

  private ask(operation: Operation, packet: Packet): Promise<Value> {
    this.send({ kind: "request", id: ++this.latest, operation, packet }, packet);
    const { end } = this;
    return end ? this.close().then(() => Promise.reject(end.reason)) : this.expect(this.latest);
  }

  /** A program keeps the process alive only while something waits for it. */
  private expect(id: number): Promise<Value> {
    this.worker.ref();
    return new Promise((resolve, reject) => this.pending.set(id, { resolve, reject }));
  }

  private settle(id: number, reply: Reply): void {
    this.values.settle(reply, this.pending.get(id));
    this.pending.delete(id);
    if (this.pending.size === 0) this.worker.unref();
  }

  private send(message: ToWorker, packet: Packet = []): void {
    if (this.isTooLarge(packet)) void this.close(outOfMemory(this.maxMemory));
    if (!this.end) this.worker.postMessage(message);
  }

  /** V8 may end the whole process if a worker cannot hold a message. */
  private isTooLarge(packet: Packet): boolean {
    return leastBytesOf(packet) > javaScriptMegabytes(this.maxMemory) * 2 ** 20;
  }

  private deliver(end: number): void {
    try {
      for (const { stream, text } of this.isOutputWanted ? this.output.take(end) : []) {
        if (this.options[stream]) this.options[stream]?.(text);
        else process[stream].write(text);
      }
    } catch (error) {
      this.isOutputWanted = false;
      void this.close(error);
    }
  }

  private receive(message: FromWorker): void {
    switch (message.kind) {
      case "reply":
        this.settle(message.id, message.reply);
        break;
      case "call":
        Promise.resolve(this.values.answer(message.callee, message.packet)).then((reply) =>
          this.send({ kind: "reply", id: message.id, reply }, "value" in reply ? reply.value : []),
        );
        break;
      case "returns":
        this.values.lender.takeBack(message.returns);
        break;
      case "collect":
        hastenJavaScriptCollection();
        break;
      case "output":
        this.deliver(message.end);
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
