/**
 * Copies what is local to a stable scope and can still change, and shares the rest.
 *
 * Whatever lies below the scope's base is shared without a look. Above it, a situated box or a variable
 * is copied if its home is in the scope. A record, list cell or frame is copied on the way down, and the
 * copy is taken back on the way up if nothing in it was copied or is a space's name (renaming.ts). All that
 * the new scope shares lies below its base, so its own copies never walk over it again.
 *
 * Meanwhile the first word of an original that has been visited is its copy, or SHARED. No other word of
 * an original points that high.
 */

import { allocateChecked, highestTop, outOfMemory } from "../heap/allocation.ts";
import { HOME } from "../heap/entities.ts";
import { enlarged } from "../heap/growing.ts";
import {
  defineLayout,
  detailOf,
  FIRST_SITUATED_TYPE,
  FOREIGN_TYPE,
  FRAME_TYPE,
  type Header,
  hasType,
  headerOf,
  headerType,
  PART_TYPE,
  RECORD_TYPE,
  SCOPE_TYPE,
  sizeAt,
} from "../heap/layouts.ts";
import { hasSpaceMadeName, isNameOfSpace } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { TOP } from "../heap/registers.ts";
import type { Shape } from "../heap/shapes.ts";
import { birthplaceOf, isPlainOf, isRich, newVariableOf, PLAIN_SIZE, RICH_SIZE } from "../heap/variables.ts";
import {
  countField,
  field,
  head,
  isBox,
  isCons,
  isPointer,
  isVariable,
  NONE,
  pointer,
  setCountField,
  TAG_MASK,
  tail,
  type Word,
} from "../heap/words.ts";
import { BASE, isInside, MERGED_INTO } from "../threads/scopes.ts";

const SHARED = defineLayout(PART_TYPE, 1, undefined) as number as Word;

/**
 * Rows of: the slot to go on from, the end of those left in its object, that object's original, and its state. The
 * original is NONE if the copy is sure to stay as it is; such an object needs no row for its last slot.
 */
const ROW = 4;
const stack = { rows: new Int32Array(64 * ROW) };
/** Pairs of an address and the word to put back there. */
const undo = { pairs: new Int32Array(256), length: 0 };

/** The states of an object under way: it may yet be shared, or must be kept. */
const SHAREABLE = 0;
const KEPT = 1;

export const lastCopy = {
  /** The words that were walked over and then shared. */
  wasted: 0,
  size: 0,
};

/** The copy under way. */
class Copying {
  root = NONE;
  base = 0;
  /** Where the copies begin, and what they must not pass. */
  start = 0;
  ceiling = 0;
  /** How many cells of a list have been measured by `shallowRun`, and are yet to be passed. */
  measured = 0;
  /** Of the object last copied: the slots that lead to what is not yet copied lie from `low` up to `high`. */
  low = 0;
  high = 0;
}

const copying = new Copying();

function overwrite(address: number, word: Word): void {
  const at = undo.length;
  if (at === undo.pairs.length) undo.pairs = enlarged(undo.pairs);
  const { pairs } = undo;
  pairs[at] = address;
  pairs[at + 1] = heap[address];
  undo.length = at + 2;
  heap[address] = word;
}

function restoreOriginals(): void {
  const { pairs } = undo;
  for (let at = undo.length - 2; at >= 0; at -= 2) heap[pairs[at]] = pairs[at + 1];
  undo.length = 0;
}

const isShallow = (word: Word, base: number): boolean => word >>> 3 < base || !isPointer(word);
const isShareable = (word: Word, base: number): boolean => isShallow(word, base) && !isNameOfSpace(word);
/** `start` is where the copies begin. */
const isCopy = (word: Word, start: number): boolean => word >>> 3 > start && isPointer(word);

/** Of a list that is shared whole, only one cell in so many is marked. */
const STRIDE = 64;

/**
 * How many cells at the start of a list have heads that need no look, found much faster than by the general
 * walk. If nothing else follows them, the list is shared, and the number is complemented with `~`.
 */
function shallowRun(list: Word, base: number): number {
  let length = 0;
  let rest = list;
  let landmark = NONE;
  for (; isCons(rest) && rest >>> 3 >= base && head(rest) !== SHARED; rest = tail(rest)) {
    if (!isShareable(head(rest), base) || rest === landmark) return length;
    if ((++length & (length - 1)) === 0) landmark = rest;
  }
  if (!isCons(rest) && !isShareable(rest, base)) return length;
  if (length < STRIDE) return ~length;
  for (let cell = list, count = 0; count < length; cell = tail(cell), count++) {
    if (count % STRIDE === 0) overwrite(cell >>> 3, SHARED);
  }
  return ~length;
}

/** What becomes of a word, if it is not copied: it stays, or it stands for another, which its slot now has. */
const STAYS = 0;
const FORWARDED = -1;

function forward(slot: number, word: Word): number {
  heap[slot] = word;
  return FORWARDED;
}

function sizeOfVariable(slot: number, variable: Word, content: Word): number {
  const home = birthplaceOf(variable);
  if (home !== copying.root && !isInside(home, copying.root)) return STAYS;
  if (content !== NONE) return forward(slot, content);
  return isRich(variable) ? RICH_SIZE : PLAIN_SIZE;
}

function sizeOfCell(cell: Word, first: Word): number {
  // A stretch that has been measured is not measured again from each of its cells.
  if (!isShallow(first, copying.base) || --copying.measured >= 0) return 2;
  copying.measured = shallowRun(cell, copying.base) | 0;
  if (copying.measured >= 0) return 2;
  lastCopy.wasted += 2 * ~copying.measured;
  return STAYS;
}

function sizeOfBox(slot: number, box: Word, type: number): number {
  if (type <= FOREIGN_TYPE) return STAYS;
  if (type === SCOPE_TYPE && field(box, MERGED_INTO) !== NONE) return forward(slot, field(box, MERGED_INTO));
  if (type >= FIRST_SITUATED_TYPE) {
    const home = type === SCOPE_TYPE ? box : field(box, HOME);
    if (home !== copying.root && !isInside(home, copying.root)) return STAYS;
  }
  return sizeAt(box >>> 3) | 0;
}

/** The size of the object in a slot if it is to be copied, or else STAYS or FORWARDED. `first` is its first word. */
function sizeToCopy(slot: number, word: Word, first: Word): number {
  if (first === SHARED) return STAYS;
  if (isVariable(word)) return sizeOfVariable(slot, word, first);
  return isCons(word)
    ? sizeOfCell(word, first)
    : sizeOfBox(slot, word, headerType(first as number as Header));
}

/** Gives a copy with its first word only, and leaves it in the original. */
function beginCopy(word: Word, first: Word, size: number): Word {
  const address = heap[TOP];
  if (((address + size) | 0) > copying.ceiling) throw outOfMemory();
  heap[TOP] = address + size;
  const copy = pointer(address, word & TAG_MASK);
  overwrite(word >>> 3, copy);
  heap[address] = first;
  return copy;
}

/**
 * Fills in the other words of a copy. What is copied already, and the scope's plain variables, need no walk and are
 * done on the way. Gives KEPT if there was such a thing.
 */
function copyFields(word: Word, address: number, size: number): number {
  const { root, base, start } = copying;
  let state = SHAREABLE;
  let low = address;
  let high = isShallow(heap[address] as Word, base) ? address : (address + 1) | 0;
  for (let offset = 1; offset < size; offset++) {
    const to = (address + offset) | 0;
    let child = field(word, offset);
    if (!isShallow(child, base)) {
      const content = field(child, 0);
      const isOwnVariable = isVariable(child) && isPlainOf(child, root);
      if (isCopy(content, start)) {
        child = content;
        state = KEPT;
      } else if (isOwnVariable && content === NONE && heap[TOP] < copying.ceiling) {
        const variable = child;
        child = newVariableOf(field(root, 0));
        overwrite(variable >>> 3, child);
        state = KEPT;
      } else if (isOwnVariable && content !== NONE && isShallow(content, base)) {
        child = content;
      } else {
        if (high === address) low = to;
        high = (to + 1) | 0;
      }
    }
    heap[to] = child;
  }
  copying.low = low;
  copying.high = high;
  return state;
}

/** A list cell is treated as a record, and a variable as a part of its scope. */
const typeToCopy = (word: Word, first: Word): number =>
  isBox(word) ? headerType(first as number as Header) : isCons(word) ? RECORD_TYPE : PART_TYPE;

/** Of the last object on the heap. */
function holdsNameOfSpace(copy: Word): boolean {
  if (hasType(copy, RECORD_TYPE) && detailOf<Shape>(headerOf(copy)).hasNameOfSpace) return true;
  for (let slot = copy >>> 3, end = heap[TOP]; slot < end; slot++) {
    if (isNameOfSpace(heap[slot] as Word)) return true;
  }
  return false;
}

/** Takes back the copy in a slot, in which nothing was copied, unless it holds a name. Gives its state. */
function shareIfNameless(slot: number, original: Word): number {
  const copy = heap[slot] as Word;
  if (hasSpaceMadeName() && holdsNameOfSpace(copy)) return KEPT;
  lastCopy.wasted += heap[TOP] - (copy >>> 3);
  heap[TOP] = copy >>> 3;
  heap[original >>> 3] = SHARED;
  heap[slot] = original;
  return SHAREABLE;
}

function pushRow(height: number, slot: number, end: number, original: Word, state: number): number {
  if (height === stack.rows.length) stack.rows = enlarged(stack.rows);
  const { rows } = stack;
  rows[height] = slot;
  rows[height + 1] = end;
  rows[height + 2] = original;
  rows[height + 3] = state;
  return (height + ROW) | 0;
}

/** Replaces the word at the start by its copy. It works through the slots of one object at a time, depth first. */
function walk(): void {
  const { start, base } = copying;
  let slot = start;
  let end = (slot + 1) | 0;
  let original = NONE;
  let state = KEPT;
  let height = 0;
  while (slot !== end || height !== 0) {
    if (slot === end) {
      const { rows } = stack;
      height = (height - ROW) | 0;
      slot = rows[height];
      if (state === SHAREABLE) state = shareIfNameless(slot - 1, original);
      end = rows[height + 1];
      original = rows[height + 2] as Word;
      state |= rows[height + 3];
      continue;
    }
    const word = heap[slot] as Word;
    if (isShallow(word, base) || word >>> 3 > start) {
      slot = (slot + 1) | 0;
      continue;
    }
    const first = field(word, 0);
    if (isCopy(first, start)) {
      heap[slot] = first;
      slot = (slot + 1) | 0;
      state = KEPT;
      continue;
    }
    const size = sizeToCopy(slot, word, first) | 0;
    if (size === STAYS) slot = (slot + 1) | 0;
    if (size <= STAYS) continue;
    const copy = beginCopy(word, first, size);
    heap[slot] = copy;
    slot = (slot + 1) | 0;
    const type = typeToCopy(word, first);
    const next = copyFields(word, copy >>> 3, size) | (type <= FRAME_TYPE ? SHAREABLE : KEPT);
    if (type === SCOPE_TYPE) setCountField(copy, BASE, start);
    state |= next;
    if (next === KEPT && copying.high === copy >>> 3) continue;
    if (next === SHAREABLE || slot !== end || original !== NONE)
      height = pushRow(height, slot, end, original, state);
    slot = copying.low;
    end = copying.high;
    original = next === KEPT ? NONE : word;
    state = next;
  }
}

/** The scope's owner must be NONE, and so is the copy's. */
export function copyScope(root: Word): Word {
  const start = allocateChecked(1);
  heap[start] = root;
  copying.root = root;
  copying.base = countField(root, BASE);
  copying.start = start;
  copying.ceiling = highestTop() | 0;
  copying.measured = lastCopy.wasted = 0;
  try {
    walk();
  } finally {
    restoreOriginals();
  }
  lastCopy.size = heap[TOP] - start;
  return heap[start] as Word;
}
