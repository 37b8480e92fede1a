/** Records in their three forms: a literal, a list cell, or a box with its fields in the arity's order. */

import { allocateChecked, cons } from "./allocation.ts";
import { detailOf, hasType, headerOf, newLargeBox, RECORD_TYPE } from "./layouts.ts";
import { atom, CONS_LABEL, NIL, PAIR_LABEL } from "./literals.ts";
import { heap } from "./memory.ts";
import { TOP } from "./registers.ts";
import {
  type Arity,
  CONS_SHAPE,
  compareFeatures,
  featureOffset,
  type Shape,
  sortedArity,
  tupleArity,
  tupleShape,
} from "./shapes.ts";
import { newVariable } from "./variables.ts";
import {
  CONS_TAG,
  deref,
  field,
  initField,
  isCons,
  isLiteral,
  NONE,
  pointer,
  small,
  type Word,
} from "./words.ts";

export const isBoxedRecord = (word: Word): boolean => hasType(word, RECORD_TYPE);
export const isRecord = (word: Word): boolean => isLiteral(word) || isCons(word) || isBoxedRecord(word);
export const isTuple = (word: Word): boolean => isRecord(word) && arityOf(word).isTuple;

/** Of a record that has fields. */
export const shapeOf = (record: Word): Shape => (isCons(record) ? CONS_SHAPE : detailOf(headerOf(record)));

export const hasShape = (word: Word, shape: Shape): boolean =>
  (isCons(word) || isBoxedRecord(word)) && shapeOf(word) === shape;

export const labelOf = (record: Word): Word =>
  isLiteral(record) ? record : isCons(record) ? CONS_LABEL : shapeOf(record).label;
export const arityOf = (record: Word): Arity => (isLiteral(record) ? tupleArity(0) : shapeOf(record).arity);
export const widthOf = (record: Word): number => (isLiteral(record) ? 0 : shapeOf(record).width);

/** Positions count from 0, in the arity's order. */
export const fieldAt = (record: Word, position: number): Word =>
  field(record, isCons(record) ? position : position + 1);

export const addressOfField = (record: Word, position: number): number =>
  (record >>> 3) + (isCons(record) ? position : position + 1);

export function fieldsOf(record: Word): Word[] {
  const fields: Word[] = [];
  for (let position = 0, width = widthOf(record); position < width; position++) {
    fields.push(fieldAt(record, position));
  }
  return fields;
}

/** The field at a feature, or NONE. */
export function fieldOf(record: Word, feature: Word): Word {
  if (isLiteral(record)) return NONE;
  if (isCons(record)) {
    return feature === small(1) ? field(record, 0) : feature === small(2) ? field(record, 1) : NONE;
  }
  const offset = featureOffset(headerOf(record), feature);
  return offset === 0 ? NONE : field(record, offset);
}

/** The fields come in the arity's order. */
export function makeRecord(shape: Shape, fields: readonly Word[]): Word {
  if (shape.width === 0) return shape.label;
  if (shape === CONS_SHAPE) return cons(fields[0], fields[1]);
  const record = newLargeBox(shape.header, shape.width + 1);
  for (let position = 0; position < shape.width; position++)
    initField(record, position + 1, fields[position]);
  return record;
}

/** Of a shape with features: each field is a new variable. */
export function freshRecord(shape: Shape): Word {
  if (shape === CONS_SHAPE) return cons(newVariable(), newVariable());
  const record = newLargeBox(shape.header, shape.width + 1);
  for (let offset = 1; offset <= shape.width; offset++) {
    // The variables count toward the memory limit too.
    allocateChecked(0);
    initField(record, offset, newVariable());
  }
  return record;
}

export function makeTuple(label: Word, fields: readonly Word[]): Word {
  return fields.length === 0 ? label : makeRecord(tupleShape(label, fields.length), fields);
}

/** From features and fields in any order. Of two with the same feature, the later counts. */
export function recordFromEntries(label: Word, entries: readonly (readonly [Word, Word])[]): Word {
  if (entries.length === 0) return label;
  const sorted = entries
    .toSorted((left, right) => compareFeatures(left[0], right[0]))
    .filter(
      (entry, index, all) => index + 1 === all.length || compareFeatures(entry[0], all[index + 1][0]) !== 0,
    );
  const arity = sortedArity(sorted.map((entry) => entry[0]));
  return makeRecord(
    arity.withLabel(label),
    sorted.map((entry) => entry[1]),
  );
}

export function entriesOf(record: Word): [Word, Word][] {
  const arity = arityOf(record);
  return fieldsOf(record).map((value, position) => [arity.featureAt(position), value]);
}

/** `term("f", [a, b], { size: c })` is `f(a b size:c)`. */
export function term(label: string, fields: readonly Word[], named?: Readonly<Record<string, Word>>): Word {
  if (named === undefined) return makeTuple(atom(label), fields);
  return recordFromEntries(atom(label), [
    ...fields.map((value, position) => [small(position + 1), value] as const),
    ...Object.entries(named).map(([feature, value]) => [atom(feature), value] as const),
  ]);
}

export const PAIR_SHAPE = tupleShape(PAIR_LABEL, 2);
export const makePair = (left: Word, right: Word): Word => makeRecord(PAIR_SHAPE, [left, right]);

export function makeList(items: ArrayLike<Word>, end: Word = NIL): Word {
  if (items.length === 0) return end;
  const start = allocateChecked(2 * items.length);
  for (let index = 0; index < items.length; index++) {
    const cell = start + 2 * index;
    heap[cell] = items[index];
    heap[cell + 1] = index + 1 === items.length ? end : pointer(cell + 2, CONS_TAG);
  }
  return pointer(start, CONS_TAG);
}

/** A list of code points. */
export function makeString(text: string, end: Word = NIL): Word {
  if (text === "") return end;
  // A character may take two of the text's units, so the last cells may be given back.
  const start = allocateChecked(2 * text.length);
  let cell: number = start;
  for (let index = 0; index < text.length; index++, cell += 2) {
    const code = text.codePointAt(index) as number;
    if (code > 0xffff) index++;
    heap[cell] = small(code);
    heap[cell + 1] = pointer(cell + 2, CONS_TAG);
  }
  heap[cell - 1] = end;
  heap[TOP] = cell;
  return pointer(start, CONS_TAG);
}

/** The items, not dereferenced, of a list that is known to be complete and finite. */
export function itemsOf(list: Word): Word[] {
  const items: Word[] = [];
  for (let rest = deref(list); isCons(rest); rest = deref(field(rest, 1))) items.push(field(rest, 0));
  return items;
}
