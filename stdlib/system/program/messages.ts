/**
 * Exceptions in plain words. Each area registers its own with `explain`; the machine's are in ../errors.
 * Nothing here waits: what is unbound prints as `_`.
 */

import {
  atom,
  atomText,
  deref,
  fieldOf,
  fieldsOf,
  head,
  host,
  isAtom,
  isCons,
  isFloat,
  isInt,
  isRecord,
  isVariable,
  labelOf,
  NIL,
  NONE,
  small,
  smallValue,
  tail,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { isCharacter } from "../../base/values/virtual-string.ts";
import { printedInMessage as show } from "./property.ts";

/** The first line says what went wrong; any others are notes. */
export type Message = readonly string[];

/** Gets the fields that follow an exception's kind. Gives `undefined` if they are not as it expects. */
export type Explanation = (fields: readonly Word[]) => Message | undefined;

const explanations = new Map<string, Explanation>();

/** `kind` is "kernel dict" for `kernel(dict …)`, or the label alone for all others that have it. */
export function explain(kind: string, fieldCount: number, explanation: Explanation): void {
  explanations.set(kind, (fields) => (fields.length >= fieldCount ? explanation(fields) : undefined));
}

/** The field of a record, or NONE. */
export function partOf(record: Word, feature: string | number): Word {
  if (record === NONE || !isRecord(record)) return NONE;
  const part = fieldOf(record, typeof feature === "string" ? atom(feature) : small(feature));
  return part === NONE ? NONE : deref(part);
}

const MAX_ITEMS = 100;
const MAX_TEXT = 10_000;

/** The first items of a list, as far as it is known. */
export function knownItems(list: Word): Word[] {
  const items: Word[] = [];
  for (let rest = list; isCons(rest) && items.length < MAX_ITEMS; rest = deref(tail(rest)))
    items.push(deref(head(rest)));
  return items;
}

/** The text of a list of characters that is complete and not absurdly long. */
function knownString(list: Word): string | undefined {
  let text = "";
  let rest = list;
  for (; isCons(rest) && text.length < MAX_TEXT; rest = deref(tail(rest))) {
    const character = deref(head(rest));
    if (!isCharacter(character)) return undefined;
    text += String.fromCodePoint(smallValue(character));
  }
  return rest === NIL ? text : undefined;
}

/** An atom or string without quotes, and any other value as it prints. */
export const textOf = (word: Word): string =>
  isAtom(word) ? atomText(word) : (knownString(word) ?? show(word));

export const labelText = (word: Word): string =>
  word !== NONE && isRecord(word) ? textOf(labelOf(word)) : "";

export function messageOf(exception: Word): Message {
  const label = labelText(exception);
  if (label === "failure") return failureMessage(partOf(partOf(exception, "debug"), "info"));
  const detail = label === "error" || label === "system" ? partOf(exception, 1) : NONE;
  if (detail === NONE) return [`uncaught exception: ${show(exception)}`];
  const group = labelText(detail);
  const fields = isRecord(detail) ? fieldsOf(detail).map(deref) : [];
  return (
    (fields.length > 0 ? explanations.get(`${group} ${textOf(fields[0])}`)?.(fields.slice(1)) : undefined) ??
    explanations.get(group)?.(fields) ?? [`uncaught exception: ${label}(${show(detail)})`]
  );
}

function failureMessage(info: Word): Message {
  const clash = knownItems(info).find((item) => partOf(item, 2) !== NONE);
  if (clash === undefined) return ["failure: a constraint does not hold, or `fail` was reached"];
  const [left, right] = [partOf(clash, 1), partOf(clash, 2)];
  const lines = [`failure: cannot unify ${show(left)} with ${show(right)}`];
  if ((isInt(left) && isFloat(right)) || (isFloat(left) && isInt(right))) lines.push(NUMBERS_NEVER_MIX);
  else if (!isVariable(left) && !isVariable(right) && !isRecord(left) && !isRecord(right)) {
    lines.push("`=` never overwrites; if the value is meant to change, use a cell (NewCell, := and @)");
  }
  return lines;
}

export const NUMBERS_NEVER_MIX = "integers and floats never mix: convert with IntToFloat or FloatToInt";

/** A note, if one of the features is much like the one that was asked for. */
export function didYouMean(wanted: Word, features: readonly Word[]): string[] {
  const meant = isAtom(wanted)
    ? host.closest(atomText(wanted), features.filter(isAtom).map(atomText))
    : undefined;
  return meant === undefined ? [] : [`did you mean ${show(atom(meant))}?`];
}
