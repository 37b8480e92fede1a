/**
 * The one calling convention. Interpreted code, translated code and primitives are all JavaScript
 * functions, found by the layout of the procedure or frame.
 *
 * A procedure's entry takes the procedure, the depth of the host's stack and the arguments. The last
 * argument may be NONE, which asks for it as the return value (results.ts). A frame's entry takes the frame and the
 * depth. Either returns NONE when it has unwound (vm/threads/signals.ts), and otherwise any other word.
 */
import { type Header, layoutOf } from "../heap/layouts.ts";
import type { Word } from "../heap/words.ts";

export type Entry = (target: Word, depth: number, ...args: Word[]) => Word;

function noEntry(): never {
  throw new Error("this layout is neither a procedure's nor a frame's");
}

export const entries: Entry[] = [noEntry];

/**
 * One layout's entry, for a caller that expects that layout. V8 takes an inherited method for a constant, and
 * so can inline it, even after the prototype has been replaced. It gives up on a call through `entries` as soon
 * as that has had two targets.
 */
export interface Link {
  readonly enter: Entry;
}

const links = new Map<Header, Link>();

export function linkTo(header: Header): Link {
  if (!links.has(header)) links.set(header, Object.create({ enter: entries[layoutOf(header)] }));
  return links.get(header) as Link;
}

export function setEntry(header: Header, entry: Entry): void {
  const layout = layoutOf(header);
  while (entries.length <= layout) entries.push(noEntry);
  entries[layout] = entry;
  const link = links.get(header);
  if (link !== undefined) Object.setPrototypeOf(link, { enter: entry });
}

export function dropEntry(header: Header): void {
  entries[layoutOf(header)] = noEntry;
  links.delete(header);
}
