/**
 * Making and reading Oz values, for hosts and primitives alike. A `Word` holds until the machine's next collection,
 * which is never within a primitive or between runs. To keep one longer, an atom too, put it in a `Handle`.
 */

// Words, and variables as far as they can be looked at.

export { Handle, RootedMap } from "../heap/collection/roots.ts";
export { FAILED, hasFlag, LAZY, newFailedValue, newVariable, READ_ONLY } from "../heap/variables.ts";
export { deref, isVariable, NONE, type Word } from "../heap/words.ts";

// Literals and numbers.

export { atom, atomText, bool, FALSE, isBool, NIL, PAIR_LABEL, TRUE, UNIT } from "../heap/literals.ts";
export {
  bigIntValue,
  compareInts,
  floatValue,
  isBig,
  isFloat,
  isInt,
  isNumber,
  isSafeInt,
  makeBigInt,
  makeFloat,
  makeInt,
  safeIntValue,
} from "../heap/numbers.ts";
export {
  isAtom,
  isLiteral,
  isName,
  isSmall,
  SMALL_MAX,
  SMALL_MIN,
  small,
  smallValue,
} from "../heap/words.ts";

// Records and lists.

export { cons } from "../heap/allocation.ts";
export {
  arityOf,
  entriesOf,
  fieldAt,
  fieldOf,
  fieldsOf,
  freshRecord,
  hasShape,
  isBoxedRecord,
  isRecord,
  isTuple,
  itemsOf,
  labelOf,
  makeList,
  makePair,
  makeRecord,
  makeString,
  makeTuple,
  PAIR_SHAPE,
  recordFromEntries,
  shapeOf,
  term,
  widthOf,
} from "../heap/records.ts";
export {
  compareFeatures,
  isFeature,
  type Shape,
  sortedArity,
  tupleArity,
  tupleShape,
} from "../heap/shapes.ts";
export { head, isCons, tail } from "../heap/words.ts";

// Procedures, the library's values by path, and text.

export { callableOf, isProcedure, isProcedureOfArity } from "../heap/procedures.ts";
export { findUnbound, printTerm } from "../print/print.ts";
export { numberText, printNumber, quote } from "../print/scalars.ts";
export { globalValue } from "../terms/globals.ts";
export { isTopLevel } from "../threads/scopes.ts";
