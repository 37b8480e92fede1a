/**
 * Which space's constraint store is in use. Every other space has a snapshot of its own on the heap,
 * which never changes, so clones share it.
 */
import { setField } from "../../heap/allocation.ts";
import { addRoots } from "../../heap/collection/roots.ts";
import { ForeignKind } from "../../heap/externals.ts";
import { newRawCopy, restoreRawCopy, vectorLength } from "../../heap/layouts.ts";
import { UNIT } from "../../heap/literals.ts";
import { STORE_START } from "../../heap/memory.ts";
import { field, NONE, type Word } from "../../heap/words.ts";
import { SPACE_MODEL, SPACE_STORE } from "../../threads/scopes.ts";
import { adoptModel, currentModel, type Model, resetStore, storeSize } from "../kernel/index.ts";

const ModelBox = new ForeignKind<Model>({ name: "model", print: () => "<Model>" });

class Use {
  space = NONE;
  isChanged = false;
}

const inUse = new Use();

addRoots((update) => {
  inUse.space = update(inUse.space);
});

/** The size of the top level's store at which collection.ts looks for garbage in it. */
export const topStore = { dueSize: 1 << 13 };

/** Brings the snapshot of the store in use up to date. */
export function saveStore(): void {
  if (!inUse.isChanged) return;
  const { space } = inUse;
  inUse.isChanged = false;
  setField(space, SPACE_STORE, newRawCopy(STORE_START, storeSize()));
  const model = field(space, SPACE_MODEL);
  if (model === UNIT || ModelBox.read(model) !== currentModel()) {
    setField(space, SPACE_MODEL, ModelBox.make(currentModel()));
  }
}

function switchStore(space: Word): void {
  saveStore();
  inUse.space = space;
  const snapshot = field(space, SPACE_STORE);
  if (snapshot === UNIT) {
    resetStore();
  } else {
    restoreRawCopy(snapshot, STORE_START);
    adoptModel(ModelBox.read(field(space, SPACE_MODEL)));
  }
}

export function readStore(space: Word): void {
  if (inUse.space !== space) switchStore(space);
}

export function changeStore(space: Word): void {
  readStore(space);
  inUse.isChanged = true;
}

export const hasStore = (space: Word): boolean => inUse.space === space || field(space, SPACE_STORE) !== UNIT;

/** Without putting it in use. */
export function storeSizeOf(space: Word): number {
  if (inUse.space === space) return storeSize();
  return field(space, SPACE_STORE) === UNIT ? 0 : vectorLength(field(space, SPACE_STORE));
}

/** Takes back what has happened to the store in use since it was last saved. */
export function discardChanges(): void {
  inUse.space = NONE;
  inUse.isChanged = false;
}

/** For a space that has failed or was merged. */
export function dropStore(space: Word): void {
  if (inUse.space === space) discardChanges();
  setField(space, SPACE_STORE, UNIT);
  setField(space, SPACE_MODEL, UNIT);
}
