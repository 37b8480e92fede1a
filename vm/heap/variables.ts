/**
 * A variable has one of two forms. Its first word is NONE until it is bound.
 *
 *   plain   content | home
 *   rich    content | flags | home | waiters | data
 *
 * A plain variable is unconstrained and nobody waits for it, so "I may just write to it" is one
 * comparison of its second word with the installed scope. Flags are a small integer, which no scope is.
 * A plain variable that needs more is bound to a new rich one. The collector removes bound variables.
 */

import { allocate, setField } from "./allocation.ts";
import { NIL, TRUE, UNIT } from "./literals.ts";
import { heap } from "./memory.ts";
import { SCOPE } from "./registers.ts";
import { allocatePermanent } from "./statics.ts";
import {
  countField,
  field,
  initField,
  isSmall,
  NONE,
  pointer,
  setCountField,
  small,
  VARIABLE_TAG,
  type Word,
} from "./words.ts";

export const PLAIN_SIZE = 2;
export const RICH_SIZE = 5;

const FLAGS = 1;
export const RICH_HOME = 2;
export const WAITERS = 3;
export const DATA = 4;

export const NEEDED = 1;
/** Only `bindReadOnly` can bind it. */
export const READ_ONLY = 2;
/** Its data is a procedure to run on it when it is needed. */
export const LAZY = 4;
/** It is never bound, and needing it raises its data. */
export const FAILED = 8;
/** The remaining bits number the constraint system that its data belongs to; 0 is none. */
export const SYSTEM_SHIFT = 4;

function plainAt(address: number, home: Word): Word {
  heap[address] = NONE;
  heap[address + 1] = home;
  return pointer(address, VARIABLE_TAG);
}

export const newVariable = (): Word => plainAt(allocate(PLAIN_SIZE), heap[SCOPE] as Word);
export const newVariableOf = (home: Word): Word => plainAt(allocate(PLAIN_SIZE), home);
export const newStaticVariable = (home: Word): Word => plainAt(allocatePermanent(PLAIN_SIZE), home);

export function newRichVariable(home: Word, flags: number, data: Word): Word {
  const address = allocate(RICH_SIZE);
  heap[address] = NONE;
  heap[address + FLAGS] = small(flags);
  heap[address + RICH_HOME] = home;
  heap[address + WAITERS] = NIL;
  heap[address + DATA] = data;
  return pointer(address, VARIABLE_TAG);
}

export const newReadOnly = (): Word => newRichVariable(heap[SCOPE] as Word, READ_ONLY, UNIT);
/** The end of a stream that only its owner extends, as a port does. */
export const newStreamEnd = (home: Word): Word => newRichVariable(home, READ_ONLY, TRUE);
export const isStreamEnd = (variable: Word): boolean =>
  hasFlag(variable, READ_ONLY) && dataOf(variable) === TRUE;
export const newFailedValue = (exception: Word): Word =>
  newRichVariable(heap[SCOPE] as Word, FAILED | NEEDED, exception);

export const isRich = (variable: Word): boolean => isSmall(field(variable, FLAGS));
export const isPlainOf = (variable: Word, home: Word): boolean => field(variable, 1) === home;
export const isPlainAndLocal = (variable: Word): boolean => isPlainOf(variable, heap[SCOPE] as Word);
export const richFlags = (richVariable: Word): number => countField(richVariable, FLAGS);
export const flagsOf = (variable: Word): number => (isRich(variable) ? richFlags(variable) : 0);
export const hasFlag = (variable: Word, flag: number): boolean => (flagsOf(variable) & flag) !== 0;
export const systemNumberOf = (variable: Word): number => flagsOf(variable) >>> SYSTEM_SHIFT;
export const dataOf = (variable: Word): Word => field(variable, DATA);
export const isLazyVariable = (variable: Word): boolean =>
  (field(variable, FLAGS) & small(LAZY)) === small(LAZY);
/** Whether it is rich, and has no flags but these. */
export const hasOnlyFlags = (variable: Word, flags: number): boolean =>
  (field(variable, FLAGS) & ~(flags << 1)) === small(0);

/** The scope that made the variable, which may since have been merged into another. */
export const birthplaceOf = (variable: Word): Word => field(variable, isRich(variable) ? RICH_HOME : 1);

export function setFlags(richVariable: Word, flags: number): void {
  setCountField(richVariable, FLAGS, flags);
}

export function addFlags(richVariable: Word, flags: number): void {
  initField(richVariable, FLAGS, (field(richVariable, FLAGS) | (flags << 1)) as Word);
}

/** Writes a binding and does nothing else: no trail, no waking. */
export function setContent(variable: Word, value: Word): void {
  setField(variable, 0, value);
}

/** The rich form of an unbound variable. The word passed in must be dereferenced again before use. */
export function enrich(variable: Word): Word {
  if (isRich(variable)) return variable;
  const rich = newRichVariable(field(variable, 1), 0, UNIT);
  setContent(variable, rich);
  return rich;
}
