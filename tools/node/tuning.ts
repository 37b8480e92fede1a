/**
 * V8's settings belong to the whole process, so only our own commands change them. They wait until there is much to
 * do: after any change V8 refuses its code caches, which slows whatever is loaded later.
 */

function setFlag(flag: string): void {
  process.getBuiltinModule("node:v8").setFlagsFromString(flag);
}

/** Keeps V8 from optimising functions that are only warm, which takes the processor from the rest. */
export function optimiseLater(): void {
  setFlag("--interrupt-budget=300000");
}

/** Also lets V8 inline more of the machine's many small functions. */
export function tuneForHotCode(): void {
  optimiseLater();
  setFlag("--max-inlined-bytecode-size-small=110");
  setFlag("--max-inlined-bytecode-size-cumulative=3000");
}
