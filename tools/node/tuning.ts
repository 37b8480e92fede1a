/**
 * V8's settings belong to the whole process, so only our own commands change them. They wait until there is much to
 * do: after any change V8 refuses its code caches, which slows whatever is loaded later.
 */

/**
 * By V8's version, the flag that raises its threshold for optimising. V8 complains of a flag that it lacks, so a
 * version that is not here gets none at all.
 */
const LATER: Readonly<Record<string, string | undefined>> = {
  "11.3": "--interrupt-budget=300000",
  "12.4": "--invocation-count-for-turbofan=6000",
  "13.6": "--invocation-count-for-turbofan=6000",
};

const MORE_INLINING = [
  "--max-inlined-bytecode-size-small=110",
  "--max-inlined-bytecode-size-cumulative=3000",
];

/** V8 would let its heap grow to four times what lives, which a server reaches only after a long time. */
const STEADY_HEAP = "--heap-growing-percent=50";

function tune(further: readonly string[]): void {
  const later = LATER[process.versions.v8.split(".", 2).join(".")];
  for (const flag of later ? [later, ...further] : [])
    process.getBuiltinModule("node:v8").setFlagsFromString(flag);
}

/** Keeps V8 from optimising functions that are only warm, which takes the processor from the rest. */
export const optimiseLater = (): void => tune([]);

/** Also lets V8 inline more of the machine's many small functions, and keeps its heap near what lives. */
export const tuneForHotCode = (): void => tune([...MORE_INLINING, STEADY_HEAP]);
