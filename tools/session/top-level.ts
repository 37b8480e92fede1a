/** A top level that persists from text to text: the heart of the REPL, the editor's server and the web page. */
import { baseEnvironment } from "../../stdlib/environment.ts";
import { interactiveEnvironment } from "../../stdlib/system/program/environment.ts";
import { partOf } from "../../stdlib/system/program/messages.ts";
import {
  askToEnd,
  atom,
  atomText,
  deref,
  entriesOf,
  forceToEnd,
  type Halt,
  Handle,
  halt,
  isAtom,
  isRecord,
  NONE,
  recordFromEntries,
  runawayThreads,
  runnableCount,
  threadState,
  type Word,
} from "../../vm/machine.ts";
import { someEvent } from "./driver.ts";
import { folderOf } from "./paths.ts";
import type { Session } from "./session.ts";

export interface FeedOptions {
  /** Absolute, and different for each text. It need not exist: messages name it, and imports start from it. */
  readonly file: string;
  /** Called when the text has compiled, before it runs. With it, the warnings are not printed. */
  readonly accepted?: (warnings: string) => void;
}

/** How long stopped threads have for their `finally` clauses, and others to come to rest, in milliseconds. */
const GRACE = 200;
const ROUNDS = 3;

/** What a person should know after a stop, a sentence each. */
export function pausedRemarks({ hasPausedLazy, hasPausedServer, hasLostChain }: Halt): string[] {
  const remarks: string[] = [];
  if (hasLostChain) remarks.push("A recursion of lazy calls was too deep to pause, and will give no value.");
  else if (hasPausedLazy) remarks.push("A lazy computation is paused, and goes on when its value is needed.");
  if (hasPausedServer)
    remarks.push("A thread that serves a port or stream is paused, and goes on at its next message.");
  return remarks;
}

export class TopLevel {
  private readonly declared = new Map<string, Handle>();
  private defines: ReadonlySet<string> = new Set();
  /** The next text is compiled when this one has declared its names. */
  private declaring: Promise<unknown> = Promise.resolve();
  private stopping: Promise<unknown> = Promise.resolve();
  private stops = 0;

  /** Call `session.serve()` too, so that threads go on between texts. */
  constructor(private readonly session: Session) {
    session.role = "top level";
  }

  /**
   * Compiles a text against the earlier ones and runs it, until it has ended or is blocked. The value of an
   * expression is shown, and a functor is applied. Throws a `UserError` if it does not compile. The next
   * text may be fed at any time.
   */
  async feed(text: string | Uint8Array, options: FeedOptions): Promise<void> {
    const { stops } = this;
    const starting = Promise.all([this.declaring, this.stopping]).then(() =>
      this.start(text, options, () => this.stops !== stops),
    );
    this.declaring = starting.catch(() => {});
    await (await starting).running;
    await this.stopping;
  }

  private async start(
    text: string | Uint8Array,
    { file, accepted }: FeedOptions,
    isCancelled: () => boolean,
  ): Promise<{ running?: Promise<void> }> {
    const { session } = this;
    const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
    const compiled = await session.loader.compile(
      { path: file, bytes },
      {
        outerVariables: this.declared.keys(),
        defines: this.defines,
        keepDeclarations: true,
        showResult: "Browser.browse",
      },
      accepted,
    );
    this.defines = compiled.defines;
    if (isCancelled()) return {};
    session.loader.programFolder = folderOf(file);
    const outer = recordFromEntries(
      atom("declared"),
      Array.from(this.declared, ([name, { word }]) => [atom(name), word]),
    );
    if (compiled.unit.kind === "functor") return { running: session.runFunctor(compiled, file, outer) };
    const made = deref((await session.evaluate(compiled, outer)).release());
    if (partOf(made, 2) === NONE) return {};
    for (const [name, value] of entriesOf(partOf(made, 2))) {
      this.declared.get(atomText(name))?.release();
      this.declared.set(atomText(name), new Handle(value));
    }
    return { running: session.runQueries(partOf(made, 1), isCancelled) };
  }

  /** Every identifier that the next text may use. */
  names(): string[] {
    return [
      ...new Set([...this.declared.keys(), ...baseEnvironment.keys(), ...interactiveEnvironment.keys()]),
    ];
  }

  /** The atoms that may follow a path such as `["Search", "one"]` and a dot. Nothing is run or loaded. */
  featuresOf([name, ...features]: readonly string[]): readonly string[] {
    const own = this.declared.get(name);
    if (!own) {
      const path = baseEnvironment.get(name) ?? interactiveEnvironment.get(name);
      return (path && this.session.loader.library.describe([path, ...features].join("."))?.features) || [];
    }
    const value = features.reduce(partOf, deref(own.word));
    if (value === NONE || !isRecord(value)) return [];
    return entriesOf(value).flatMap(([feature]) => (isAtom(feature) ? atomText(feature) : []));
  }

  /** The threads of the queries that have not ended, oldest first. */
  unfinishedQueries(): Handle[] {
    const { queries } = this.session;
    for (const query of queries) {
      if (threadState(query.word) !== "terminated") continue;
      queries.delete(query);
      query.release();
    }
    return [...queries];
  }

  /** Whether a thread can run, or waits for a timer or I/O. */
  get isActive(): boolean {
    return runnableCount() > 0 || someEvent((event) => event.isAwaited);
  }

  /**
   * Ends these queries, pauses the lazy computations and spaces that nothing else waits for, and drops the `declare`s
   * that have yet to start. Other threads go on.
   */
  stopQueries(queries: readonly Handle[]): Promise<void> {
    const handles = queries.map(({ word }) => new Handle(word));
    return this.whileStopping(async () => {
      await this.end(handles.map((handle) => handle.release()));
      halt([], "unwanted");
    });
  }

  /** Brings everything to rest. Lazy computations and servers are only paused, so that what is declared still works. */
  stop(): Promise<Halt> {
    const queries = (): Word[] => this.unfinishedQueries().map(({ word }) => word);
    const tellObservers = (): void => {
      for (const observer of this.session.observers) observer.onStop?.();
    };
    return this.whileStopping(async () => {
      tellObservers();
      let ended = 0;
      // A thread that ends may wake others, as when it leaves a lock.
      for (let round = 0; round < ROUNDS; round++) {
        const threads = runawayThreads(queries());
        if (round > 0 && threads.length === 0) break;
        ended += threads.length;
        await this.end(threads);
      }
      const rest = halt(queries(), "all");
      // They may be waiting for what has just been paused.
      tellObservers();
      return { ...rest, ended: ended + rest.ended };
    });
  }

  /** A text that is fed meanwhile starts afterwards. */
  private whileStopping<Result>(work: () => Promise<Result>): Promise<Result> {
    this.stops++;
    const stopping = this.stopping.then(work).finally(() => this.session.driver.until(() => true));
    this.stopping = stopping.catch(() => {});
    return stopping;
  }

  private async end(threads: readonly Word[]): Promise<void> {
    const handles = threads.map((thread) => new Handle(thread));
    threads.forEach(askToEnd);
    const deadline = performance.now() + GRACE;
    await this.session.driver.until((activity) => activity !== "busy" || performance.now() > deadline);
    for (const handle of handles) forceToEnd(handle.release());
  }
}
