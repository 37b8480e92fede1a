/** The way in: all that the machine is told of the world, and can reach there. `machine.ts` is the way out. */
import type { Unit } from "./bytecode/unit.ts";
import type { Word } from "./heap/words.ts";

export type { DomainVariable, PropagatorDefinition } from "./constraints/integer/user/definition.ts";

export interface MachineOptions {
  /** Translate code when it is hot (the default), never, or before its first run. */
  readonly jit?: "hot" | "off" | "eager";
  /** Collect every few hundred steps, to shake out faults. */
  readonly collectOften?: boolean;
  /** The most that live data may take, in megabytes. */
  readonly maxMemory?: number;
}

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface TraceEntry {
  /** The procedure's name; "" if it has none. */
  readonly name: string;
  /** Absent in a primitive or in the library. */
  readonly place: Place | undefined;
}

export type OutputStream = "output" | "error";

export type LoadOutcome =
  /** `files` are the names that messages give the unit's files. */
  | { readonly kind: "loaded"; readonly unit: Unit; readonly files: readonly string[] }
  | { readonly kind: "missing" }
  | { readonly kind: "refused"; readonly message: string }
  /** The host will have it by the machine's next run. */
  | { readonly kind: "later" };

/** Text that a running program wants compiled. */
export interface CompileRequest {
  /** The text, or the name of its file. */
  readonly source: string;
  readonly isFile: boolean;
  readonly isExpression: boolean;
  /** The unit finds these in the record that is passed to its main function. */
  readonly variables: readonly string[];
  readonly defines: readonly string[];
  /** As `\switch` has them: `+warnunused`. */
  readonly switches: readonly string[];
}

export interface CompileMessage {
  readonly isError: boolean;
  readonly message: string;
  /** As a person reads it, with place and source line. */
  readonly text: string;
  readonly place?: Place;
}

export interface CompileOutcome {
  readonly messages: readonly CompileMessage[];
  /** Absent if there is an error. */
  readonly compiled?: {
    readonly unit: Unit;
    readonly files: readonly string[];
    readonly defines: readonly string[];
    readonly inserted: readonly string[];
  };
}

/** A channel of Oz values between a module and the host, as the host holds it. Use it between runs of the machine. */
export interface Channel {
  /**
   * Starts the module's listener on the message, in a new thread. Threads start in the order of the calls,
   * and stopping the program spares them.
   */
  send(message: Word): void;
  /** The program does not end by itself until the channel is closed. */
  holdProgram(): void;
  /** From now on nothing passes, either way. */
  close(): void;
}

/** The host's end of a channel. */
export interface Endpoint {
  /** Called while the machine runs, perhaps inside a space. The module gets the answer at once, or `unit`. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a body without a return statement must fit
  receive(message: Word): Word | void;
}

/** Takes a new channel, or declines it. */
export type Service = (channel: Channel) => Endpoint | Promise<Endpoint | undefined> | undefined;

/** What a host may leave out. Oz code that needs a missing one gets an error. */
export interface Capabilities {
  /** The exports of the JavaScript module at a full URL. */
  readonly importJavaScript?: (url: string) => Promise<Readonly<Record<string, unknown>>>;
  /** Lets out what was written, before such a module may write by itself. */
  readonly flush?: () => void;
}

export interface Host extends Capabilities {
  write(stream: OutputStream, text: string): void;
  /** Ends the program: the machine is not run again. */
  exit(status: number): void;
  /** A property that only the host knows, such as `application.args` or `time.user`. */
  readonly properties: ReadonlyMap<string, () => string | number | readonly string[]>;
  /** The full form of a URL in the functor at `base`, or else in the program at large. */
  resolve(url: string, base: string | undefined): string;
  /** The functor at a full URL. */
  load(url: string): LoadOutcome;
  compile(request: CompileRequest): Promise<CompileOutcome>;
  /** The compiled functor of a library module, if it has one. */
  library(name: string): Unit | undefined;
  /** What modules can open channels to, by name. It may grow while the program runs. */
  readonly services: ReadonlyMap<string, Service>;
  /** The candidate that a word is a slip for, for messages. */
  closest(word: string, candidates: Iterable<string>): string | undefined;
  /** An exception that no handler took, unless it is a failure inside a space. Its thread is ending. */
  uncaught(exception: Word, trace: readonly TraceEntry[]): void;
  /** A thread can run, so the machine should be run again. */
  wake(): void;
  /** Called once, when the first of the program's code is translated. */
  whenHot?(): void;
}

declare global {
  /** In bytes. The heap is reserved when the machine's code is loaded, so a host that has a cap must set this first. */
  var ozvmFreeAddressSpace: number | undefined;
}

export function freeAddressSpace(): number {
  return globalThis.ozvmFreeAddressSpace ?? Number.POSITIVE_INFINITY;
}

export let host: Host;

export function setHost(given: Host): void {
  host = given;
}
