/**
 * Oz values, for hosts and primitives alike. A `Word` holds until the machine's next collection, which is never
 * within a primitive or between runs; to keep one longer, put it in a `Handle`.
 */
export { cons } from "../heap/allocation.ts";
export { atom, atomText, bool, FALSE, isBool, NIL, PAIR_LABEL, TRUE, UNIT } from "../heap/literals.ts";
export { isNumber } from "../heap/numbers.ts";
export { callableOf, isProcedure } from "../heap/procedures.ts";
export {
  arityOf,
  entriesOf,
  fieldAt,
  fieldsOf,
  isBoxedRecord,
  isRecord,
  itemsOf,
  labelOf,
  makeList,
  makePair,
  makeString,
  recordFromEntries,
  term,
} from "../heap/records.ts";
export { Handle } from "../heap/roots.ts";
export { isLazyVariable, newVariable } from "../heap/variables.ts";
export {
  deref,
  head,
  isAtom,
  isCons,
  isLiteral,
  isSmall,
  isVariable,
  NONE,
  small,
  smallValue,
  tail,
  type Word,
} from "../heap/words.ts";
export { findUnbound, printTerm } from "../print/print.ts";
export { quote } from "../print/scalars.ts";
export { globalValue } from "../terms/globals.ts";
export { isTopLevel } from "../threads/scopes.ts";
