/**
 * What all kinds of variable have in common. A variable is the address of its kind's own words;
 * the kernel keeps two more just below:
 *
 *   x - 2: | visited | label | observed | watch level (2 bits) |      x - 1: index of its first list of subscribers
 */

import { bitCount, lowestBit } from "../../heap/bits.ts";
import { heap } from "../../heap/memory.ts";
import { type Addition, extendModel, type Tables, tables } from "./model.ts";
import type { Propagator } from "./propagator.ts";
import { aliveIn, indexOfGroup } from "./queue.ts";
import { ADDRESS_MASK, allocate } from "./store.ts";

export type Variable = number & { readonly brand: "Variable" };

/** Maps the variables of a propagator or brancher to those that its copy is posted on. */
export type Renaming = (x: Variable) => Variable;

/** A constraint system's variables, as seen from outside. A `Domain` is an immutable value. */
export interface VariableKind<Domain> {
  readonly name: string;
  /** How many events the kind announces. Event 0 is always FIXED. */
  readonly events: number;
  /** The domain must not be empty. */
  create(domain: Domain): Variable;
  read(x: Variable): Domain;
  /** Intersects; if nothing would be left, it changes nothing and returns false. */
  narrow(x: Variable, domain: Domain): boolean;
  isFixed(x: Variable): boolean;
  /** Whether every value that `inner` allows is allowed by `outer`. */
  includes(outer: Domain, inner: Domain): boolean;
  intersects(first: Domain, second: Domain): boolean;
  print(domain: Domain): string;
}

export const FIXED = 0;

export const WATCH_NONE = 0;
export const WATCH_FIXED = 1;
export const WATCH_ANY = 2;
export type WatchLevel = typeof WATCH_NONE | typeof WATCH_FIXED | typeof WATCH_ANY;

const TAG = -2;
const FIRST_LIST = -1;
const HEADER_WORDS = 2;
const WATCH_MASK = 3;
const OBSERVED = 4;
const LABEL_SHIFT = 3;
const VISITED = 1 << 31;

class NewVariable implements Addition {
  constructor(
    private readonly x: Variable,
    private readonly kind: VariableKind<unknown>,
  ) {}

  addTo({ variables, subscribers, kinds }: Tables): void {
    variables.push(this.x);
    for (let event = 0; event < this.kind.events; event++) {
      subscribers.push(NO_SUBSCRIBERS);
      kinds.push(this.kind);
    }
  }

  removeFrom({ variables, subscribers, kinds }: Tables): void {
    variables.pop();
    for (let event = 0; event < this.kind.events; event++) {
      subscribers.pop();
      kinds.pop();
    }
  }
}

/** An empty list is replaced, never added to. */
const NO_SUBSCRIBERS: number[] = [];

/** For a kind's `create`: a variable with `words` zeroed words of its own, from its address on. */
export function allocateVariable(kind: VariableKind<unknown>, words: number): Variable {
  const x = (allocate(HEADER_WORDS + words) + HEADER_WORDS) as Variable;
  heap[(x + FIRST_LIST) & ADDRESS_MASK] = tables.subscribers.length;
  extendModel(new NewVariable(x, kind));
  return x;
}

/** One fixed variable serves all the uses of a value in a store. Different kinds must not use the same key. */
export function sharedConstant(key: unknown, create: () => Variable): Variable {
  const known = tables.constants.get(key);
  if (known !== undefined) return known;
  const x = create();
  extendModel({
    addTo: ({ constants }) => constants.set(key, x),
    removeFrom: ({ constants }) => constants.delete(key),
  });
  return x;
}

export function firstListOf(x: Variable): number {
  return heap[(x + FIRST_LIST) & ADDRESS_MASK];
}

export function kindOf(x: Variable): VariableKind<unknown> {
  return tables.kinds[firstListOf(x)];
}

/** The number by which the owner of the store knows `x`, below 2^28; 0 for an auxiliary variable. */
export function labelOf(x: Variable): number {
  return heap[(x + TAG) & ADDRESS_MASK] >> LABEL_SHIFT;
}

export function setLabel(x: Variable, label: number): void {
  heap[(x + TAG) & ADDRESS_MASK] =
    (label << LABEL_SHIFT) | (heap[(x + TAG) & ADDRESS_MASK] & (OBSERVED | WATCH_MASK));
}

export function watchLevelOf(x: Variable): WatchLevel {
  return (heap[(x + TAG) & ADDRESS_MASK] & WATCH_MASK) as WatchLevel;
}

export function watch(x: Variable, level: WatchLevel): void {
  heap[(x + TAG) & ADDRESS_MASK] = (heap[(x + TAG) & ADDRESS_MASK] & ~WATCH_MASK) | level;
}

export function isLabelledOrWatched(x: Variable): boolean {
  return (heap[(x + TAG) & ADDRESS_MASK] & ~OBSERVED) !== 0;
}

/** Records that some propagator waits for more than FIXED. */
export function markObserved(x: Variable): void {
  heap[(x + TAG) & ADDRESS_MASK] |= OBSERVED;
}

/** Marks `x`, and gives false if it was marked. The mark is the sign of its header, which `unvisit` must restore. */
export function visit(x: Variable): boolean {
  const tag = heap[(x + TAG) & ADDRESS_MASK];
  heap[(x + TAG) & ADDRESS_MASK] = tag | VISITED;
  return tag >= 0;
}

export function unvisit(x: Variable): void {
  heap[(x + TAG) & ADDRESS_MASK] &= ~VISITED;
}

/** If not, no change need be announced but the one that fixes `x`. */
export function isObserved(x: Variable): boolean {
  return (heap[(x + TAG) & ADDRESS_MASK] & (OBSERVED | WATCH_ANY)) !== 0;
}

export function labelledVariables(): Variable[] {
  return tables.variables.filter((x) => labelOf(x) !== 0);
}

/** The variable that stands for `x` now: itself, unless `alias` has retired it. */
export function representative(x: Variable): Variable {
  let current = x;
  for (let next = tables.successors.get(x); next !== undefined; next = tables.successors.get(next)) {
    current = next;
  }
  return current;
}

export function liveSubscribers(x: Variable): Propagator[] {
  const pairs = tables.subscribers[firstListOf(x) + FIXED];
  const found: Propagator[] = [];
  for (let index = 0; index < pairs.length; index += 2) {
    const members = tables.groups[indexOfGroup(pairs[index])];
    for (let bits = pairs[index + 1] & aliveIn(pairs[index]); bits !== 0; bits &= bits - 1)
      found.push(members[lowestBit(bits)]);
  }
  return found;
}

/** A rough measure of how much has been posted on `x`, which takes no time. */
export function popularityOf(x: Variable): number {
  return tables.subscribers[firstListOf(x) + FIXED].length;
}

/** How many live propagators are posted on `x`. */
export function subscriberCount(x: Variable): number {
  const pairs = tables.subscribers[firstListOf(x) + FIXED];
  let count = 0;
  for (let index = 0; index < pairs.length; index += 2)
    count += bitCount(pairs[index + 1] & aliveIn(pairs[index]));
  return count;
}
