/**
 * The part of a term that fits on a page. Outer parts come first, until a budget is spent; the rest is
 * folded. Like printing, it only looks: it never blocks, and makes no variable needed.
 */
import {
  arityOf,
  deref,
  fieldAt,
  Handle,
  hasFlag,
  head,
  isCons,
  isLiteral,
  isNumber,
  isRecord,
  isSmall,
  isVariable,
  LAZY,
  labelOf,
  NIL,
  PAIR_LABEL,
  printTerm,
  quote,
  small,
  smallValue,
  tail,
  type Word,
} from "../../../vm/machine.ts";
import type { Group, Leaf, Outline } from "../protocol.ts";

/** What is shown at first. Each unfolding grants as much again, and multiplies the width. */
const PARTS = 600;
const DEPTH = 12;
const WIDTH = 100;
const TEXT_LENGTH = 1000;
const GROWTH = 4;
/** The end of a long list is shown too, since that is where a stream grows. */
const LAST_ITEMS = 5;
const STRING_LENGTH = 5000;
const BOOKMARK_LENGTH = 10_000;

/** The operators from the loosest. A term is parenthesised unless it binds tighter than its context. */
const NO_OPERATOR = 0;
const BAR = 1;
const HASH = 2;

/** A term that waits for its turn, and the place where its outline goes. */
interface Visit {
  readonly term: Word;
  readonly path: string;
  readonly parent: Visit | undefined;
  readonly context: number;
  readonly feature: string | undefined;
  readonly parts: Outline[];
  readonly slot: number;
  depth: number;
  budget: { left: number };
  group?: Group;
}

type Item = readonly [term: Word, feature?: string];

/** A cell near the end of a long list, by the list's path, so that a growing stream is not walked again and again. */
export type Bookmarks = Map<string, { readonly cell: Handle; readonly position: number }>;

/** How many cells a list has before it ends, or before it comes to a cycle or has gone round one. */
function lengthOf(first: Word): number {
  const next = (cell: Word): Word => deref(tail(cell));
  let [length, period, milestone, cell] = [1, 1, first, next(first)];
  for (; isCons(cell) && cell !== milestone; cell = next(cell), period++) {
    if ((++length & (length - 1)) === 0) [milestone, period] = [cell, 0];
  }
  if (!isCons(cell)) return length;
  let ahead = first;
  for (let step = 0; step < period; step++) ahead = next(ahead);
  let lead = 0;
  for (cell = first; cell !== ahead; lead++) [cell, ahead] = [next(cell), next(ahead)];
  return lead > 0 ? lead : period;
}

function stringOf(list: Word): string | undefined {
  let text = "";
  for (let cell = list; cell !== NIL; cell = deref(tail(cell))) {
    const item = deref(head(cell));
    const code = isSmall(item) ? smallValue(item) : -1;
    if (code > 0xd7ff || (code < 32 && code !== 9 && code !== 10)) return undefined;
    text += String.fromCharCode(code);
  }
  return quote(text, '"');
}

function roleOf(term: Word): Leaf["role"] {
  if (isVariable(term)) return hasFlag(term, LAZY) ? "lazy" : "variable";
  return isNumber(term) ? "number" : isLiteral(term) ? "atom" : "entity";
}

class Outliner {
  hasVariables = false;
  private readonly queue: Visit[] = [];
  private readonly unfoldings = new Map<string, number>();
  private names = 0;

  constructor(
    unfolded: readonly string[],
    private readonly bookmarks: Bookmarks | undefined,
  ) {
    for (const path of unfolded) this.unfoldings.set(path, (this.unfoldings.get(path) ?? 0) + 1);
  }

  outline(term: Word): Outline {
    const parts: Outline[] = [];
    const place = { parts, slot: 0, path: "", parent: undefined, feature: undefined };
    this.queue.push({ ...place, term, context: NO_OPERATOR, depth: DEPTH, budget: { left: PARTS } });
    for (const visit of this.queue) {
      const outline = this.visit(visit);
      if (visit.feature !== undefined) outline.feature = visit.feature;
      visit.parts[visit.slot] = outline;
    }
    return parts[0];
  }

  private visit(visit: Visit): Outline {
    const { term, path } = visit;
    const scale = GROWTH ** (this.unfoldings.get(path) ?? 0);
    if (!isRecord(term) || isLiteral(term)) return this.leaf(term, path, TEXT_LENGTH * scale);
    for (let above = visit.parent; above?.group; above = above.parent) {
      if (above.term !== term) continue;
      above.group.name ??= `R${++this.names}`;
      return { role: "reference", text: above.group.name };
    }
    if (scale > 1) {
      visit.depth = DEPTH;
      visit.budget = { left: PARTS * scale };
    } else if (visit.depth === 0 || visit.budget.left <= 0) {
      return { role: "fold", text: isCons(term) ? "[…]" : `${printTerm(labelOf(term))}(…)`, path };
    }
    return isCons(term) ? this.list(visit, WIDTH * scale) : this.record(visit, WIDTH * scale);
  }

  private leaf(term: Word, path: string, length: number): Outline {
    this.hasVariables ||= isVariable(term);
    const text = printTerm(term, { depth: 4, width: 20 });
    if (text.length <= length) return { role: roleOf(term), text };
    return { role: "fold", text: `${text.slice(0, length)}… ${text.length - length} more characters`, path };
  }

  private record(visit: Visit, width: number): Group {
    const { term, context } = visit;
    const arity = arityOf(term);
    const items = Array.from({ length: Math.min(arity.width, width) }, (_, position): Item => {
      const feature = arity.featureAt(position);
      const isImplicit = feature === small(position + 1) && arity.featureAt(0) === small(1);
      return [fieldAt(term, position), isImplicit ? undefined : printTerm(feature)];
    });
    const isPair = labelOf(term) === PAIR_LABEL && arity.isTuple && arity.width > 1;
    const group = isPair
      ? this.infix(visit, "#", context >= HASH)
      : this.group(visit, `${printTerm(labelOf(term))}(`, " ", ")");
    this.add(visit, items, 0, isPair ? HASH : NO_OPERATOR);
    this.skip(visit, arity.width - items.length);
    return group;
  }

  private list(visit: Visit, width: number): Group {
    const bookmark = this.bookmarks?.get(visit.path);
    this.bookmarks?.delete(visit.path);
    const shortcut = bookmark && bookmark.position > width + LAST_ITEMS ? bookmark : undefined;
    const marked = bookmark?.cell.release() as Word;
    const length = shortcut ? shortcut.position + lengthOf(marked) : lengthOf(visit.term);
    const skipped = length > width + 2 * LAST_ITEMS ? length - width - LAST_ITEMS : 0;
    const [first, last]: Item[][] = [[], []];
    let rest = visit.term;
    let nearEnd = rest;
    for (let position = 0; position < length; position++, rest = deref(tail(rest))) {
      if (shortcut && position === width) [position, rest] = [shortcut.position, marked];
      if (position === length - LAST_ITEMS) nearEnd = rest;
      if (position < width) first.push([head(rest)]);
      else if (position >= width + skipped) last.push([head(rest)]);
    }
    // The list has become a cycle, which is measured from its start.
    if (shortcut && isCons(rest)) return this.list(visit, width);
    if (length > BOOKMARK_LENGTH && !isCons(rest))
      this.bookmarks?.set(visit.path, { cell: new Handle(nearEnd), position: length - LAST_ITEMS });
    const isComplete = rest === NIL;
    const group = isComplete
      ? this.group(visit, "[", " ", "]")
      : this.infix(visit, "|", visit.context >= BAR);
    const context = isComplete ? NO_OPERATOR : BAR;
    this.add(visit, first, 0, context);
    this.skip(visit, skipped);
    this.add(visit, last, first.length + skipped, context);
    if (!isComplete) this.add(visit, [[rest]], length, BAR);
    else if (length <= STRING_LENGTH) group.string = stringOf(visit.term);
    return group;
  }

  private group(visit: Visit, open: string, separator: string, close: string): Group {
    visit.group = { role: "group", open, separator, close, parts: [] };
    return visit.group;
  }

  private infix(visit: Visit, operator: string, isEnclosed: boolean): Group {
    return this.group(visit, isEnclosed ? "(" : "", operator, isEnclosed ? ")" : "");
  }

  private add(parent: Visit, items: readonly Item[], start: number, context: number): void {
    const { parts } = parent.group as Group;
    const { budget } = parent;
    budget.left -= items.length;
    for (const [index, [term, feature]] of items.entries()) {
      const place = { parts, slot: parts.length++, path: `${parent.path}/${start + index}`, parent, feature };
      this.queue.push({ ...place, term: deref(term), context, depth: parent.depth - 1, budget });
    }
  }

  private skip({ group, path }: Visit, count: number): void {
    if (count > 0) group?.parts.push({ role: "fold", text: `… ${count} more`, path });
  }
}

/** `unfolded` has a fold's path once for each time it was unfolded. An outline without variables is final. */
export function outlineOf(
  term: Word,
  unfolded: readonly string[],
  bookmarks?: Bookmarks,
): { outline: Outline; isFinal: boolean } {
  const outliner = new Outliner(unfolded, bookmarks);
  const outline = outliner.outline(deref(term));
  return { outline, isFinal: !outliner.hasVariables };
}
