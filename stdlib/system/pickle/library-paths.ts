/**
 * Every process has the library, so a pickle holds only the path of a value that is part of it. A closure that
 * the library has made has no path, and is stored with its code: the paths that such code names must stay.
 */

import {
  arityOf,
  atomText,
  callableOf,
  deref,
  entriesOf,
  isAtom,
  isBoxedRecord,
  isProcedure,
  Primitive,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { collections, isSituated, loadedModules } from "../../../vm/interface/system.ts";

const paths = new Map<Word, string>();
/** The index holds until a collection moves the values, or another module is loaded. */
let indexedAt = "";

function reindex(modules: readonly (readonly [string, Word])[]): void {
  paths.clear();
  // Breadth first, so that a value with several paths gets the shortest.
  const queue = [...modules];
  for (const [path, value] of queue) {
    const isGroup = isBoxedRecord(value) && !arityOf(value).isTuple;
    if (paths.has(value) || !(isGroup || isSituated(value))) continue;
    paths.set(value, path);
    for (const [feature, part] of isGroup ? entriesOf(value) : []) {
      if (isAtom(feature)) queue.push([`${path}.${atomText(feature)}`, deref(part)]);
    }
  }
}

/** Call it again after anything that may have loaded a module. */
export function indexLibrary(): void {
  const modules = [...loadedModules()];
  const now = `${collections.minor + collections.full} ${modules.length}`;
  if (now !== indexedAt) reindex(modules.sort(([left], [right]) => (left < right ? -1 : 1)));
  indexedAt = now;
}

export function libraryPathOf(value: Word): string | undefined {
  const callable = isProcedure(value) ? callableOf(value) : undefined;
  return callable instanceof Primitive && callable.isInLibrary ? callable.name : paths.get(value);
}
