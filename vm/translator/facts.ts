/** What the translator knows of a register at some place in the code. */
import { isFloat, isWide } from "../heap/numbers.ts";
import { isRecord, labelOf } from "../heap/records.ts";
import { isSmall, isVariable, NONE, type Word } from "../heap/words.ts";

/**
 * A `value` is determined and dereferenced. An `integer`, which is small or wide, and a `float` are
 * held as JavaScript numbers, and get a word only when one is needed.
 */
export type Kind = "any" | "value" | "small" | "integer" | "float";

export interface Fact {
  readonly kind: Kind;
  readonly hasWord: boolean;
  /** Its label if it is known to be a record, else NONE. */
  readonly label: Word;
  /** Its header if it is known to be a box of one layout, else 0. */
  readonly header: number;
}

export const fact = (kind: Kind, hasWord = true, label: Word = NONE, header = 0): Fact => ({
  kind,
  hasWord,
  label,
  header,
});

export const ANY = fact("any");
export const VALUE = fact("value");
export const SMALL = fact("small");

export const isNumeric = (kind: Kind): boolean => kind === "integer" || kind === "float";
export const isWhole = (kind: Kind): boolean => kind === "integer" || kind === "small";

export function factOfConstant(word: Word): Fact {
  if (isVariable(word)) return ANY;
  if (isSmall(word)) return SMALL;
  if (isFloat(word)) return fact("float");
  if (isWide(word)) return fact("integer");
  return isRecord(word) ? fact("value", true, labelOf(word)) : VALUE;
}

/** What holds where two paths meet. It is `known` itself if that needs no change. */
export function join(known: Fact, other: Fact): Fact {
  let kind: Kind = "value";
  if (known.kind === other.kind) kind = known.kind;
  else if (known.kind === "any" || other.kind === "any") kind = "any";
  else if (isWhole(known.kind) && isWhole(other.kind)) kind = "integer";
  const hasWord = !isNumeric(kind) || (known.hasWord && other.hasWord);
  const label = known.label === other.label ? known.label : NONE;
  const header = known.header === other.header ? known.header : 0;
  const isSame =
    kind === known.kind && hasWord === known.hasWord && label === known.label && header === known.header;
  return isSame ? known : fact(kind, hasWord, label, header);
}
