/** Memory outside the heap that a program holds, in words. It counts toward the memory limit. */
import { heap } from "./memory.ts";
import { FUEL, LIMIT } from "./registers.ts";

const weight = { total: 0 };

export const externalWeight = (): number => weight.total;

/** It also brings the next collection nearer. */
export function addWeight(words: number): void {
  weight.total += words;
  heap[LIMIT] = Math.max(0, heap[LIMIT] - words);
  if (words > 1024) heap[FUEL] = 0;
}

export function dropWeight(words: number): void {
  weight.total -= words;
}
