/** Graders and shared servers cap a process's address space (`ulimit -v`), of which the machine reserves much. */
import { readFileSync } from "node:fs";

const MEGABYTE = 2 ** 20;
const LEAST = 400 * MEGABYTE;

function numberIn(file: string, pattern: RegExp): number | undefined {
  try {
    const digits = pattern.exec(readFileSync(file, "latin1"))?.[1];
    return digits === undefined ? undefined : Number(digits);
  } catch {
    return undefined;
  }
}

/** Tells the machine how much is left, before that is loaded. Gives a complaint if it is too little. */
export function measureAddressSpace(): string | undefined {
  if (process.platform !== "linux") return undefined;
  const cap = numberIn("/proc/self/limits", /^Max address space +(\d+)/m);
  if (cap === undefined) return undefined;
  const free = cap - 1024 * (numberIn("/proc/self/status", /^VmSize:\s+(\d+)/m) ?? 0);
  globalThis.ozvmFreeAddressSpace = free;
  if (free >= LEAST) return undefined;
  return `ozvm needs ${Math.ceil((LEAST - free) / MEGABYTE)} MB more address space than the limit (ulimit -v) leaves it`;
}
