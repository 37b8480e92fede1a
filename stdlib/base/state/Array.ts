import {
  countField,
  EntityKind,
  FIRST_FIELD,
  field,
  ITEMS,
  isLocal,
  newVector,
  resizedVector,
  setField,
  vectorItem,
  vectorLength,
} from "../../../vm/interface/entities.ts";
import {
  anything,
  bool,
  defineFunction,
  defineProcedure,
  determined,
  entity,
  finishByTelling,
  integer,
  isInt,
  isSmall,
  literal,
  makeRecord,
  NONE,
  raiseGlobalState,
  raiseKernelError,
  raiseTypeError,
  small,
  smallInteger,
  smallValue,
  sortedArity,
  tupleArity,
  UNIT,
  type Word,
} from "../../../vm/interface/primitives.ts";

const LOW = FIRST_FIELD;
const VECTOR = FIRST_FIELD + 1;

export const OzArray: EntityKind = new EntityKind({
  name: "array",
  fields: 2,
  isChunk: true,
  keyed: { has: (array, key) => positionOf(array, key) >= 0, get, exchange },
});

export const lowOf = (array: Word): number => countField(array, LOW);
export const lengthOf = (array: Word): number => vectorLength(field(array, VECTOR));

/** Where an index is in the vector, or -1. */
function positionOf(array: Word, key: Word): number {
  const position = smallValue(key) - lowOf(array);
  return isSmall(key) && position >= 0 && position < lengthOf(array) ? position : -1;
}

function raiseBadIndex(operation: string, array: Word, key: Word): Word {
  return isInt(key)
    ? raiseKernelError("array", array, key)
    : raiseTypeError(operation, [array, key], "int", 2);
}

function get(array: Word, key: Word): Word {
  const position = positionOf(array, key);
  return position < 0 ? raiseBadIndex(".", array, key) : vectorItem(field(array, VECTOR), position);
}

function exchange(array: Word, key: Word, item: Word): Word {
  const position = positionOf(array, key);
  if (position < 0) return raiseBadIndex(":=", array, key);
  if (!isLocal(array)) return raiseGlobalState("array");
  const vector = field(array, VECTOR);
  const old = vectorItem(vector, position);
  setField(vector, ITEMS + position, item);
  return old;
}

const anArray = entity(OzArray);

defineFunction("Array.is", [determined], (value) => bool(OzArray.is(value)));

defineFunction("Array.new", [smallInteger, smallInteger, anything], (low, high, item) =>
  OzArray.make(small(low), newVector(Math.max(0, high - low + 1), item)),
);

defineFunction("Array.low", [anArray], (array) => field(array, LOW));
defineFunction("Array.high", [anArray], (array) => small(lowOf(array) + lengthOf(array) - 1));
defineFunction("Array.get", [anArray, integer], get);
defineProcedure("Array.put", [anArray, integer, anything], exchange);

defineProcedure("Array.exchange", [anArray, integer, anything, anything], (array, key, output, item) => {
  const old = exchange(array, key, item);
  return old === NONE ? NONE : finishByTelling(output, old);
});

defineFunction("Array.clone", [anArray], (array) =>
  OzArray.make(field(array, LOW), resizedVector(field(array, VECTOR), lengthOf(array), UNIT)),
);

defineFunction("Array.toRecord", [literal, anArray], (label, array) => {
  const low = lowOf(array);
  const items = Array.from({ length: lengthOf(array) }, (_, index) =>
    vectorItem(field(array, VECTOR), index),
  );
  const arity =
    low === 1 ? tupleArity(items.length) : sortedArity(items.map((_, index) => small(low + index)));
  return makeRecord(arity.withLabel(label), items);
});
