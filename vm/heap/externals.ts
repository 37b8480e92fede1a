/** JavaScript values that boxes stand for. The collector frees an entry with the last box that has it. */

import { defineLayout, FOREIGN_TYPE, type Header, hasHeader, newBox } from "./layouts.ts";
import { addWeight, dropWeight } from "./weight.ts";
import { countField, setCountField, type Word } from "./words.ts";

const values: unknown[] = [];
/** Each entry's size in words, which counts toward the memory limit; 0 if it is free. */
const weights: number[] = [];
const reached: boolean[] = [];
const free: number[] = [];
/** The entries made since the last collection. */
const young: number[] = [];
/** The entries of constants. */
const permanent = new Set<number>();

/** For the entries whose kind wants to know when they are freed. */
const farewells = new Map<number, () => void>();

const ENTRY_WEIGHT = 16;

export function addExternal(value: unknown, words: number): number {
  const index = free.pop() ?? values.length;
  const weight = ENTRY_WEIGHT + words;
  values[index] = value;
  weights[index] = weight;
  reached[index] = false;
  young.push(index);
  addWeight(weight);
  return index;
}

export function keepExternal(index: number): void {
  permanent.add(index);
}

export function releaseExternal(index: number): void {
  permanent.delete(index);
}

export function newExternalBox(header: Header, value: unknown, words: number): Word {
  const box = newBox(header, 2);
  setCountField(box, 1, addExternal(value, words));
  return box;
}

export const externalOf = <Value>(box: Word): Value => values[countField(box, 1)] as Value;

export function markExternal(index: number): void {
  reached[index] = true;
}

function sweepEntry(index: number): void {
  if (!reached[index] && weights[index] !== 0 && !permanent.has(index)) {
    dropWeight(weights[index]);
    values[index] = undefined;
    weights[index] = 0;
    free.push(index);
    if (farewells.size > 0) {
      farewells.get(index)?.();
      farewells.delete(index);
    }
  }
  reached[index] = false;
}

export function sweepExternals(all: boolean): void {
  if (all) for (let index = 0; index < values.length; index++) sweepEntry(index);
  else for (const index of young) sweepEntry(index);
  young.length = 0;
}

export interface ForeignTraits<Value> {
  /** What `Value.type` answers. */
  readonly name: string;
  print(value: Value): string;
  /** Without it, a value equals only itself. */
  equals?(left: Value, right: Value): boolean;
  /** The memory that a value holds, in words. */
  words?(value: Value): number;
  /** Called once for each `make`, during the collection that frees it. It must leave the machine alone. */
  freed?(value: Value): void;
}

/** A type of Oz value that JavaScript implements. Its values are shared by all spaces, so they hold no words. */
export class ForeignKind<Value> {
  readonly header: Header = defineLayout(FOREIGN_TYPE, 2, this);

  constructor(readonly traits: ForeignTraits<Value>) {}

  readonly is = (word: Word): boolean => hasHeader(word, this.header);
  readonly read = (word: Word): Value => externalOf<Value>(word);

  make(value: Value): Word {
    const { traits } = this;
    const box = newExternalBox(this.header, value, traits.words?.(value) ?? 0);
    if (traits.freed) farewells.set(countField(box, 1), () => traits.freed?.(value));
    return box;
  }
}
