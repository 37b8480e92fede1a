/** What the REPL and the editor's server share: a top level whose output is a log. */
import { type Handle, threadState } from "../../vm/machine.ts";
import { nodeSessionOptions, type RunOptions } from "../hosting/session-options.ts";
import { absolute } from "../node/files.ts";
import { SearchMonitor } from "../node/search-monitor.ts";
import { awaitedText } from "../session/reports.ts";
import { Session, type Terminal } from "../session/session.ts";
import { type FeedOptions, TopLevel } from "../session/top-level.ts";
import { UserError } from "../session/user-error.ts";
import { offerExplorerPage } from "../web/offer.ts";
import { BrowseLog } from "./browse-log.ts";

export class Conversation {
  readonly session: Session;
  readonly topLevel: TopLevel;
  /** The exit status, once the program has exited. */
  readonly ended: Promise<number>;
  private readonly browseLog = new BrowseLog((text) => this.progress.write("output", text));
  /** The queries that were left blocked by earlier texts. */
  private leftOver = new Set<Handle>();
  private readonly progress: SearchMonitor;
  private count = 0;
  private running = 0;

  /** `say` gets the compiler's messages and our own, each with its line end. */
  constructor(
    options: RunOptions,
    terminal: Terminal,
    private readonly say: (text: string) => void,
  ) {
    this.progress = new SearchMonitor(terminal, false);
    const statistics = new SearchMonitor(terminal, options.stats ?? false);
    this.session = new Session({
      ...nodeSessionOptions(absolute("<input>"), options, false),
      terminal: this.progress,
      observers: [
        this.browseLog,
        // The progress line would take the place of a prompt.
        { afterRun: () => this.running > 0 && this.progress.afterRun() },
        { beforeEnd: () => statistics.beforeEnd("finished") },
      ],
    });
    offerExplorerPage(this.session, options.open ?? true);
    this.topLevel = new TopLevel(this.session);
    this.ended = this.session.serve();
  }

  /** Runs a text until it has ended or is blocked, and says what it waits for. False if it does not compile. */
  async feed(text: string | Uint8Array, options: Partial<FeedOptions> = {}): Promise<boolean> {
    this.running++;
    try {
      await this.topLevel.feed(text, { file: absolute(`<input ${++this.count}>`), ...options });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.say(`${error.message}\n`);
      return false;
    } finally {
      this.running--;
      this.progress.beforeEnd("finished");
    }
    if (this.session.hasExited) return true;
    this.browseLog.look();
    const blocked = this.topLevel.unfinishedQueries().filter(({ word }) => threadState(word) === "blocked");
    for (const query of blocked) {
      if (this.leftOver.has(query)) continue;
      this.say(`% waiting for ${awaitedText(query.word)}; the query goes on in the background\n`);
    }
    this.leftOver = new Set([
      ...this.topLevel.unfinishedQueries().filter((query) => this.leftOver.has(query)),
      ...blocked,
    ]);
    return true;
  }

  /** Stops the text that is running, and nothing that was left in the background. */
  stopText(): Promise<void> {
    const { topLevel } = this;
    return topLevel.stopQueries(topLevel.unfinishedQueries().filter((query) => !this.leftOver.has(query)));
  }
}
