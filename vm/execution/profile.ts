/** What the interpreter notes at an instruction, for the translator to count on. */
import { hasHeader, headerOf } from "../heap/layouts.ts";
import { isFloat, isWide } from "../heap/numbers.ts";
import { CLASS_METHODS, Class, classOf, isObject, OBJECT_FEATURES } from "../heap/objects.ts";
import { isProcedureOfArity } from "../heap/procedures.ts";
import { deref, field, isBox, isSmall, isVariable, NONE, type Word } from "../heap/words.ts";
import { follow } from "../terms/binding.ts";
import { methodFor } from "./calls.ts";
import {
  SAW_FLOAT,
  SAW_OBJECT,
  SAW_OTHER,
  SAW_SEVERAL,
  SAW_SMALL,
  SAW_VARIABLE,
  SAW_WIDE,
  type Step,
} from "./code.ts";

/** Dereferences an operand. */
export function observe(step: Step, word: Word): Word {
  if (isVariable(word)) step.saw |= SAW_VARIABLE;
  return follow(word);
}

export function kindSeen(word: Word): number {
  if (isSmall(word)) return SAW_SMALL;
  return isFloat(word) ? SAW_FLOAT : isWide(word) ? SAW_WIDE : SAW_OTHER;
}

function noteMethods(step: Step, ofClass: Word): void {
  const methods = field(ofClass, CLASS_METHODS);
  if (!isBox(methods)) return;
  if (step.methods !== 0 && step.methods !== headerOf(methods)) step.saw |= SAW_SEVERAL;
  step.methods = headerOf(methods);
}

function noteBox(step: Step, box: Word): void {
  if (step.header !== 0 && !hasHeader(box, step.header)) step.saw |= SAW_SEVERAL;
  if (isBox(box)) step.header = headerOf(box);
}

/** What an operation selects from comes first among two needed sources; self comes last. */
export function noteHolder(step: Step, holder: Word): void {
  if (step.op === "findMethod" && hasHeader(holder, Class.header)) noteMethods(step, holder);
  const isFeatureOfObject = step.op === "select" && isObject(holder);
  if (isFeatureOfObject) step.saw |= SAW_OBJECT;
  noteBox(step, isFeatureOfObject ? field(holder, OBJECT_FEATURES) : holder);
}

/** `callee` is dereferenced. What an object calls is its method. */
export function noteCall(step: Step, callee: Word, args: readonly Word[]): void {
  if (isProcedureOfArity(callee, args.length)) {
    noteBox(step, callee);
    return;
  }
  step.saw |= SAW_OTHER;
  if (!isObject(callee) || args.length !== 1 || args[0] === NONE) return;
  step.saw |= SAW_OBJECT;
  noteMethods(step, classOf(callee));
  const method = methodFor(callee, deref(args[0]), NONE);
  if (isProcedureOfArity(method, 2)) noteBox(step, method);
}
