/**
 * Weak references to any value. The collector only knows whether a pointer is reached, so a name or a
 * small integer is put in a box of its own, which is found unreachable at every full collection. The
 * integer then expires, as a copy of it would; the name does if a search of what survived misses it.
 */
import { remembered } from "../../../vm/heap/allocation.ts";
import { collections } from "../../../vm/heap/collector.ts";
import {
  defineLayout,
  detailOf,
  type Header,
  hasHeader,
  headerType,
  LAST_UNTAGGED_TYPE,
  newBox,
  PART_TYPE,
  RECORD_TYPE,
  sizeAt,
} from "../../../vm/heap/layouts.ts";
import { isBool, UNIT } from "../../../vm/heap/literals.ts";
import { HEAP_START, heap } from "../../../vm/heap/memory.ts";
import { TOP } from "../../../vm/heap/registers.ts";
import { defineWeakKind, rootSets, weakNote, weakTarget } from "../../../vm/heap/roots.ts";
import type { Shape } from "../../../vm/heap/shapes.ts";
import { field, HEADER_TAG, initField, isName, isSmall, type Word } from "../../../vm/heap/words.ts";

const WRAPPER = defineLayout(PART_TYPE, 2, undefined);

function wrapped(item: Word): Word {
  if (!isSmall(item) && (!isName(item) || isBool(item) || item === UNIT)) return item;
  const wrapper = newBox(WRAPPER, 2);
  initField(wrapper, 1, item);
  return wrapper;
}

export function itemOf(reference: Word): Word {
  const target = weakTarget(reference);
  return hasHeader(target, WRAPPER) ? field(target, 1) : target;
}

/** Call it just after a full collection, when the heap holds only what is reachable. */
function findReachableNames(): Set<Word> {
  const names = new Set<Word>();
  const shapes = new Set<Shape>();
  const note = (word: Word): Word => {
    if (isName(word)) names.add(word);
    return word;
  };
  for (const roots of rootSets) roots(note);
  for (const address of remembered) note(heap[address] as Word);
  for (let address = HEAP_START; address < heap[TOP]; address++) {
    if ((note(heap[address] as Word) & 15) !== HEADER_TAG) continue;
    const header = heap[address] as Header;
    if (headerType(header) === RECORD_TYPE) shapes.add(detailOf(header));
    else if (header === WRAPPER || headerType(header) <= LAST_UNTAGGED_TYPE) address += sizeAt(address) - 1;
  }
  for (const { label, arity } of shapes) {
    note(label);
    if (!arity.isTuple) arity.features().forEach(note);
  }
  return names;
}

let search = { collection: -1, names: new Set<Word>() };

function isReachableName(item: Word): boolean {
  if (!isName(item)) return false;
  if (search.collection !== collections.full) {
    search = { collection: collections.full, names: findReachableNames() };
  }
  return search.names.has(item);
}

/** Makes references that hold an item weakly and a note strongly. `expire` should drop the reference. */
export function defineWeakReference(
  expire: (item: Word, note: Word) => void,
): (item: Word, note: Word) => Word {
  const newWeakBox = defineWeakKind((reference) => {
    const item = itemOf(reference);
    if (!isReachableName(item)) expire(item, weakNote(reference));
  });
  return (item, note) => newWeakBox(wrapped(item), note);
}
