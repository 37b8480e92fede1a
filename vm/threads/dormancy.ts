/**
 * A dormant thread is one that the host has put aside. It is blocked in the middle of its work until one of some
 * variables is needed or bound, or a lock that it holds is wanted. So it is garbage if neither can happen.
 */
import { defineLayout, hasHeader, newBox, PART_TYPE } from "../heap/layouts.ts";
import { enrich, NEEDED, richFlags, setFlags } from "../heap/variables.ts";
import { deref, field, type Word } from "../heap/words.ts";
import { cancelSuspension } from "./signals.ts";
import { SUSPENSION } from "./threads.ts";
import { addWaiter, suspendIn } from "./waiting.ts";

const HEADER = defineLayout(PART_TYPE, 2, undefined);

export const isDormant = (thread: Word): boolean => hasHeader(field(thread, SUSPENSION), HEADER);

/** Of a thread of the top level that is in no queue. This is the one place where need is undone. */
export function makeDormant(thread: Word, variables: readonly Word[]): void {
  cancelSuspension(thread);
  suspendIn(newBox(HEADER, 2), thread);
  for (const variable of variables) {
    const rich = enrich(deref(variable));
    setFlags(rich, richFlags(rich) & ~NEEDED);
    addWaiter(thread, rich, false);
  }
}
