/**
 * Oz values as JavaScript sees them. The marks are registered symbols, so that values made by the package's
 * API are understood by the machine's own copy of this file.
 */
import { checkSize } from "./packet.ts";

/** Every Oz value arrives as one of these. */
export type Value =
  number | bigint | string | boolean | null | Uint8Array | Value[] | OzRecord | OzProcedure | Opaque;

/** The keys are the features; `labelOf` gives the label. */
export interface OzRecord {
  [feature: string]: Value;
}

/** With one argument fewer than its arity it is called as a function; with all, it gives `null`. */
export type OzProcedure = (...args: unknown[]) => Promise<Value>;

/** A value that stays on its side, such as a cell or a name. It can be passed back, and printed. */
export class Opaque {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}

const LABEL = Symbol.for("ozvm.label");
const FLOAT = Symbol.for("ozvm.float");
const SEALED = Symbol.for("ozvm.sealed");

/** `record("point", { x: 1 })` is `point(x:1)`, and `record("#", [1, 2])` is `1#2`. */
export function record(
  label: string,
  fields: readonly unknown[] | Readonly<Record<string, unknown>>,
): OzRecord {
  if (typeof fields !== "object" || fields === null)
    throw new TypeError("the fields of a record are an array or an object");
  const entries = Array.isArray(fields)
    ? Array.from(fields, (field, at) => [at + 1, field])
    : Object.entries(fields);
  return Object.defineProperty(Object.fromEntries(entries), LABEL, { value: String(label) });
}

/** A plain object has the label `object`. */
export const labelOf = (value: object): string => (value as { [LABEL]?: string })[LABEL] ?? "object";

/** Makes a whole number a float in Oz, where it would be an integer. */
export const float = (value: number): object => ({ [FLOAT]: Number(value) });

export const floatIn = (value: object): number | undefined => (value as { [FLOAT]?: number })[FLOAT];

/** Oz gets the value unconverted and cannot look into it. What comes back is the value itself. */
export const sealed = (value: unknown): object => ({ [SEALED]: value });

export const isSealed = (value: object): boolean => Object.hasOwn(value, SEALED);

export const unsealed = (value: object): unknown => (value as { [SEALED]: unknown })[SEALED];

const isCodePoint = (code: unknown): boolean =>
  Number.isInteger(code) && (code as number) >= 0 && (code as number) <= 0x10ffff;

/** An Oz string, which is a list of code points. A JavaScript string by itself becomes an atom. */
export function string(text: string): number[] {
  if (typeof text !== "string") throw new TypeError("an Oz string is made from a string");
  checkSize(1, text.length);
  return Array.from(text, (each) => each.codePointAt(0) as number);
}

/** The text of an Oz string. */
export function textOf(list: Value): string {
  if (!Array.isArray(list) || !list.every(isCodePoint)) throw new TypeError("this is not an Oz string");
  return list.map((code) => String.fromCodePoint(code as number)).join("");
}
