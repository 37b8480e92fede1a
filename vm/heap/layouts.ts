/**
 * A box begins with a header, `layout:21 type:6 1110`. The type says how to treat the box. The layout
 * number gives its size and what else all such boxes share: a record's label and arity, a procedure's
 * code, a frame's place in the code. So one comparison matches a record, and one tests that a value is
 * a procedure of some arity.
 *
 * Numbers and raw vectors hold untagged data. Every other box holds words only.
 */

import { allocate, allocateChecked } from "./allocation.ts";
import { heap, reserveTable } from "./memory.ts";
import { Numbers } from "./tables.ts";
import { BOX_TAG, countField, field, HEADER_TAG, isBox, pointer, small, type Word } from "./words.ts";

export type Header = number & { readonly brand: "Header" };

export const FLOAT_TYPE = 0;
export const WIDE_TYPE = 1;
export const RAW_TYPE = 2;
export const LAST_UNTAGGED_TYPE = RAW_TYPE;
/** These two hold the number of a JavaScript value (externals.ts). */
export const BIG_TYPE = 3;
export const FOREIGN_TYPE = 4;
/** These two never change, so clones of a space may share them. */
export const RECORD_TYPE = 5;
export const FRAME_TYPE = 6;
/** A changeable part of one other object, such as an array's items. */
export const PART_TYPE = 7;
export const WEAK_TYPE = 8;
/** From here on a box has an identity, and its first field is its home: the scope that made it. */
export const FIRST_SITUATED_TYPE = 9;
export const SCOPE_TYPE = 9;
export const ENTITY_TYPE = 10;
export const OBJECT_TYPE = 11;
/** Plus the arity, up to MAX_TYPED_ARITY, which also stands for all greater ones. */
export const PROCEDURE_TYPE = 32;
export const MAX_TYPED_ARITY = 31;

export const LAYOUT_SHIFT = 10;
/** Selects a header's type and tag. */
export const TYPE_MASK = 1023;

export const MAX_LAYOUTS = 2 ** 21;

/** Each layout's size in words, header included; 0 for vectors, whose first field is their length. */
const sizes = reserveTable(MAX_LAYOUTS);
const details: unknown[] = [];
const layoutNumbers = new Numbers(MAX_LAYOUTS, "kinds of record and procedure");

export const typeBits = (type: number): number => (type << 4) | HEADER_TAG;

/** The detail of a layout that lasts only as long as it is used. */
export interface Transient {
  /** Tells a sweep of the words and layouts that it needs. */
  trace(tracer: Tracer): void;
  /** The layout is gone, and its number will stand for another. */
  release(): void;
}

export interface Tracer {
  /** Differs from one sweep to the next, so that what layouts share can be traced once. */
  readonly sweep: number;
  word(word: Word): void;
  layout(header: Header): void;
}

function enterLayout(layout: number, type: number, size: number, detail: unknown): Header {
  sizes[layout] = size;
  details[layout] = detail;
  return ((layout << LAYOUT_SHIFT) | typeBits(type)) as Header;
}

export const defineLayout = (type: number, size: number, detail: unknown): Header =>
  enterLayout(layoutNumbers.take(true), type, size, detail);

export const defineTransientLayout = (type: number, size: number, detail: Transient): Header =>
  enterLayout(layoutNumbers.take(), type, size, detail);

/** Gives whether it is transient and had not been reached. */
export const reachLayout = (header: Header): boolean => layoutNumbers.reach(header >>> LAYOUT_SHIFT);
export const isLayoutReached = (header: Header): boolean => layoutNumbers.isReached(header >>> LAYOUT_SHIFT);

export function sweepLayouts(): void {
  layoutNumbers.sweep((layout) => {
    (details[layout] as Transient).release();
    details[layout] = undefined;
  });
}

export const headerOf = (box: Word): Header => heap[box >>> 3] as Header;
export const headerType = (header: Header): number => (header >>> 4) & 63;
export const typeOf = (box: Word): number => headerType(headerOf(box));
export const layoutOf = (header: Header): number => header >>> LAYOUT_SHIFT;
export const detailOf = <Detail>(header: Header): Detail => details[header >>> LAYOUT_SHIFT] as Detail;
export const hasHeader = (word: Word, header: Header): boolean => isBox(word) && headerOf(word) === header;
export const hasType = (word: Word, type: number): boolean =>
  isBox(word) && (headerOf(word) & TYPE_MASK) === typeBits(type);

/** 0 for a vector's. */
export const sizeOfLayout = (header: Header): number => sizes[header >>> LAYOUT_SHIFT];

/** The size of the box at an address. */
export function sizeAt(address: number): number {
  const size = sizeOfLayout(heap[address] as Header);
  return size !== 0 ? size : (heap[address + 1] >> 1) + 2;
}

/** A small box. The caller fills in every field. */
export function newBox(header: Header, size: number): Word {
  const address = allocate(size);
  heap[address] = header;
  return pointer(address, BOX_TAG);
}

/** A box of a size that the program chose. The caller fills in every field. */
export function newLargeBox(header: Header, size: number): Word {
  const address = allocateChecked(size);
  heap[address] = header;
  return pointer(address, BOX_TAG);
}

const VECTOR = defineLayout(PART_TYPE, 0, undefined);
const RAW_VECTOR = defineLayout(RAW_TYPE, 0, undefined);

/** The offset of a vector's item 0. */
export const ITEMS = 2;

/** A box with a length. The caller fills in every item. */
export function newSizedBox(header: Header, length: number): Word {
  const box = newLargeBox(header, length + ITEMS);
  heap[(box >>> 3) + 1] = small(length);
  return box;
}

/** A changeable sequence of words. It must belong to one entity, and is copied when that is. */
export function newVector(length: number, item: Word): Word {
  const vector = newSizedBox(VECTOR, length);
  const start = (vector >>> 3) + ITEMS;
  heap.fill(item, start, start + length);
  return vector;
}

/** A vector with the items of another, cut or padded to a length. */
export function resizedVector(vector: Word, length: number, padding: Word): Word {
  const result = newVector(length, padding);
  const start = (vector >>> 3) + ITEMS;
  heap.copyWithin((result >>> 3) + ITEMS, start, start + Math.min(length, vectorLength(vector)));
  return result;
}

/** An unchanging copy of a stretch of memory that the collector does not look into. */
export function newRawCopy(start: number, length: number): Word {
  const vector = newSizedBox(RAW_VECTOR, length);
  heap.copyWithin((vector >>> 3) + ITEMS, start, start + length);
  return vector;
}

export function restoreRawCopy(vector: Word, destination: number): void {
  const start = (vector >>> 3) + ITEMS;
  heap.copyWithin(destination, start, start + vectorLength(vector));
}

export const vectorLength = (vector: Word): number => countField(vector, 1);
export const vectorItem = (vector: Word, index: number): Word => field(vector, ITEMS + index);
