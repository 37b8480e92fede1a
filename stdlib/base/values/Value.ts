/** What applies to values of any type: comparison, selection, and looking at a variable without waiting for it. */
import { entityKindOf, isEntity } from "../../../vm/heap/entities.ts";
import { atom, bool, FALSE, TRUE } from "../../../vm/heap/literals.ts";
import { isFloat, isInt } from "../../../vm/heap/numbers.ts";
import { isObject } from "../../../vm/heap/objects.ts";
import { isProcedure } from "../../../vm/heap/procedures.ts";
import { fieldOf, isRecord, isTuple, makeString, term } from "../../../vm/heap/records.ts";
import { FAILED, hasFlag, READ_ONLY } from "../../../vm/heap/variables.ts";
import { isAtom, isName, isVariable, NONE, type Word } from "../../../vm/heap/words.ts";
import { defineFunction, defineProcedure, interrupt } from "../../../vm/primitives/define.ts";
import { demand } from "../../../vm/primitives/demand.ts";
import { anything, determined, feature, safeInteger } from "../../../vm/primitives/parameters.ts";
import { foreignKindOf } from "../../../vm/print/leaves.ts";
import { printTerm } from "../../../vm/print/print.ts";
import { greater, greaterEqual, less, lessEqual } from "../../../vm/terms/arithmetic.ts";
import { equal } from "../../../vm/terms/equality.ts";
import { raiseTypeError } from "../../../vm/terms/errors.ts";
import { featuresOf, keyedOf, select } from "../../../vm/terms/selection.ts";
import { tell } from "../../../vm/terms/unify.ts";
import { isConstrained, systemOf } from "../../../vm/threads/systems.ts";
import { waitFor } from "../../../vm/threads/waiting.ts";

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
