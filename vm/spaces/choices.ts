/** The choices of a space. Each is made by a thread that then waits, and they are opened oldest first. */
import { cons, setField } from "../heap/allocation.ts";
import { defineLayout, newBox, PART_TYPE } from "../heap/layouts.ts";
import { atom, NIL } from "../heap/literals.ts";
import { itemsOf, makeList } from "../heap/records.ts";
import { setContent } from "../heap/variables.ts";
import { field, head, initField, NONE, small, tail, type Word } from "../heap/words.ts";
import { raiseKernelError } from "../terms/errors.ts";
import { CHOICES, currentScope } from "../threads/scopes.ts";
import { BLOCK, stop } from "../threads/signals.ts";
import { currentThread } from "../threads/threads.ts";
import { suspendedThread, suspendIn, wake } from "../threads/waiting.ts";

/** A choice is also the suspension of its thread, which is its first field. */
const HEADER = defineLayout(PART_TYPE, 6, undefined);
/** A plain variable for the alternative's number that only the waiting thread has, or NONE. */
const ANSWER = 2;
export const CHOICE_FIRST = 3;
export const CHOICE_LAST = 4;
/** The number of the native distributor that makes choices until it is done, or -1. */
export const CHOICE_BRANCHER = 5;

/** `error(kernel(spaceTopLevel Operation))`: only a search engine can make a choice. */
export const raiseNeedsEngine = (operation: string): Word =>
  raiseKernelError("spaceTopLevel", atom(operation));

export function appendChoices(scope: Word, choices: Word): void {
  const earlier = field(scope, CHOICES);
  setField(scope, CHOICES, earlier === NIL ? choices : makeList(itemsOf(earlier), choices));
}

/** Blocks the running thread, which is not at the top level, on a choice. */
export function offerChoice(alternatives: number, answer: Word, brancher: number): Word {
  const choice = newBox(HEADER, 6);
  suspendIn(choice, currentThread());
  initField(choice, ANSWER, answer);
  initField(choice, CHOICE_FIRST, small(1));
  initField(choice, CHOICE_LAST, small(alternatives));
  initField(choice, CHOICE_BRANCHER, small(brancher));
  appendChoices(currentScope(), cons(choice, NIL));
  return stop(BLOCK);
}

/** Whether an injected exception has taken the thread away from its choice. */
export const isAbandoned = (choice: Word): boolean => suspendedThread(choice) === NONE;

/** Ends a scope's oldest choice, and wakes its thread. */
export function answerChoice(scope: Word, alternative: number): void {
  const choices = field(scope, CHOICES);
  const choice = head(choices);
  setField(scope, CHOICES, tail(choices));
  if (field(choice, ANSWER) !== NONE) setContent(field(choice, ANSWER), small(alternative));
  wake(choice);
}
