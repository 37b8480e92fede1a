/** Pickles for TypeScript. Call these at the top level: in a primitive, or between runs of the machine. */
import type { Word } from "../../../vm/heap/words.ts";
import { seal, unseal } from "./envelope.ts";
import { readBody } from "./reader.ts";
import { type WriteOptions, writeBody } from "./writer.ts";

export { PickleError } from "./envelope.ts";
export { UnpicklableError } from "./writer.ts";

/** Throws an `UnpicklableError`. */
export const pickle = (value: Word, options?: WriteOptions): Uint8Array => seal(writeBody(value, options));

/** Throws a `PickleError`. The library's values in the result are bound when the machine next runs. */
export const unpickle = (bytes: Uint8Array): Word => readBody(unseal(bytes).body);
