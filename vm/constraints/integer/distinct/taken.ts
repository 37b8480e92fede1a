import type { Variable } from "../../kernel/index.ts";
import { ABOVE_ALL, min, nextValue, removeRange } from "../domain/index.ts";
import { firstFrom } from "../support/vectors.ts";

/** Values that many variables are to lose. Each variable meets only those runs of them that touch its domain. */
export class TakenValues {
  readonly hasRepeats: boolean = false;
  private readonly lows: number[] = [];
  private readonly highs: number[] = [];

  constructor(values: readonly number[]) {
    const { lows, highs } = this;
    for (const value of Float64Array.from(values).sort()) {
      const last = highs.length - 1;
      if (last >= 0 && value === highs[last]) this.hasRepeats = true;
      else if (last >= 0 && value === highs[last] + 1) highs[last] = value;
      else {
        lows.push(value);
        highs.push(value);
      }
    }
  }

  /** Keeps `x + offset` from having any of them. */
  removeFrom(x: Variable, offset: number): boolean {
    const { lows, highs } = this;
    for (let value = min(x); value !== ABOVE_ALL; ) {
      const run = firstFrom(highs, value + offset);
      if (run === highs.length) break;
      if (!removeRange(x, lows[run] - offset, highs[run] - offset)) return false;
      value = nextValue(x, highs[run] - offset + 1);
    }
    return true;
  }
}
