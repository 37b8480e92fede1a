import type { Word } from "../words.ts";

/** Replaces each word that its owner keeps by what `update` makes of it. */
export type RootSet = (update: (word: Word) => Word) => void;

export const rootSets: RootSet[] = [];

export function addRoots(roots: RootSet): void {
  rootSets.push(roots);
}

const handles = new Set<Handle>();

/** Keeps a value alive, and its word current, until it is released. */
export class Handle {
  constructor(public word: Word) {
    handles.add(this);
  }

  release(): Word {
    handles.delete(this);
    return this.word;
  }
}

addRoots((update) => {
  for (const handle of handles) handle.word = update(handle.word);
});

/** A table that lasts, from literals and small integers to any values. It keeps both alive. */
export class RootedMap extends Map<Word, Word> {
  constructor() {
    super();
    addRoots((update) => {
      for (const [key, value] of this) this.set(update(key), update(value));
    });
  }
}
