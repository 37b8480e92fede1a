/** Records made from other records. Features are already in order, so each operation is linear in the width. */

import { whenSwept } from "../heap/collection/sweeper.ts";
import { newLargeBox } from "../heap/layouts.ts";
import { heap } from "../heap/memory.ts";
import { addressOfField, arityOf, fieldAt, fieldsOf, labelOf, makeRecord } from "../heap/records.ts";
import { type Arity, CONS_SHAPE, compareFeatures, sortedArity } from "../heap/shapes.ts";
import { initField, isPointer, type Word } from "../heap/words.ts";

const standsAt = (arity: Arity, position: number, feature: Word): boolean =>
  position < arity.width && compareFeatures(arity.featureAt(position), feature) === 0;

/** An arity with one feature more, or the same one if it had the feature, and where the feature is. */
interface Extension {
  readonly arity: Arity;
  readonly position: number;
}

function extend(arity: Arity, feature: Word): Extension {
  const position = arity.rankOf(feature);
  return { arity: standsAt(arity, position, feature) ? arity : arity.with(feature, position), position };
}

/** A program updates a few narrow records over and over. In a wide one, copying outweighs the search. */
const MAX_REMEMBERED_WIDTH = 32;
const extensions = new Map<Arity, Map<Word, Extension>>();

whenSwept(() => extensions.clear());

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

/** From this many fields on, the host's block copy repays its call. */
const BLOCK = 32;

function copyFields(from: Word, start: number, to: Word, position: number, count: number): void {
  if (count < BLOCK) {
    for (let index = 0; index < count; index++)
      initField(to, position + index + 1, fieldAt(from, start + index));
  } else {
    const source = addressOfField(from, start);
    heap.copyWithin(addressOfField(to, position), source, source + count);
  }
}

export function adjoinAt(record: Word, feature: Word, item: Word): Word {
  const before = arityOf(record);
  const { arity, position } = extensionOf(before, feature);
  const shape = arity.withLabel(labelOf(record));
  const added = arity.width - before.width;
  if (shape === CONS_SHAPE) return makeRecord(shape, fieldsOf(record).toSpliced(position, 1 - added, item));
  const result = newLargeBox(shape.header, shape.width + 1);
  copyFields(record, 0, result, 0, position);
  initField(result, position + 1, item);
  copyFields(record, position + 1 - added, result, position + 1, shape.width - position - 1);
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
    const position = arity.rankOf(feature);
    if (standsAt(arity, position, feature)) removed.add(position);
  }
  if (removed.size === 0) return record;
  const isKept = (_: Word, position: number): boolean => !removed.has(position);
  const shape = sortedArity(arity.features().filter(isKept)).withLabel(labelOf(record));
  return makeRecord(shape, fieldsOf(record).filter(isKept));
}
