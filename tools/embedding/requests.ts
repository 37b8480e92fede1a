/** In the worker: the calls that the caller makes into the program, and that the program makes back. */
import { callOz, withinMemory } from "../../stdlib/system/javascript/calls.ts";
import { OzSide } from "../../stdlib/system/javascript/oz-side.ts";
import type { Packet, Reply } from "../../stdlib/system/javascript/packet.ts";
import { messageOf, partOf, textOf } from "../../stdlib/system/program/messages.ts";
import {
  deref,
  entriesOf,
  globalValue,
  type Handle,
  isAtom,
  isRecord,
  NIL,
  NONE,
  type Word,
} from "../../vm/machine.ts";
import { blockageReport, exceptionReport, type SourceLines } from "../session/reports.ts";
import type { Outlet } from "./outlet.ts";
import { type Operation, TASK, type ToWorker } from "./protocol.ts";

/** What is called with the value that a request names, if that is not called itself. */
const HELPERS: Partial<Record<Operation, string>> = { get: "Bridge.itself", search: "Bridge.newSearch" };

const MAX_SHOWN_NAME = 200;

export class Requests {
  readonly values = new OzSide({
    answer: (callee, packet) => this.callBack(callee, packet),
    takeBack: (returns) => this.outlet.send({ kind: "returns", returns }),
    collect: () => this.outlet.send({ kind: "collect" }),
  });
  /** The record in which names are looked up. */
  module: Handle | undefined;
  /** The thread of each request that is unanswered. */
  private readonly threads = new Map<number, Handle>();
  private latest = TASK;
  private readonly callbacks = new Map<number, (reply: Reply) => void>();
  private lastCallback = 0;

  constructor(
    private readonly outlet: Outlet,
    private readonly lines: SourceLines,
  ) {}

  receive(message: ToWorker): void {
    switch (message.kind) {
      case "request":
        this.latest = message.id;
        withinMemory(() => this.start(message.id, message.operation, this.values.unpack(message.packet)));
        break;
      case "reply":
        this.callbacks.get(message.id)?.(message.reply);
        this.callbacks.delete(message.id);
        break;
      case "forget":
        this.forget(message.id);
        break;
      case "returns":
        this.values.takeBack(message.returns);
        break;
    }
  }

  /** Call it when nothing can run. */
  reportBlocked(): void {
    if (this.threads.size === 0) return;
    const requests = Array.from(this.threads, ([id, { word }]): [number, string] => [
      id,
      blockageReport(word, this.lines).trimEnd(),
    ]);
    this.outlet.send({ kind: "blocked", latest: this.latest, requests });
  }

  /** Rejects all that are unanswered. False if there is none. */
  refuseAll(message: string): boolean {
    const ids = [...this.threads.keys()];
    for (const id of ids) this.reply(id, { error: { name: "exception", message } });
    return ids.length > 0;
  }

  private start(id: number, operation: Operation, [target, ...args]: Word[]): void {
    const module = deref(this.module?.word ?? NIL);
    const value = isAtom(target) ? partOf(module, textOf(target)) : target;
    if (value === NONE) {
      const names = isRecord(module) ? entriesOf(module).map(([name]) => textOf(name)) : [];
      const name = textOf(target).slice(0, MAX_SHOWN_NAME);
      const message = `error: the program has no ${name}; it has ${names.join(", ") || "no names"}`;
      const refuse = (): void => this.reply(id, { error: { name: "exception", message } });
      // The arguments are garbage by now, and the machine collects only after a thread's turn.
      callOz([globalValue("Bridge.itself"), NIL], false, { answered: refuse, refused: refuse }).release();
      return;
    }
    const helper = HELPERS[operation];
    const words = [...(helper ? [globalValue(helper)] : []), value, ...args];
    // A solution may have variables left, which nothing will ever bind.
    const thread = callOz(words, operation !== "next", {
      answered: (result) =>
        this.threads.has(id) && this.reply(id, { value: this.values.pack([result], true) }),
      refused: (exception) => {
        if (!this.threads.has(id)) return;
        const message = exceptionReport(exception, messageOf(exception), [], this.lines).trimEnd();
        this.reply(id, { error: { name: "exception", message, exception: this.values.pack([exception]) } });
      },
    });
    this.threads.set(id, thread);
  }

  private reply(id: number, reply: Reply): void {
    this.forget(id);
    this.outlet.send({ kind: "reply", id, reply });
  }

  private forget(id: number): void {
    this.threads.get(id)?.release();
    this.threads.delete(id);
  }

  private callBack(callee: number, packet: Packet): Promise<Reply> {
    const id = ++this.lastCallback;
    this.outlet.send({ kind: "call", id, callee, packet });
    return new Promise((resolve) => this.callbacks.set(id, resolve));
  }
}
