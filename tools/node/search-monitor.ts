/**
 * Shows a person how searches are going: a progress line on a terminal while one is long, and the
 * statistics at the end, if they were asked for or the program was interrupted. All goes to standard error.
 */

import { currentCounts, progressText, statisticsText } from "../../stdlib/search/engines/statistics.ts";
import { printed } from "../../stdlib/system/program/property.ts";
import type { OutputStream } from "../../vm/host.ts";
import { bestSolution, runnableCount, searchCounts } from "../../vm/machine.ts";
import type { Ending, Observer, Terminal } from "../session/session.ts";
import { writeError } from "./output.ts";

/** In milliseconds: how long a search runs before the line appears, or may rest before it counts as over. */
const PATIENCE = 1000;
const REDRAW_INTERVAL = 200;
const ERASE_LINE = "\r\x1b[K";

/** It stands between the program and its terminal, to take the line away before anything else is written. */
export class SearchMonitor implements Terminal, Observer {
  private readonly startedAt = performance.now();
  private nodes = 0;
  private searchingSince = 0;
  private progressAt = Number.NEGATIVE_INFINITY;
  private drawnAt: number | undefined;
  private isAtLineStart = true;

  constructor(
    private readonly terminal: Terminal,
    private readonly wantsStatistics: boolean,
  ) {}

  write(stream: OutputStream, text: string): void {
    if (text === "") return;
    this.erase();
    this.isAtLineStart = text.endsWith("\n");
    this.terminal.write(stream, text);
  }

  refresh(waiting: (count: number, limit: number) => string[]): void {
    if (this.drawnAt !== undefined && waiting(1, 0).length > 0) this.erase();
    this.terminal.refresh(waiting);
  }

  afterRun(): void {
    const now = performance.now();
    if (searchCounts.nodes !== this.nodes) {
      if (now - this.progressAt > PATIENCE) this.searchingSince = now;
      this.nodes = searchCounts.nodes;
      this.progressAt = now;
    }
    if (now - this.progressAt > PATIENCE || runnableCount() === 0) this.erase();
    else if (this.progressAt - this.searchingSince > PATIENCE && this.isAtLineStart) this.draw(now);
  }

  beforeEnd(ending: Ending): void {
    this.erase();
    if (!this.wantsStatistics && !(ending === "interrupted" && searchCounts.nodes > 0)) return;
    // The terminal has echoed ^C.
    let text = ending === "interrupted" && process.stderr.isTTY ? "\n" : "";
    const best = ending === "interrupted" ? bestSolution() : undefined;
    if (best !== undefined) text += `best solution so far: ${printed(best)}\n`;
    const seconds = (performance.now() - this.startedAt) / 1000;
    text += statisticsText(currentCounts(), seconds, process.resourceUsage().maxRSS * 1024);
    this.terminal.write("error", text);
  }

  private draw(now: number): void {
    if (this.drawnAt !== undefined && now - this.drawnAt < REDRAW_INTERVAL) return;
    if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
    const text = `searching: ${progressText(currentCounts(), (now - this.searchingSince) / 1000)}`;
    writeError(ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
    this.drawnAt = now;
  }

  private erase(): void {
    if (this.drawnAt === undefined) return;
    writeError(ERASE_LINE);
    this.drawnAt = undefined;
  }
}
