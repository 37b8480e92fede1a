/** For primitives that define a kind of value, or work on cells, chunks, classes and objects. */

// A value that JavaScript implements, and holds no words.

export { ForeignKind } from "../heap/externals.ts";
export { foreignKindOf } from "../print/leaves.ts";

// A value with an identity, a home and fields.

export { setField } from "../heap/allocation.ts";
export {
  Cell,
  Chunk,
  CONTENT,
  EntityKind,
  type EntityTraits,
  entityKindOf,
  FIRST_FIELD,
  isEntity,
} from "../heap/entities.ts";
export { countField, field, initField, setCountField } from "../heap/words.ts";
export { homeOf, isLocal, TOP_SCOPE } from "../threads/scopes.ts";

// Its parts: vectors, streams, weak references.

export { defineWeakKind, weakItem } from "../heap/collection/weak.ts";
export { ITEMS, newVector, resizedVector, vectorItem, vectorLength } from "../heap/layouts.ts";
export { bindReadOnly } from "../terms/binding.ts";
export { checkVisible } from "../terms/situatedness.ts";
export { append, newVariableBeside, openStream } from "../terms/streams.ts";

// Classes and objects.

export { newLock } from "../builtins/locks.ts";
export {
  CLASS_ATTRIBUTES,
  CLASS_FEATURES,
  CLASS_INFO,
  CLASS_LOCKING,
  CLASS_METHODS,
  Class,
  classOf,
  FREE_MARK,
  isObject,
  newObject,
  OBJECT_LOCK,
} from "../heap/objects.ts";
