/**
 * `Browse` shows a value as it will be. Entries print in the order of the calls, each when it is complete.
 * Nothing waits on their variables, so looking neither needs a value nor keeps a space from being stable.
 */

import {
  anything,
  connectAtOnce,
  cons,
  defineProcedure,
  deref,
  findUnbound,
  head,
  host,
  isTopLevel,
  NIL,
  NONE,
  printTerm,
  spendSteps,
  TRUE,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { addRoots } from "../../../vm/interface/system.ts";
import { printed } from "./property.ts";

/** What showing something counts as. */
export const OUTPUT_STEPS = 20;

/** A value of the top level, or the text of one as it was inside a space. */
type Entry = Word | string;

/** Those before `first` have been printed. */
const entries: Entry[] = [];
let first = 0;
/** A list of the parts of the first entry that are not yet known to be complete; `nil` before the first look. */
let unchecked = NIL;

addRoots((update) => {
  for (let at = first; at < entries.length; at++) {
    const entry = entries[at];
    if (typeof entry !== "string") entries[at] = update(entry);
  }
  unchecked = update(unchecked);
});

/** Goes on from where it last met an unbound variable, so a growing stream is walked once in all. */
function isFirstComplete(entry: Word): boolean {
  unchecked = findUnbound(unchecked === NIL ? cons(entry, NIL) : unchecked);
  return unchecked === NIL;
}

/** Inside a space it does nothing, since what is bound there may be undone. */
export function printCompleteEntries(): void {
  if (entries.length === 0 || !isTopLevel()) return;
  for (; first < entries.length; first++) {
    const entry = entries[first];
    if (typeof entry !== "string" && !isFirstComplete(entry)) return;
    host.write("output", `${typeof entry === "string" ? entry : printed(entry)}\n`);
  }
  clear();
}

function clear(): void {
  entries.length = first = 0;
  unchecked = NIL;
}

/** Gives the entries that wait, and forgets them. */
export function takeWaitingEntries(): Entry[] {
  const waiting = entries.slice(first);
  clear();
  return waiting;
}

/** The variable that holds up the first entry, or NONE. */
export const awaitedByBrowser = (): Word => (unchecked === NIL ? NONE : deref(head(unchecked)));

/** The first entries that wait, as they are now; with `limit`, cut to that depth and width. */
export function waitingEntries(count: number, limit?: number): string[] {
  return entries.slice(first, first + count).map((entry) => {
    if (typeof entry === "string") return entry;
    return limit === undefined ? printed(entry) : printTerm(entry, { depth: limit, width: limit });
  });
}

/** For the end of a program. */
export function printAllEntries(limit?: number): void {
  for (const text of waitingEntries(Infinity, limit)) host.write("output", `${text}\n`);
  clear();
}

/** A host with a display of its own is told each value, and answers `true` if that is not to be printed too. */
let tellDisplay: ((value: Word) => Word) | undefined;

function browse(value: Word): void {
  spendSteps(OUTPUT_STEPS);
  tellDisplay ??= connectAtOnce("browser");
  if (tellDisplay?.(value) === TRUE) return;
  if (isTopLevel()) entries.push(value);
  else if (entries.length > 0) entries.push(printed(value));
  else host.write("output", `${printed(value)}\n`);
  printCompleteEntries();
}

defineProcedure("Browser.browse", [anything], browse);
defineProcedure("Inspector.inspect", [anything], browse);
