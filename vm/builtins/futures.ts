/** The part of the module Value that makes lazy variables, read-only views and failed values. */
import { call } from "../execution/calls.ts";
import { setEntry } from "../execution/entries.ts";
import { HOME } from "../heap/entities.ts";
import { newBox } from "../heap/layouts.ts";
import { bool, UNIT } from "../heap/literals.ts";
import { isObject } from "../heap/objects.ts";
import { defineProcedureLayout, FIRST_CAPTURE, isProcedureOfArity } from "../heap/procedures.ts";
import { fieldOf, isRecord, makePair } from "../heap/records.ts";
import { hasFlag, newFailedValue, newReadOnly, READ_ONLY } from "../heap/variables.ts";
import { deref, field, initField, isVariable, NONE, type Word } from "../heap/words.ts";
import { defineFunction, defineProcedure } from "../primitives/define.ts";
import { anything, feature, type Parameter } from "../primitives/parameters.ts";
import { bindReadOnly } from "../terms/binding.ts";
import { globalValue } from "../terms/globals.ts";
import { select } from "../terms/selection.ts";
import { countThreads, currentScope, isTopLevel } from "../threads/scopes.ts";
import { unwinding } from "../threads/signals.ts";
import { BY_NEED, HIGH, MEDIUM, newCallFrame, newThread } from "../threads/threads.ts";
import { addWaiter, makeNeeded, newLazyVariable, waitQuietlyFor } from "../threads/waiting.ts";
import { isFailed, isNeeded } from "./waiting.ts";

const isFuture = (value: Word): boolean => isVariable(value) && hasFlag(value, READ_ONLY);
const isOpen = (value: Word): boolean => isVariable(value) && !isFailed(value);

/** A computation is not needed before its result is, but one that is known to be wrong is refused at once. */
const computation: Parameter<Word> = {
  ...anything,
  expected: "procedure/1",
  test: (word) => isVariable(word) || isProcedureOfArity(word, 1) || isObject(word),
};

defineFunction("Value.isFuture", [anything], (value) => bool(isFuture(value)));
defineFunction("Value.failed", [anything], newFailedValue);
defineFunction("Value.byNeedFail", [anything], newFailedValue);
defineFunction("Value.byNeed", [computation], (procedure) => newLazyVariable(procedure));

/** A view has a thread that passes need to the source, and the value back. It begins blocked on both. */
defineFunction("Value.!!", [anything], (source) => {
  if (!isOpen(source) || isFuture(source)) return source;
  const view = newReadOnly();
  const frames = newCallFrame(globalValue("Boot.maintainView"), [source, view], NONE);
  const thread = newThread(currentScope(), frames, (isTopLevel() ? HIGH : MEDIUM) | BY_NEED);
  countThreads(currentScope(), 1);
  addWaiter(thread, source, false);
  addWaiter(thread, view, false);
  return view;
});

defineProcedure("Boot.maintainView", [anything, anything], (source, view) => {
  if (!isOpen(source) || isFuture(source)) return bindReadOnly(view, source);
  if (isNeeded(view)) return waitQuietlyFor(makeNeeded(source));
  waitQuietlyFor(source);
  return waitQuietlyFor(view);
});

/** `proc {$ Future} {Resolve Argument Future} end` */
const RESOLVER = defineProcedureLayout({ name: "ByNeedFuture", arity: 1, isFunction: false }, 2);

setEntry(RESOLVER, (resolver, depth, future) =>
  call(field(resolver, FIRST_CAPTURE), depth, [field(resolver, FIRST_CAPTURE + 1), future]),
);

/** A read-only variable whose need starts `{Resolve Argument Future}`, where `Resolve` is at a library path. */
function newLazyFuture(path: string, argument: Word): Word {
  const resolver = newBox(RESOLVER, FIRST_CAPTURE + 2);
  initField(resolver, HOME, currentScope());
  initField(resolver, FIRST_CAPTURE, globalValue(path));
  initField(resolver, FIRST_CAPTURE + 1, argument);
  return newLazyVariable(resolver, READ_ONLY);
}

defineFunction("Value.byNeedFuture", [computation], (procedure) =>
  newLazyFuture("Futures.resolve", procedure),
);
defineProcedure("Boot.bindReadOnly", [anything, anything], bindReadOnly);

defineFunction("Value.byNeedDot", [anything, feature], (holder, key) => {
  const known = isRecord(holder) ? fieldOf(holder, key) : NONE;
  return known === NONE ? newLazyFuture("Boot.resolveSelection", makePair(holder, key)) : known;
});

defineProcedure("Boot.resolveSelection", [anything, anything], (selection, future) => {
  const holder = deref(field(selection, 1));
  if (isOpen(holder)) return waitQuietlyFor(makeNeeded(holder));
  const value = isFailed(holder) ? holder : select(holder, field(selection, 2));
  bindReadOnly(future, value === NONE ? newFailedValue(unwinding.exception) : value);
  return UNIT;
});
