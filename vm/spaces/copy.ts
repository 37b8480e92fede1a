/**
 * Copies what is local to a stable scope and can still change, and shares the rest.
 *
 * Whatever lies below the scope's base is shared without a look. Above it, a situated box or a variable
 * is copied if its home is in the scope. A record, list cell or frame is copied on the way down, and the
 * copy is taken back on the way up if nothing in it was copied. All that the new scope shares lies
 * below its base, so its own copies never walk over it again.
 *
 * Meanwhile the first word of an original that has been visited is its copy, or SHARED. No other word of
 * an original points that high.
 */

import { allocateChecked, highestTop, outOfMemory } from "../heap/allocation.ts";
import { entityKindOf, HOME, isEntity } from "../heap/entities.ts";
import { enlarged } from "../heap/growing.ts";
import {
  defineLayout,
  FIRST_SITUATED_TYPE,
  FOREIGN_TYPE,
  FRAME_TYPE,
  type Header,
  hasType,
  headerType,
  PART_TYPE,
  RECORD_TYPE,
  SCOPE_TYPE,
  sizeAt,
} from "../heap/layouts.ts";
import { heap } from "../heap/memory.ts";
import { TOP } from "../heap/registers.ts";
import { birthplaceOf, isPlainOf, isRich, newVariableOf, PLAIN_SIZE, RICH_SIZE } from "../heap/variables.ts";
import {
  countField,
  field,
  head,
  isBox,
  isCons,
  isName,
  isPointer,
  isVariable,
  NONE,
  pointer,
  setCountField,
  TAG_MASK,
  tail,
  type Word,
} from "../heap/words.ts";
import { BASE, isWithin, MERGED_INTO, resolveScope, TOP_SCOPE } from "../threads/scopes.ts";

const SHARED = defineLayout(PART_TYPE, 1, undefined) as number as Word;

/**
 * Rows of: the slot to go on from, the end of those left in its object, that object's original, and its state. The
 * original is NONE if the copy is sure to stay as it is; such an object needs no row for its last slot.
 */
const ROW = 4;
let stack: Int32Array = new Int32Array(64 * ROW);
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

/** How a copy gives its names new ones, for a merge. */
export interface Renaming {
  /** Gives the name itself if it is not to change. */
  name(name: Word): Word;
  /** Gives a copied record the new names in its label and features; false if it has none. */
  record(copy: Word): boolean;
}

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
/** `start` is where the copies begin. */
const isCopy = (word: Word, start: number): boolean => word >>> 3 > start && isPointer(word);

function isInside(home: Word, root: Word): boolean {
  return home === root || (home !== TOP_SCOPE && isWithin(resolveScope(home), root));
}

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
    if (!isShallow(head(rest), base) || rest === landmark) return length;
    if ((++length & (length - 1)) === 0) landmark = rest;
  }
  if (!isCons(rest) && !isShallow(rest, base)) return length;
  if (length < STRIDE) return ~length;
  for (let cell = list, count = 0; count < length; cell = tail(cell), count++) {
    if (count % STRIDE === 0) overwrite(cell >>> 3, SHARED);
  }
  return ~length;
}

/** Gives whether anything in a finished copy had a name to replace. */
function rename(copy: Word, renaming: Renaming, entities: Word[]): boolean {
  const end =
    (copy >>> 3) + (isBox(copy) ? sizeAt(copy >>> 3) : isVariable(copy) && isRich(copy) ? RICH_SIZE : 2);
  let isChanged = hasType(copy, RECORD_TYPE) && renaming.record(copy);
  for (let slot = copy >>> 3; slot < end; slot++) {
    const word = heap[slot] as Word;
    if (!isName(word) || renaming.name(word) === word) continue;
    heap[slot] = renaming.name(word);
    isChanged = true;
  }
  if (isEntity(copy)) entities.push(copy);
  return isChanged;
}

/** Replaces the word at `start`, which is the last one allocated, by its copy. */
function walk(
  startAddress: number,
  baseAddress: number,
  scope: Word,
  renaming: Renaming | undefined,
  entities: Word[],
): void {
  const start = startAddress | 0;
  const base = baseAddress | 0;
  const root = (scope | 0) as Word;
  const ceiling = highestTop() | 0;
  let slot = start;
  let end = (slot + 1) | 0;
  let original = NONE;
  let state = KEPT;
  let height = 0;
  let wasted = 0;
  let measured = 0;
  let rows = stack;
  for (;;) {
    if (slot === end) {
      if (height === 0) break;
      height = (height - ROW) | 0;
      slot = rows[height];
      if (original !== NONE) {
        let result = field(original, 0);
        if (renaming !== undefined && rename(result, renaming, entities)) state = KEPT;
        if (state === SHAREABLE) {
          wasted += heap[TOP] - (result >>> 3);
          heap[TOP] = result >>> 3;
          heap[original >>> 3] = SHARED;
          result = original;
        }
        heap[slot - 1] = result;
      }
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
    // The size of what is to be copied, or 0.
    let size = 2;
    let next = KEPT;
    if (first === SHARED) {
      size = 0;
    } else if (isVariable(word)) {
      const home = birthplaceOf(word);
      if (home !== root && !isInside(home, root)) {
        size = 0;
      } else if (first !== NONE) {
        heap[slot] = first;
        continue;
      } else {
        size = isRich(word) ? RICH_SIZE : PLAIN_SIZE;
      }
    } else if (isCons(word)) {
      next = SHAREABLE;
      // A stretch that has been measured is not measured again from each of its cells.
      if (renaming === undefined && isShallow(first, base) && --measured < 0) {
        measured = shallowRun(word, base) | 0;
        if (measured < 0) {
          wasted += 2 * ~measured;
          size = 0;
        }
      }
    } else {
      const type = headerType(first as number as Header);
      if (type === SCOPE_TYPE && field(word, MERGED_INTO) !== NONE) {
        heap[slot] = field(word, MERGED_INTO);
        continue;
      }
      const home = type === SCOPE_TYPE ? word : field(word, HOME);
      const isShared =
        type <= FOREIGN_TYPE || (type >= FIRST_SITUATED_TYPE && home !== root && !isInside(home, root));
      size = isShared ? 0 : sizeAt(word >>> 3) | 0;
      if (type <= FRAME_TYPE) next = SHAREABLE;
    }
    if (size === 0) {
      slot = (slot + 1) | 0;
      continue;
    }
    const address = heap[TOP];
    if (((address + size) | 0) > ceiling) throw outOfMemory();
    heap[TOP] = address + size;
    const copy = pointer(address, word & TAG_MASK);
    overwrite(word >>> 3, copy);
    heap[address] = first;
    // The fields that lead to what is not yet copied lie from `low` up to `high`.
    let low = address;
    let high = isShallow(first, base) ? address : (address + 1) | 0;
    for (let offset = 1; offset < size; offset++) {
      const to = (address + offset) | 0;
      let child = field(word, offset);
      if (!isShallow(child, base)) {
        const content = field(child, 0);
        const isOwnVariable = isVariable(child) && isPlainOf(child, root);
        if (isCopy(content, start)) {
          child = content;
          next = KEPT;
        } else if (isOwnVariable && content === NONE && heap[TOP] < ceiling) {
          const variable = child;
          child = newVariableOf(field(root, 0));
          overwrite(variable >>> 3, child);
          next = KEPT;
        } else if (isOwnVariable && content !== NONE && isShallow(content, base)) {
          child = content;
        } else {
          if (high === address) low = to;
          high = (to + 1) | 0;
        }
      }
      heap[to] = child;
    }
    if (hasType(copy, SCOPE_TYPE)) setCountField(copy, BASE, start);
    const isFinal = next === KEPT && renaming === undefined;
    heap[slot] = copy;
    slot = (slot + 1) | 0;
    if (isFinal) state = KEPT;
    if (isFinal && high === address) continue;
    if (!isFinal || slot !== end || original !== NONE) {
      if (height === rows.length) stack = rows = enlarged(rows);
      rows[height] = slot;
      rows[height + 1] = end;
      rows[height + 2] = original;
      rows[height + 3] = state;
      height = (height + ROW) | 0;
    }
    slot = low;
    end = high;
    original = isFinal ? NONE : word;
    state = next;
  }
  lastCopy.wasted = wasted;
}

const NO_ENTITIES: Word[] = [];

/** The scope's owner must be NONE, and so is the copy's. */
export function copyScope(root: Word, renaming?: Renaming): Word {
  const start = allocateChecked(1);
  const entities = renaming === undefined ? NO_ENTITIES : [];
  heap[start] = root;
  try {
    // With names to replace, what earlier copies have shared may have to change after all.
    walk(start, renaming === undefined ? countField(root, BASE) : 1, root, renaming, entities);
  } finally {
    restoreOriginals();
  }
  for (let index = 0; index < entities.length; index++)
    entityKindOf(entities[index]).traits.renamed?.(entities[index]);
  lastCopy.size = heap[TOP] - start;
  return heap[start] as Word;
}
