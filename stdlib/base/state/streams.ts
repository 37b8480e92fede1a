/** A stream that only its owner extends. A field of the owner holds its end, a read-only variable. */
import { cons, setField } from "../../../vm/heap/allocation.ts";
import { HOME } from "../../../vm/heap/entities.ts";
import { UNIT } from "../../../vm/heap/literals.ts";
import {
  FAILED,
  hasFlag,
  newReadOnly,
  newRichVariable,
  READ_ONLY,
  setContent,
} from "../../../vm/heap/variables.ts";
import { field, isVariable, type Word } from "../../../vm/heap/words.ts";
import { bind } from "../../../vm/terms/binding.ts";
import { globalValue } from "../../../vm/terms/globals.ts";
import { spawn } from "../../../vm/threads/queue.ts";
import { currentScope, homeOf } from "../../../vm/threads/scopes.ts";
import { isConstrained } from "../../../vm/threads/systems.ts";
import { wakeWaiters } from "../../../vm/threads/waiting.ts";

/** `stream` is dereferenced. Unless it is free, a new thread waits to unify it with what will be sent. */
export function openStream(owner: Word, offset: number, stream: Word): void {
  const end = newReadOnly();
  setField(owner, offset, end);
  if (isVariable(stream) && !hasFlag(stream, READ_ONLY | FAILED) && !isConstrained(stream)) bind(stream, end);
  else spawn(globalValue("Boot.tell"), [stream, end]);
}

/** Extends the stream in its owner's space, whichever is installed. */
export function append(owner: Word, offset: number, item: Word): void {
  const last = field(owner, offset);
  const home = field(owner, HOME) === currentScope() ? currentScope() : homeOf(owner);
  const end = newRichVariable(home, READ_ONLY, UNIT);
  setContent(last, cons(item, end));
  wakeWaiters(last);
  setField(owner, offset, end);
}
