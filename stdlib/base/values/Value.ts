/** What applies to values of any type: comparison, selection, and looking at a variable without waiting for it. */
import { entityKindOf, foreignKindOf, isEntity, isObject } from "../../../vm/interface/entities.ts";
import {
  anything,
  atom,
  bool,
  defineFunction,
  defineProcedure,
  demand,
  determined,
  equal,
  FAILED,
  FALSE,
  feature,
  featuresOf,
  fieldOf,
  greater,
  greaterEqual,
  hasFlag,
  interrupt,
  isAtom,
  isConstrained,
  isFloat,
  isInt,
  isName,
  isProcedure,
  isRecord,
  isTuple,
  isVariable,
  keyedOf,
  less,
  lessEqual,
  makeString,
  NONE,
  printTerm,
  READ_ONLY,
  raiseTypeError,
  safeInteger,
  select,
  systemOf,
  TRUE,
  tell,
  term,
  type Word,
  waitFor,
} from "../../../vm/interface/primitives.ts";

defineProcedure("Value.=", [anything, anything], tell);
defineFunction("Value.==", [anything, anything], equal);
defineFunction("Value.\\=", [anything, anything], (left, right) => {
  const answer = equal(left, right);
  return answer === NONE ? NONE : bool(answer === FALSE);
});

defineFunction("Value.<", [determined, determined], less);
defineFunction("Value.=<", [determined, determined], lessEqual);
defineFunction("Value.>", [determined, determined], greater);
defineFunction("Value.>=", [determined, determined], greaterEqual);

defineFunction("Value.max", [determined, determined], (left, right) => {
  const isLess = less(left, right);
  return isLess === NONE ? NONE : isLess === TRUE ? right : left;
});

defineFunction("Value.min", [determined, determined], (left, right) => {
  const isGreater = greater(left, right);
  return isGreater === NONE ? NONE : isGreater === TRUE ? right : left;
});

/** The field of an open record, waiting until that is known. NONE if the holder is no open record. */
function openField(holder: Word, key: Word): Word {
  if (!isVariable(holder) || !isConstrained(holder)) return NONE;
  const found = systemOf(holder).fieldOf?.(holder, key);
  return found === NONE ? interrupt(waitFor(holder, true)) : (found ?? NONE);
}

/** The field at a feature, or NONE if there is none. */
function lookUp(operation: string, holder: Word, key: Word): Word {
  const open = openField(holder, key);
  if (open !== NONE) return open;
  const value = demand(holder);
  const features = featuresOf(value);
  if (features === NONE) return interrupt(raiseTypeError(operation, [value, key], "record or chunk", 1));
  const keyed = keyedOf(value);
  if (keyed === undefined) return fieldOf(features, key);
  return keyed.has(value, key) ? keyed.get(value, key) : NONE;
}

defineFunction("Value..", [anything, feature], (holder, key) => {
  const open = openField(holder, key);
  return open !== NONE ? open : select(demand(holder), key);
});

defineFunction("Value.hasFeature", [anything, feature], (holder, key) =>
  bool(lookUp("Value.hasFeature", holder, key) !== NONE),
);

defineFunction("Value.condSelect", [anything, feature, anything], (holder, key, otherwise) => {
  const found = lookUp("Value.condSelect", holder, key);
  return found === NONE ? otherwise : found;
});

function typeName(value: Word): string {
  if (isInt(value)) return "int";
  if (isFloat(value)) return "float";
  if (isAtom(value)) return "atom";
  if (isName(value)) return "name";
  if (isRecord(value)) return isTuple(value) ? "tuple" : "record";
  if (isProcedure(value)) return "procedure";
  if (isObject(value)) return "object";
  return isEntity(value) ? entityKindOf(value).traits.name : (foreignKindOf(value)?.traits.name ?? "unknown");
}

function statusOf(word: Word): "det" | "failed" | "future" | "kinded" | "free" {
  if (!isVariable(word)) return "det";
  if (hasFlag(word, FAILED)) return "failed";
  if (hasFlag(word, READ_ONLY)) return "future";
  return isConstrained(word) ? "kinded" : "free";
}

defineFunction("Value.type", [determined], (value) => atom(typeName(value)));
defineFunction("Value.isDet", [anything], (word) => bool(!isVariable(word)));
defineFunction("Value.isFree", [anything], (word) => bool(statusOf(word) === "free"));
defineFunction("Value.isKinded", [anything], (word) => bool(statusOf(word) === "kinded"));

defineFunction("Value.status", [anything], (word) => {
  const status = statusOf(word);
  if (status === "det") return term(status, [atom(typeName(word))]);
  return status === "kinded" ? term(status, [atom(systemOf(word).name)]) : atom(status);
});

defineFunction("Value.toVirtualString", [anything, safeInteger, safeInteger], (word, depth, width) =>
  makeString(printTerm(word, { depth, width })),
);
