/** Checks what a caller passes to `compile`, `run` and `load`, before a worker is started for it. */
import type { CommonOptions, Options, Source } from "./types.ts";

export const DEFAULT_MEGABYTES = 1024;
const MIN_MEGABYTES = 16;

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
const isTable = (value: unknown): boolean => isObject(value) && !Array.isArray(value);
const isFunctionOrNull = (value: unknown): boolean => value === null || typeof value === "function";
const isSignal = (value: unknown): boolean =>
  value === null || typeof (value as AbortSignal).throwIfAborted === "function";

type Rule = readonly [test: (value: unknown) => boolean, expected: string];

const RULES: Record<Exclude<keyof Options, "maxMemory" | "modules">, Rule> = {
  file: [(value) => typeof value === "string", "a string"],
  allow: [isTable, "an object such as { files: true }"],
  args: [Array.isArray, "an array of strings"],
  signal: [isSignal, "an AbortSignal"],
  stdout: [isFunctionOrNull, "a function"],
  stderr: [isFunctionOrNull, "a function"],
};

/** `modules` is a list of names for `compile`, and a table for the others. */
export function check(
  source: Source,
  options: CommonOptions & { readonly modules?: object },
  modulesAs: "list" | "table",
): void {
  if (typeof source !== "string" && !(source instanceof Uint8Array)) {
    throw new TypeError("a program is a string of Oz, or the bytes of a file");
  }
  if (!isObject(options)) throw new TypeError("the options are an object");
  for (const [name, [test, expected]] of Object.entries(RULES)) {
    const value = (options as Options)[name as keyof Options];
    if (value !== undefined && !test(value)) throw new TypeError(`${name} is ${expected}`);
  }
  const { maxMemory = DEFAULT_MEGABYTES, modules } = options;
  if (!Number.isFinite(maxMemory) || maxMemory < MIN_MEGABYTES) {
    throw new RangeError(`maxMemory is a number of megabytes, at least ${MIN_MEGABYTES}`);
  }
  if (modulesAs === "list") checkNames(modules ?? []);
  else if (isObject(modules)) checkNames(Object.keys(modules));
  else if (modules !== undefined) throw new TypeError("modules is an object, with a key for each module");
}

function checkNames(names: object): void {
  if (!Array.isArray(names) || names.some((name) => typeof name !== "string"))
    throw new TypeError("for compile, modules is an array of names");
  const wrong = names.find((name) => !/^\p{Lu}[\p{L}\p{N}_]*$/u.test(name));
  if (wrong !== undefined)
    throw new TypeError(`a module's name is an Oz variable, such as Util, not '${wrong}'`);
}
