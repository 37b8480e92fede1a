/** Records made from other records. Features are already in order, so each operation is linear in the width. */
import { newLargeBox } from "../../../vm/heap/layouts.ts";
import { arityOf, fieldAt, fieldsOf, labelOf, makeRecord } from "../../../vm/heap/records.ts";
import { type Arity, CONS_SHAPE, compareFeatures, sortedArity, tupleArity } from "../../../vm/heap/shapes.ts";
import { initField, isPointer, small, type Word } from "../../../vm/heap/words.ts";

/** How many of an arity's features come before this one. */
function rankOf(arity: Arity, feature: Word): number {
  let low = 0;
  let high = arity.width;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareFeatures(arity.featureAt(middle), feature) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

const standsAt = (arity: Arity, position: number, feature: Word): boolean =>
  position < arity.width && compareFeatures(arity.featureAt(position), feature) === 0;

/** An arity with one feature more, or the same one if it had the feature, and where the feature is. */
interface Extension {
  readonly arity: Arity;
  readonly position: number;
}

function extend(arity: Arity, feature: Word): Extension {
  const position = rankOf(arity, feature);
  if (standsAt(arity, position, feature)) return { arity, position };
  if (arity.isTuple && feature === small(arity.width + 1))
    return { arity: tupleArity(position + 1), position };
  return { arity: sortedArity(arity.features().toSpliced(position, 0, feature)), position };
}

/** A program updates a few narrow records over and over. In a wide one, copying outweighs the search. */
const MAX_REMEMBERED_WIDTH = 32;
const extensions = new WeakMap<Arity, Map<Word, Extension>>();

function extensionOf(arity: Arity, feature: Word): Extension {
  if (arity.width > MAX_REMEMBERED_WIDTH || isPointer(feature)) return extend(arity, feature);
  let known = extensions.get(arity);
  if (known === undefined) {
    known = new Map();
    extensions.set(arity, known);
  }
  let extension = known.get(feature);
  if (extension === undefined) {
    extension = extend(arity, feature);
    known.set(feature, extension);
  }
  return extension;
}

export function adjoinAt(record: Word, feature: Word, item: Word): Word {
  const before = arityOf(record);
  const { arity, position } = extensionOf(before, feature);
  const shape = arity.withLabel(labelOf(record));
  const added = arity.width - before.width;
  if (shape === CONS_SHAPE) return makeRecord(shape, fieldsOf(record).toSpliced(position, 1 - added, item));
  const result = newLargeBox(shape.header, shape.width + 1);
  for (let index = 0; index < position; index++) initField(result, index + 1, fieldAt(record, index));
  initField(result, position + 1, item);
  for (let index = position + 1; index < shape.width; index++) {
    initField(result, index + 1, fieldAt(record, index - added));
  }
  return result;
}

/** The label, and any field that both have, come from `update`. */
export function adjoin(base: Word, update: Word): Word {
  const left = arityOf(base);
  const right = arityOf(update);
  if (left === right || left.width === 0) return update;
  const features: Word[] = [];
  const fields: Word[] = [];
  for (let inLeft = 0, inRight = 0; inLeft < left.width || inRight < right.width; ) {
    let order = inLeft === left.width ? 1 : -1;
    if (inLeft < left.width && inRight < right.width) {
      order = compareFeatures(left.featureAt(inLeft), right.featureAt(inRight));
    }
    features.push(order < 0 ? left.featureAt(inLeft) : right.featureAt(inRight));
    fields.push(order < 0 ? fieldAt(base, inLeft) : fieldAt(update, inRight));
    if (order <= 0) inLeft++;
    if (order >= 0) inRight++;
  }
  const arity = features.length === left.width ? left : sortedArity(features);
  return makeRecord(arity.withLabel(labelOf(update)), fields);
}

export function withoutFeatures(record: Word, features: readonly Word[]): Word {
  const arity = arityOf(record);
  const removed = new Set<number>();
  for (const feature of features) {
    const position = rankOf(arity, feature);
    if (standsAt(arity, position, feature)) removed.add(position);
  }
  if (removed.size === 0) return record;
  const isKept = (_: Word, position: number): boolean => !removed.has(position);
  const shape = sortedArity(arity.features().filter(isKept)).withLabel(labelOf(record));
  return makeRecord(shape, fieldsOf(record).filter(isKept));
}
