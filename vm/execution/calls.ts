/** Calling a value that is not yet known to be a procedure of the right arity. */
import { headerOf, layoutOf } from "../heap/layouts.ts";
import { classOf, isObject, methodOf } from "../heap/objects.ts";
import { callableOf, isProcedure } from "../heap/procedures.ts";
import { isRecord, labelOf, makeList } from "../heap/records.ts";
import { newVariable } from "../heap/variables.ts";
import { deref, isVariable, NONE, type Word } from "../heap/words.ts";
import { raiseKernelError } from "../terms/errors.ts";
import { findMethod } from "../terms/selection.ts";
import { pushCall } from "../threads/signals.ts";
import { waitFor } from "../threads/waiting.ts";
import { entries } from "./entries.ts";

function enter(procedure: Word, depth: number, args: Word[]): Word {
  const entry = entries[layoutOf(headerOf(procedure))];
  switch (args.length) {
    case 0:
      return entry(procedure, depth);
    case 1:
      return entry(procedure, depth, args[0]);
    case 2:
      return entry(procedure, depth, args[0], args[1]);
    case 3:
      return entry(procedure, depth, args[0], args[1], args[2]);
    default:
      return entry(procedure, depth, ...args);
  }
}

/** The method for `{callee message}`, or NONE if it takes more to say. `label` is the message's, or NONE. */
export function methodFor(callee: Word, message: Word, label: Word): Word {
  if (!isObject(callee)) return NONE;
  if (label !== NONE) return methodOf(classOf(callee), label);
  return isRecord(message) ? methodOf(classOf(callee), labelOf(message)) : NONE;
}

/** `{object message}` */
export function send(object: Word, depth: number, word: Word): Word {
  const message = deref(word);
  const method = isVariable(message) ? waitFor(message) : findMethod(classOf(object), message);
  if (method === NONE) return pushCall(object, [message]);
  if (!isProcedure(method) || callableOf(method).arity !== 2) return call(method, depth, [object, message]);
  return entries[layoutOf(headerOf(method))](method, depth, object, message);
}

/** Calls by the convention of entries.ts. It may change `args`. */
export function call(word: Word, depth: number, args: Word[]): Word {
  "no inline";
  const callee = deref(word);
  if (isProcedure(callee) && callableOf(callee).arity === args.length) return enter(callee, depth, args);
  if (isObject(callee) && args.length === 1 && args[0] !== NONE) return send(callee, depth, args[0]);
  const shown = args.map((argument) => (argument === NONE ? newVariable() : argument));
  if (isVariable(callee)) waitFor(callee);
  else if (isObject(callee) && args.length === 1) waitFor(shown[0]);
  else raiseKernelError(isProcedure(callee) || isObject(callee) ? "arity" : "apply", callee, makeList(shown));
  return pushCall(callee, args);
}
