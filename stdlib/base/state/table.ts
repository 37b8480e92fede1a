/**
 * The hash table inside both kinds of dictionary: the first two fields of an entity. Its vector holds
 * rows of key and item, probed linearly, and a free row's key is NONE. A removal moves later rows back
 * and leaves no mark, so a table that has seen many removals is as quick as a new one.
 */
import {
  countField,
  type EntityKind,
  FIRST_FIELD,
  field,
  ITEMS,
  initField,
  newVector,
  resizedVector,
  setCountField,
  setField,
  vectorItem,
  vectorLength,
} from "../../../vm/interface/entities.ts";
import {
  bigIntValue,
  compareFeatures,
  compareInts,
  isBig,
  isLiteral,
  isSmall,
  NONE,
  safeIntValue,
  small,
  type Word,
} from "../../../vm/interface/primitives.ts";

const ROWS = FIRST_FIELD;
const COUNT = FIRST_FIELD + 1;
export const TABLE_FIELDS = 2;

/** Lengths are in words, two to a row, and are powers of two. */
const SMALLEST_LENGTH = 8;
const LARGEST_PRIME_HASH = 4294967291n;

export const newTable = (kind: EntityKind): Word => kind.make(newVector(SMALLEST_LENGTH, NONE), small(0));
export const sizeOf = (table: Word): number => countField(table, COUNT);

export function copyTable(kind: EntityKind, table: Word): Word {
  const rows = field(table, ROWS);
  return kind.make(resizedVector(rows, vectorLength(rows), NONE), field(table, COUNT));
}

const isBoxed = (key: Word): boolean => !isSmall(key) && !isLiteral(key);

/** A large integer is a box, which moves, so it is hashed by its value. */
function hashOfLarge(key: Word): number {
  if (isBig(key)) return Number(bigIntValue(key) % LARGEST_PRIME_HASH) | 0;
  const value = safeIntValue(key);
  return value ^ Math.imul(value / 2 ** 32, 0x85ebca6b);
}

const rowOfHash = (hash: number, length: number): number =>
  (Math.imul(hash, 0x9e3779b1) >>> (Math.clz32(length) + 2)) << 1;

/** Where the search for a key begins. */
const firstRow = (key: Word, length: number): number =>
  rowOfHash(isBoxed(key) ? hashOfLarge(key) : key >> 1, length);

function searchRow(rows: Word, key: Word): number {
  const length = vectorLength(rows);
  for (let row = firstRow(key, length); ; row = (row + 2) & (length - 1)) {
    const found = vectorItem(rows, row);
    if (found === key || found === NONE) return row;
    if (isBoxed(key) && isBoxed(found) && compareInts(found, key) === 0) return row;
  }
}

/** The row that has the key, or else the free row where it belongs. */
function rowOf(rows: Word, key: Word): number {
  const row = rowOfHash(key >> 1, vectorLength(rows));
  return vectorItem(rows, row) === key ? row : searchRow(rows, key) | 0;
}

/** The item under a feature, or NONE. */
export function lookUp(table: Word, key: Word): Word {
  const rows = field(table, ROWS);
  return vectorItem(rows, rowOf(rows, key) + 1);
}

function resize(table: Word, length: number): void {
  const old = field(table, ROWS);
  const rows = newVector(length, NONE);
  for (let from = 0, end = vectorLength(old); from < end; from += 2) {
    const key = vectorItem(old, from);
    if (key === NONE) continue;
    const row = rowOf(rows, key);
    initField(rows, ITEMS + row, key);
    initField(rows, ITEMS + row + 1, vectorItem(old, from + 1));
  }
  setField(table, ROWS, rows);
}

/** Puts every key where it belongs, after names among the keys were replaced. */
export function rehash(table: Word): void {
  resize(table, vectorLength(field(table, ROWS)));
}

function add(table: Word, row: number, key: Word): void {
  const rows = field(table, ROWS);
  setField(rows, ITEMS + row, key);
  const size = sizeOf(table) + 1;
  setCountField(table, COUNT, size);
  // At most two rows in three are in use.
  if (3 * size > vectorLength(rows)) resize(table, 2 * vectorLength(rows));
}

export function store(table: Word, key: Word, item: Word): void {
  const rows = field(table, ROWS);
  const row = rowOf(rows, key);
  setField(rows, ITEMS + row + 1, item);
  if (vectorItem(rows, row) === NONE) add(table, row, key);
}

export function remove(table: Word, key: Word): void {
  const rows = field(table, ROWS);
  const length = vectorLength(rows);
  const mask = length - 1;
  let gap = rowOf(rows, key);
  if (vectorItem(rows, gap) === NONE) return;
  for (let row = (gap + 2) & mask; vectorItem(rows, row) !== NONE; row = (row + 2) & mask) {
    const later = vectorItem(rows, row);
    const searchPassesGap = ((row - firstRow(later, length)) & mask) >= ((row - gap) & mask);
    if (!searchPassesGap) continue;
    setField(rows, ITEMS + gap, later);
    setField(rows, ITEMS + gap + 1, vectorItem(rows, row + 1));
    gap = row;
  }
  initField(rows, ITEMS + gap, NONE);
  initField(rows, ITEMS + gap + 1, NONE);
  const size = sizeOf(table) - 1;
  setCountField(table, COUNT, size);
  if (length > 4 * SMALLEST_LENGTH && size < length >> 4) resize(table, length >> 1);
}

export function removeAll(table: Word): void {
  setField(table, ROWS, newVector(SMALLEST_LENGTH, NONE));
  setCountField(table, COUNT, 0);
}

/** The keys in the order of an arity, so that nothing a program sees depends on hashing. */
export function sortedKeys(table: Word): Word[] {
  const rows = field(table, ROWS);
  const keys: Word[] = [];
  for (let row = 0, end = vectorLength(rows); row < end; row += 2) {
    if (vectorItem(rows, row) !== NONE) keys.push(vectorItem(rows, row));
  }
  if (keys.length < 64 || !keys.every(isSmall)) return keys.sort(compareFeatures);
  // Small integers are ordered as their words are, and a typed array sorts without calling back.
  const sorted = new Int32Array(keys).sort();
  return keys.map((_, index) => sorted[index] as Word);
}
