/** What generated code can name, and the making of a function from its text. */
import { call, methodFor } from "../execution/calls.ts";
import type { Code } from "../execution/code.ts";
import { type Entry, entries } from "../execution/entries.ts";
import { INTERPRETER_DEPTH } from "../execution/interpreter.ts";
import { interpretCall } from "../execution/loader.ts";
import { needValue } from "../execution/need.ts";
import { checkFeature, matchedField } from "../execution/operations.ts";
import { reopenResult } from "../execution/results.ts";
import { setField } from "../heap/allocation.ts";
import { heap } from "../heap/memory.ts";
import { makeFloat, makeInt } from "../heap/numbers.ts";
import { methodOf } from "../heap/objects.ts";
import { callableOf } from "../heap/procedures.ts";
import { deref, type Word } from "../heap/words.ts";
import { deliver, INTERRUPTION } from "../primitives/define.ts";
import { tell } from "../terms/unify.ts";
import { boxSaved, leaveFunction, leaveProcedure } from "./stopping.ts";

const RUNTIME: Readonly<Record<string, unknown>> = {
  H: heap,
  D: new DataView(heap.buffer),
  boxSaved,
  callForValue: (procedure: Word, depth: number, ...args: Word[]): Word =>
    interpretCall(callableOf(procedure) as Code, procedure, depth + INTERPRETER_DEPTH, args),
  callSlowly: (callee: Word, depth: number, ...args: Word[]): Word => call(callee, depth, args),
  checkFeature,
  deliver,
  deref,
  entries,
  INTERRUPTION,
  leaveFunction,
  leaveProcedure,
  makeFloat,
  makeInt,
  matchedField,
  methodFor,
  methodOf,
  needValue,
  reopenResult,
  setField,
  tell,
};

const NAMES = new RegExp(`\\b(?:${Object.keys(RUNTIME).join("|")})\\b`, "g");

/** Gives generated code names for the JavaScript values that are its own. */
export class Externals {
  readonly names = new Map<unknown, string>();

  name(value: unknown): string {
    if (!this.names.has(value)) this.names.set(value, `x${this.names.size}`);
    return this.names.get(value) as string;
  }
}

let made = 0;

/**
 * In its body the function is `self`. Undefined if the host forbids generated code, as a web page's
 * policy can. The text holds numbers and our own names only, never a name or a string of the program.
 */
export function makeEntry(parameters: readonly string[], body: string, own: Externals): Entry | undefined {
  const shared = [...new Set(body.match(NAMES))];
  // Texts that are the same would share what V8 learns of them, and with it lose their constants.
  const name = `f${made++}`;
  const text = `"use strict";return function ${name}(${parameters}){\n${body.replaceAll("self(", `${name}(`)}\n}`;
  try {
    const make = new Function(...shared, ...own.names.values(), text);
    return make(...shared.map((each) => RUNTIME[each]), ...own.names.keys());
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}
