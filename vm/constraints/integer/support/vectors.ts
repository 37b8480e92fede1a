import type { Variable } from "../../kernel/index.ts";
import { isFixed } from "../domain/index.ts";

/** Up to this length the simplest method is the fastest, even if it is quadratic. */
export const SHORT_VECTOR = 512;

/** The first position of an ascending list whose item is at least `value`, or its length. */
export function firstFrom(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function hasRepeats(variables: readonly Variable[]): boolean {
  return new Set(variables).size < variables.length;
}

export function areFixed(variables: readonly Variable[]): boolean {
  for (let position = 0; position < variables.length; position++) {
    if (!isFixed(variables[position])) return false;
  }
  return true;
}
