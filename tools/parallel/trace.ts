/** The progress line of `trace(true)`. A terminal has it redrawn in place; anything else gets a line a second. */

import { COUNT_NAMES, type Counts, progressText } from "../../stdlib/search/engines/statistics.ts";
import type { Listener } from "../../stdlib/search/parallel/capability.ts";

const ERASE_LINE = "\r\x1b[K";
const LINE_MILLISECONDS = 1000;

/** It stands between a search and the program, to add up the counts and to keep the line out of the way. */
export class Trace implements Listener {
  private readonly startedAt = performance.now();
  private readonly total = Object.fromEntries(COUNT_NAMES.map((name) => [name, 0])) as Counts;
  private jobs = 0;
  private shownAt = this.startedAt;
  private isDrawn = false;

  constructor(private readonly listener: Listener) {}

  counted(counts: Counts): void {
    this.jobs++;
    for (const name of COUNT_NAMES)
      this.total[name] =
        name === "depth" ? Math.max(this.total.depth, counts.depth) : this.total[name] + counts[name];
    this.listener.counted(counts);
  }

  write(stream: "output" | "error", text: string): void {
    this.erase();
    this.listener.write(stream, text);
  }

  show(runningJobs: number): void {
    const text = `${this.text()}, ${runningJobs} running`;
    if (process.stderr.isTTY && process.env.TERM !== "dumb") {
      this.listener.write("error", ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
      this.isDrawn = true;
    } else if (performance.now() - this.shownAt >= LINE_MILLISECONDS) {
      this.shownAt = performance.now();
      this.write("error", `${text}\n`);
    }
  }

  showEnd(): void {
    this.write("error", `${this.text()}\n`);
  }

  erase(): void {
    if (this.isDrawn) this.listener.write("error", ERASE_LINE);
    this.isDrawn = false;
  }

  private text(): string {
    const seconds = (performance.now() - this.startedAt) / 1000;
    return `parallel: ${progressText(this.total, seconds)}, ${this.jobs} job${this.jobs === 1 ? "" : "s"}`;
  }
}
