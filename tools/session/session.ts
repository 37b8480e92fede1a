/**
 * One program on the machine: starts its queries, reports its errors, and knows when it has ended. It needs
 * nothing of Node. There is one machine, and so one session, in a realm.
 */
import "../../stdlib/primitives.ts";
import { closest } from "../../compiler/lowering/spelling.ts";
import { closeEngines } from "../../stdlib/search/parallel/engines.ts";
import { withMessage } from "../../stdlib/system/errors/formatters.ts";
import {
  printAllEntries,
  printCompleteEntries,
  waitingEntries,
} from "../../stdlib/system/program/browser.ts";
import { partOf } from "../../stdlib/system/program/messages.ts";
import { afterUncaught, afterUncaughtInSpace } from "../../stdlib/system/program/property.ts";
import { write } from "../../stdlib/system/program/system.ts";
import type { Capabilities, Host, MachineOptions, OutputStream, Service, TraceEntry } from "../../vm/host.ts";
import {
  atom,
  blockageOf,
  ConstraintLimitError,
  deref,
  ExhaustedError,
  globalValue,
  Handle,
  halt,
  head,
  isCons,
  isTopLevel,
  isTurnUnfinished,
  mainOf,
  NONE,
  newVariable,
  pause,
  queuedThreads,
  run,
  startMachine,
  startThread,
  tail,
  threadState,
  UNIT,
  type Word,
} from "../../vm/machine.ts";
import type { Archive } from "./archive.ts";
import { Driver } from "./driver.ts";
import type { FileSystem } from "./file-system.ts";
import { Loader, type NamedUnit } from "./loader.ts";
import { folderOf } from "./paths.ts";
import { MILLISECONDS_BETWEEN_LOOKS, Patience } from "./patience.ts";
import type { ProgramFile } from "./program-files.ts";
import { blockageReport, exceptionReport, report } from "./reports.ts";
import { Reserve } from "./reserve.ts";

export interface Terminal {
  write(stream: OutputStream, text: string): void;
  /** Called between runs of the machine: show what was written. `waiting` gives Browse's waiting entries. */
  refresh(waiting: (count: number, limit: number) => string[]): void;
}

/** Why a program has ended: by itself (also through `Application.exit` or an error), by Ctrl-C, or for memory. */
export type Ending = "finished" | "interrupted" | "exhausted";

/** Its methods are called between runs of the machine, so they may look at the heap. */
export interface Observer {
  afterRun?(): void;
  /** A top level stops its threads. Those that serve a channel are spared, so tell their module. It may come twice. */
  onStop?(): void;
  /** Once, after all of the program's output and messages. */
  beforeEnd?(ending: Ending): void | Promise<void>;
}

export type Fault = "exception" | "blocked" | "memory";

export interface SessionOptions extends MachineOptions {
  readonly library: Archive;
  readonly files: FileSystem;
  readonly terminal: Terminal;
  readonly properties?: Host["properties"];
  readonly capabilities?: Capabilities;
  /** Takes the place of the report and of what follows it. */
  readonly uncaught?: Host["uncaught"];
  readonly whenHot?: () => void;
  /** What this host's user can do about a lack of memory, as in "raise the limit with --max-memory". */
  readonly memoryAdvice?: string;
  readonly observers?: readonly Observer[];
  /** Takes the reports that would go to standard error. It may be called while the machine runs. */
  readonly onFault?: (fault: Fault, report: string) => void;
}

/** How long other threads may hold up the prompt of a top level, in milliseconds. */
const PROMPT_PATIENCE = 250;
/** A stream that was cut short may be huge, so it is printed to this depth and width only. */
const CUT_SHORT_LIMIT = 10_000;

export class Session {
  readonly loader: Loader;
  readonly terminal: Terminal;
  /** What modules can open channels to. */
  readonly services = new Map<string, Service>();
  readonly observers: Observer[];
  readonly driver = new Driver({
    run: (milliseconds) => this.runMachine(milliseconds),
    obstacle: () => this.loader.pending,
  });
  /** The threads that `runQuery` has started, until it has seen them end. */
  readonly queries = new Set<Handle>();
  /**
   * As in Mozart, an uncaught exception ends an application, and otherwise only its thread. A top level
   * also outlives a lack of memory, if it can.
   */
  role: "application" | "text" | "top level" = "text";
  /** Set once the program has ended before its time. */
  private exitStatus: number | undefined;
  private ending: Ending = "finished";
  private hasFailed = false;
  private readonly patiences = new Set<Patience>();
  private readonly reserve: Reserve;

  constructor(private readonly options: SessionOptions) {
    const { library, files, terminal, properties = new Map() } = options;
    this.loader = new Loader(library, files, (text) => {
      if (text) terminal.write("error", text);
    });
    this.terminal = terminal;
    this.observers = [...(options.observers ?? [])];
    this.reserve = new Reserve(options.maxMemory);
    const host: Host = {
      ...options.capabilities,
      properties,
      write: (stream, text) => terminal.write(stream, text),
      exit: (status) => this.exit(status),
      resolve: (url, base) => this.loader.resolve(url, base),
      compile: async (request) =>
        (await import("./compile-request.ts")).compileRequest(this.loader, files, request),
      load: (url) => this.loader.load(url),
      library: (name) => library.unit(name),
      services: this.services,
      closest,
      uncaught: options.uncaught ?? ((exception, trace) => this.uncaught(exception, trace)),
      wake: () => this.driver.wake(),
      whenHot: options.whenHot,
    };
    startMachine(host, options);
  }

  get hasExited(): boolean {
    return this.exitStatus !== undefined;
  }

  /** Runs a file until the next may start. Throws a `UserError` if it cannot be read or compiled. */
  async runFile(file: ProgramFile): Promise<void> {
    this.loader.programFolder = folderOf(file.path);
    const named = await this.loader.open(file);
    this.role = named.unit.kind === "functor" ? "application" : "text";
    if (this.role === "application") await this.runFunctor(named, file.path, UNIT);
    else (await this.runUnit(named, UNIT)).release();
  }

  /** Applies a functor's unit as a program. `outer` has the variables that it was compiled against. */
  runFunctor({ unit, files }: NamedUnit, url: string, outer: Word, module = newVariable()): Promise<void> {
    return this.runQuery(globalValue("Linker.run"), [atom(url), mainOf(unit, files), outer, module]);
  }

  /**
   * Runs interactive text query by query, and gives the record of what it declared; or gives the value of
   * an expression or functor. Release the handle.
   */
  async runUnit(named: NamedUnit, outer: Word): Promise<Handle> {
    const result = await this.evaluate(named, outer);
    if (named.unit.kind !== "interactive" || partOf(deref(result.word), 2) === NONE) return result;
    await this.runQueries(partOf(deref(result.word), 1));
    result.word = partOf(deref(result.word), 2);
    return result;
  }

  /** The value of a unit; for interactive text that is `Queries#Declared`, and nothing of it has run yet. */
  async evaluate({ unit, files }: NamedUnit, outer: Word): Promise<Handle> {
    const result = new Handle(newVariable());
    const thread = startThread(globalValue("Boot.runUnit"), [mainOf(unit, files), outer, result.word]);
    await this.driver.until(
      (activity) => activity === "at rest" || threadState(thread.word) === "terminated",
    );
    thread.release();
    return result;
  }

  /** Runs a list of nullary procedures, each as a query. */
  async runQueries(list: Word, isCancelled = (): boolean => false): Promise<void> {
    const rest = new Handle(list);
    for (; isCons(rest.word) && !this.hasExited && !isCancelled(); rest.word = deref(tail(rest.word))) {
      const isPromptNext = this.role === "top level" && !isCons(deref(tail(rest.word)));
      await this.runQuery(head(rest.word), [], isPromptNext ? PROMPT_PATIENCE : undefined);
    }
    rest.release();
  }

  /**
   * Makes a call in a new top-level thread. Returns when that has ended, or is blocked with no timer or I/O
   * of its own, and the other threads have come to rest or had their time.
   */
  async runQuery(
    callee: Word,
    args: readonly Word[],
    milliseconds = MILLISECONDS_BETWEEN_LOOKS,
  ): Promise<void> {
    const thread = startThread(callee, args);
    const patience = new Patience(thread, milliseconds);
    this.queries.add(thread);
    this.patiences.add(patience);
    await this.driver.until((activity) => patience.isOver(activity));
    this.patiences.delete(patience);
    patience.release();
    if (threadState(thread.word) !== "terminated") return;
    this.queries.delete(thread);
    thread.release();
  }

  /** Keeps threads and timers going, also through times of rest, until the program exits. Gives its status. */
  async serve(): Promise<number> {
    await this.driver.until(() => false);
    return this.finish();
  }

  /** Runs until nothing can run any more, reports what is left blocked, and gives the exit status. */
  async finish(): Promise<number> {
    await this.driver.until((activity) => activity === "at rest");
    await closeEngines();
    printAllEntries(this.ending === "finished" ? undefined : CUT_SHORT_LIMIT);
    for (const { word: thread } of this.hasExited ? [] : this.queries) {
      if (threadState(thread) === "blocked")
        this.fail("blocked", blockageReport(thread, this.loader.sourceLine));
    }
    for (const observer of this.observers) await observer.beforeEnd?.(this.ending);
    return this.exitStatus ?? (this.hasFailed ? 1 : 0);
  }

  /** Ends the program from outside, as Ctrl-C does. */
  interrupt(status: number): void {
    if (!this.hasExited) this.ending = "interrupted";
    this.exit(status);
  }

  /** Ends the program, as `Application.exit` does. */
  exit(status: number): void {
    this.exitStatus ??= status;
    pause();
    this.driver.halt();
  }

  private fail(fault: Fault, text: string): void {
    this.hasFailed = true;
    if (this.options.onFault) this.options.onFault(fault, text);
    else write("error", text);
  }

  private uncaught(exception: Word, trace: readonly TraceEntry[]): void {
    const sequel = isTopLevel() ? afterUncaught : afterUncaughtInSpace;
    withMessage(exception, (current, message) => {
      this.fail("exception", exceptionReport(current, message, trace, this.loader.sourceLine));
      if (sequel() !== NONE) startThread(sequel(), []).release();
      else if (this.role === "application") this.exit(1);
    });
  }

  /** True if no thread can run. */
  private runMachine(milliseconds: number): boolean {
    let isIdle = false;
    this.reserve.closeIfUnused();
    try {
      isIdle =
        run(milliseconds, Math.min(...Array.from(this.patiences, ({ nextLook }) => nextLook))) === "idle";
    } catch (error) {
      if (!(error instanceof ExhaustedError || error instanceof ConstraintLimitError)) throw error;
      this.exhausted(error);
    }
    if (this.hasExited) return true;
    printCompleteEntries();
    this.options.terminal.refresh(waitingEntries);
    for (const observer of this.observers) observer.afterRun?.();
    return isIdle;
  }

  private exhausted({ message }: Error): void {
    const isMemory = message.startsWith("out of memory");
    // In the middle of a turn, the machine was left in no state to go on.
    const mayGoOn = isMemory && this.role === "top level" && !isTurnUnfinished();
    const traces = queuedThreads().map((thread) => blockageOf(thread).trace);
    const deepest = traces.reduce((left, right) => (right.length > left.length ? right : left), []);
    const { memoryAdvice } = this.options;
    const advice = isMemory
      ? [`is a recursion endless?${memoryAdvice ? ` If not, ${memoryAdvice}` : ""}`]
      : [];
    if (mayGoOn) {
      for (const observer of this.observers) observer.onStop?.();
      halt([], "memory");
      this.reserve.open();
      advice.push("the running threads were ended; what is declared or browsed keeps its memory");
    } else {
      printAllEntries(CUT_SHORT_LIMIT);
      this.ending = "exhausted";
      this.exit(1);
    }
    this.fail("memory", report([message, ...advice], deepest, this.loader.sourceLine));
  }
}
