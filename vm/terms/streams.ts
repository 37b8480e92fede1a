/** A stream that only its owner extends. A field of the owner holds its end, a read-only variable. */
import { cons, setField } from "../heap/allocation.ts";
import { HOME } from "../heap/entities.ts";
import { UNIT } from "../heap/literals.ts";
import {
  FAILED,
  hasFlag,
  newRichVariable,
  newStreamEnd,
  newVariable,
  READ_ONLY,
  setContent,
} from "../heap/variables.ts";
import { field, isVariable, NONE, type Word } from "../heap/words.ts";
import { spawn } from "../threads/queue.ts";
import { currentScope, homeOf, isLocal } from "../threads/scopes.ts";
import { isConstrained } from "../threads/systems.ts";
import { addThreadFlag, currentThread, HAS_SENT } from "../threads/threads.ts";
import { wakeWaiters } from "../threads/waiting.ts";
import { bind } from "./binding.ts";
import { globalValue } from "./globals.ts";

/** `stream` is dereferenced. Unless it is free, a new thread waits to unify it with what will be sent. */
export function openStream(owner: Word, offset: number, stream: Word): void {
  const end = newStreamEnd(currentScope());
  setField(owner, offset, end);
  if (isVariable(stream) && !hasFlag(stream, READ_ONLY | FAILED) && !isConstrained(stream)) bind(stream, end);
  else spawn(globalValue("Boot.tell"), [stream, end]);
}

/** Extends the stream in its owner's space, whichever is installed. */
export function append(owner: Word, offset: number, item: Word): void {
  const last = field(owner, offset);
  const home = field(owner, HOME) === currentScope() ? currentScope() : homeOf(owner);
  const end = newStreamEnd(home);
  setContent(last, cons(item, end));
  wakeWaiters(last);
  setField(owner, offset, end);
  if (currentThread() !== NONE) addThreadFlag(currentThread(), HAS_SENT);
}

/** A new variable of the space that an entity belongs to. */
export const newVariableBeside = (owner: Word): Word =>
  isLocal(owner) ? newVariable() : newRichVariable(homeOf(owner), 0, UNIT);
