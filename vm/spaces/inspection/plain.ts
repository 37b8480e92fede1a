import { isBool, UNIT } from "../../heap/literals.ts";
import { isFloat, isInt } from "../../heap/numbers.ts";
import { arityOf, fieldsOf, isRecord, labelOf } from "../../heap/records.ts";
import { deref, isName, type Word } from "../../heap/words.ts";

const isOwnName = (word: Word): boolean => isName(word) && word !== UNIT && !isBool(word);

/** Whether a value is only records and numbers, and so means the same in every space. */
export function isPlain(value: Word): boolean {
  const parts = new Set([deref(value)]);
  for (const part of parts) {
    if (isInt(part) || isFloat(part)) continue;
    if (!isRecord(part) || isOwnName(labelOf(part))) return false;
    const arity = arityOf(part);
    if (!arity.isTuple && arity.features().some(isOwnName)) return false;
    for (const field of fieldsOf(part)) parts.add(deref(field));
  }
  return true;
}
