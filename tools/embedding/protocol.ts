/** The messages between the caller's thread and the worker that has its program. */
import type { OzError } from "../../stdlib/system/javascript/errors.ts";
import type { Packet, Reply, Return } from "../../stdlib/system/javascript/packet.ts";
import type { Permissions, Source } from "./types.ts";

/** What the worker is started with. It answers as if this were the request numbered `TASK`. */
export interface Task {
  readonly kind: "compile" | "run" | "load";
  readonly source: Source;
  readonly file: string;
  readonly allow: Permissions;
  readonly maxMemory: number;
  readonly args: readonly string[];
  readonly moduleNames: readonly string[];
  readonly modules: Packet;
  /** The memory of an `OutputRing`. */
  readonly output: SharedArrayBuffer;
}

export const TASK = 0;

/** What the worker's JavaScript heap may hold, garbage included: compiled code, atoms, large integers. */
export const javaScriptMegabytes = (maxMemory: number): number => 2 * maxMemory + 256;

/** The packet has a name or a procedure, then arguments. `search` gives a procedure for `next` to call. */
export type Operation = "get" | "call" | "search" | "next";

export type ToWorker =
  | { readonly kind: "request"; readonly id: number; readonly operation: Operation; readonly packet: Packet }
  | { readonly kind: "reply"; readonly id: number; readonly reply: Reply }
  /** The caller has given up on a request. */
  | { readonly kind: "forget"; readonly id: number }
  | { readonly kind: "returns"; readonly returns: readonly Return[] };

export type FromWorker =
  | { readonly kind: "reply"; readonly id: number; readonly reply: Reply }
  | { readonly kind: "call"; readonly id: number; readonly callee: number; readonly packet: Packet }
  | { readonly kind: "returns"; readonly returns: readonly Return[] }
  /** The caller should look for Oz values that it has dropped. */
  | { readonly kind: "collect" }
  /** The ring has output up to this position. */
  | { readonly kind: "output"; readonly end: number }
  /** Nothing can run, and of the requests up to `latest` these are unanswered, each with its report. */
  | { readonly kind: "blocked"; readonly latest: number; readonly requests: readonly [number, string][] }
  | { readonly kind: "ended"; readonly cause: OzError["kind"]; readonly message: string };
