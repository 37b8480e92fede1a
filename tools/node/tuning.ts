/** V8's settings belong to the whole process, so only our own commands change them. */

/**
 * Lets V8 inline more of the machine's many small functions, and keeps it from optimising those that are only
 * warm, which would delay the hot ones. It is for code that has become hot: other settings make V8 refuse its code
 * caches, which would slow the start.
 */
export function tuneForHotCode(): void {
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  setFlagsFromString("--max-inlined-bytecode-size-small=110");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=3000");
  setFlagsFromString("--interrupt-budget=300000");
}
