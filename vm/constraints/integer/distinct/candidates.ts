import type { Variable } from "../../kernel/index.ts";
import { max, min, SUP, size } from "../domain/index.ts";

/**
 * The open variables of a `distinct`, with those first that can be part of a Hall set: k variables that
 * have only k values between them, which no other variable may take. Each of them has at most k values,
 * so counting sizes rules most variables out, and often all.
 */
export class Candidates {
  /** Positions in `variables`: `count` candidates, then the other open variables up to `open`. */
  readonly positions: Int32Array;
  /** For each position, its value in the last matching that was found, in any clone. It is only a guess. */
  readonly guesses: Int32Array;
  count = 0;
  open = 0;
  /** The sum of the candidates' sizes. */
  edges = 0;
  /** The bounds of the candidates' values. */
  low = 0;
  high = 0;
  private readonly withSize: Int32Array;

  constructor(readonly variables: readonly Variable[]) {
    this.positions = new Int32Array(variables.length);
    this.guesses = new Int32Array(variables.length);
    this.withSize = new Int32Array(variables.length + 1);
  }

  collect(): void {
    const { variables, positions, withSize } = this;
    const all = variables.length;
    let open = 0;
    for (let position = 0; position < all; position++) {
      const values = size(variables[position]);
      positions[open] = position;
      open += +(values > 1);
      withSize[Math.min(values, all)]++;
    }
    let largest = 0;
    for (let values = 2, atMost = 0; values < open; values++) {
      atMost += withSize[values];
      if (atMost >= values) largest = values;
    }
    for (let values = 0; values <= all; values++) withSize[values] = 0;
    this.open = open;
    this.count = 0;
    if (largest !== 0) this.moveForward(largest);
  }

  private moveForward(largest: number): void {
    const { variables, positions, open } = this;
    let count = 0;
    let low = SUP;
    let high = 0;
    let edges = 0;
    for (let index = 0; index < open; index++) {
      const position = positions[index];
      const x = variables[position];
      if (size(x) > largest) continue;
      positions[index] = positions[count];
      positions[count++] = position;
      low = Math.min(low, min(x));
      high = Math.max(high, max(x));
      edges += size(x);
    }
    this.count = count;
    this.low = low;
    this.high = high;
    this.edges = edges;
  }
}
