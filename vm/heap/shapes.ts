/** Arities, and shapes: an arity with a label. Both are interned, and a record's header names its shape. */

import { AddressMap } from "./address-map.ts";
import {
  defineTransientLayout,
  detailOf,
  type Header,
  RECORD_TYPE,
  type Tracer,
  type Transient,
} from "./layouts.ts";
import { CONS_LABEL, compareLiterals, isNameOfSpace } from "./literals.ts";
import { compareInts, internFeature, isInt } from "./numbers.ts";
import { addTableWeight, tableGrowth } from "./tables.ts";
import { dropWeight } from "./weight.ts";
import { isLiteral, isName, isSmall, small, smallValue, type Word } from "./words.ts";

export const isFeature = (word: Word): boolean => isLiteral(word) || isInt(word);

/** The order of an arity: integers, atoms, names. */
export function compareFeatures(left: Word, right: Word): number {
  if (isLiteral(left)) return isLiteral(right) ? compareLiterals(left, right) : 1;
  return isLiteral(right) ? -1 : compareInts(left, right);
}

/** What each takes outside the heap, in words. */
const ARITY_WEIGHT = 48;
const SHAPE_WEIGHT = 32;
/** An arity this narrow is searched from its start. */
const NARROW = 16;

/** An arity's hash is the sum of these, so that one more feature costs one more term. */
function hashOf(feature: Word): number {
  const mixed = Math.imul(feature ^ (feature >>> 15), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 13), 0x85ebca6b) >> 2;
}

const addHash = (sum: number, feature: Word): number => ((sum + hashOf(feature)) << 2) >> 2;

export class Arity {
  /** Most arities have one label only, which needs no map. */
  private firstShape: Shape | undefined = undefined;
  private otherShapes: Map<Word, Shape> | undefined = undefined;
  private positions: AddressMap | undefined = undefined;
  private searches = 0;
  private weight = 0;
  /** The last sweep that has reached it. */
  private reachedBy = tableGrowth.hasStarted ? 0 : Number.POSITIVE_INFINITY;
  /** The header of objects with these attributes, or 0. */
  objectHeader = 0 as Header;

  /** A tuple's features are not listed. */
  constructor(
    readonly width: number,
    private readonly listed: readonly Word[] | undefined,
    private readonly hash = 0,
  ) {
    this.addWeight(ARITY_WEIGHT + 2 * (listed?.length ?? 0));
  }

  private addWeight(words: number): void {
    this.weight += words;
    addTableWeight(words);
  }

  get isTuple(): boolean {
    return this.listed === undefined;
  }

  /** Positions count from 0. */
  featureAt(position: number): Word {
    return this.listed === undefined ? small(position + 1) : this.listed[position];
  }

  features(): readonly Word[] {
    if (this.listed !== undefined) return this.listed;
    const features: Word[] = [];
    for (let position = 1; position <= this.width; position++) features.push(small(position));
    return features;
  }

  /** How many of its features come before this one. */
  rankOf(feature: Word): number {
    let low = 0;
    let high = this.width;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compareFeatures(this.featureAt(middle), feature) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Where a feature is, or -1. */
  positionOf(feature: Word): number {
    if (this.listed === undefined) {
      const position = isSmall(feature) ? smallValue(feature) - 1 : -1;
      return position >= 0 && position < this.width ? position : -1;
    }
    if (!isFeature(feature)) return -1;
    const key = internFeature(feature);
    if (this.width <= NARROW) return this.listed.indexOf(key);
    // A record that grows has each of its arities for a moment only, which would not repay an index.
    if (this.positions === undefined && ++this.searches * NARROW < this.width) {
      const position = this.rankOf(key);
      return position < this.width && this.listed[position] === key ? position : -1;
    }
    this.positions ??= this.index(this.listed);
    return this.positions.get(key) - 1;
  }

  private index(listed: readonly Word[]): AddressMap {
    const positions = new AddressMap(Math.ceil(Math.log2(2 * this.width + 1)));
    for (let position = 0; position < this.width; position++) positions.set(listed[position], position + 1);
    this.addWeight(8 * this.width);
    return positions;
  }

  /** With one more feature, whose rank is given. */
  with(feature: Word, rank: number): Arity {
    if (this.listed === undefined) {
      if (feature === small(this.width + 1)) return tupleArity(this.width + 1);
      return sortedArity(this.features().toSpliced(rank, 0, feature));
    }
    const key = internFeature(feature);
    return internArity(this.listed.toSpliced(rank, 0, key), addHash(this.hash, key));
  }

  withLabel(label: Word): Shape {
    if (this.firstShape?.label === label) return this.firstShape;
    let shape = this.otherShapes?.get(label);
    if (shape !== undefined) return shape;
    shape = new Shape(label, this);
    if (this.firstShape === undefined) this.firstShape = shape;
    else this.otherShapes = (this.otherShapes ?? new Map()).set(label, shape);
    return shape;
  }

  forget(shape: Shape): void {
    if (this.firstShape === shape) this.firstShape = undefined;
    else this.otherShapes?.delete(shape.label);
  }

  trace(tracer: Tracer): void {
    if (this.reachedBy >= tracer.sweep) return;
    this.reachedBy = tracer.sweep;
    for (const feature of this.listed ?? []) tracer.word(feature);
  }

  /** Gives whether it stays. */
  survives(sweep: number): boolean {
    if (this.reachedBy < sweep) dropWeight(this.weight);
    return this.reachedBy >= sweep;
  }
}

/** No box has the shape of a list cell, or a shape without features: a literal is its own record. */
export class Shape implements Transient {
  readonly header: Header;
  readonly width: number;
  /** Whether its label or one of its features is a name that a space has made. */
  readonly hasNameOfSpace: boolean;

  constructor(
    readonly label: Word,
    readonly arity: Arity,
  ) {
    addTableWeight(SHAPE_WEIGHT);
    this.width = arity.width;
    this.header = defineTransientLayout(RECORD_TYPE, arity.width + 1, this);
    // Names come last.
    let last = arity.width - 1;
    while (last >= 0 && isName(arity.featureAt(last)) && !isNameOfSpace(arity.featureAt(last))) last--;
    this.hasNameOfSpace = isNameOfSpace(label) || (last >= 0 && isName(arity.featureAt(last)));
  }

  trace(tracer: Tracer): void {
    tracer.word(this.label);
    this.arity.trace(tracer);
  }

  release(): void {
    dropWeight(SHAPE_WEIGHT);
    this.arity.forget(this);
  }
}

const tupleArities = new Map<number, Arity>();
/** By their hash. */
const listedArities = new Map<number, readonly Arity[]>();

export function tupleArity(width: number): Arity {
  let arity = tupleArities.get(width);
  if (arity === undefined) {
    arity = new Arity(width, undefined);
    tupleArities.set(width, arity);
  }
  return arity;
}

/** Of interned features in order. It may keep the array. */
function internArity(features: readonly Word[], hash: number): Arity {
  const width = features.length;
  // Distinct integers in order have no room for a gap then.
  if (width === 0 || (features[0] === small(1) && features[width - 1] === small(width)))
    return tupleArity(width);
  const bucket = listedArities.get(hash) ?? [];
  let arity = bucket.find(
    (each) =>
      each.width === width && features.every((feature, position) => each.featureAt(position) === feature),
  );
  if (arity === undefined) {
    arity = new Arity(width, features, hash);
    listedArities.set(hash, bucket.concat(arity));
  }
  return arity;
}

/** The arity of distinct features that are already in order. */
export function sortedArity(sorted: readonly Word[]): Arity {
  const features = sorted.map(internFeature);
  return internArity(features, features.reduce(addHash, 0));
}

/** The last step of a sweep for shapes: arities that no layout has any more go, and so do remembered offsets. */
export function sweepArities(sweep: number): void {
  for (const [width, arity] of tupleArities) if (!arity.survives(sweep)) tupleArities.delete(width);
  for (const [hash, bucket] of listedArities) {
    const kept = bucket.filter((arity) => arity.survives(sweep));
    if (kept.length === 0) listedArities.delete(hash);
    else if (kept.length < bucket.length) listedArities.set(hash, kept);
  }
  cache.fill(0);
}

export const tupleShape = (label: Word, width: number): Shape => tupleArity(width).withLabel(label);

export const CONS_SHAPE = tupleShape(CONS_LABEL, 2);

const CACHE_BITS = 12;
/** Rows of header, feature, offset. One table serves every selection, attribute and method lookup. */
const cache = new Int32Array(4 << CACHE_BITS);

function lookUpOffset(header: Header, feature: Word, row: number): number {
  const { arity } = detailOf<Shape>(header);
  const offset = arity.positionOf(feature) + 1;
  if (isLiteral(feature) || (isSmall(feature) && arity.width <= 64)) {
    cache[row] = header;
    cache[row + 1] = feature;
    cache[row + 2] = offset;
  }
  return offset;
}

/** The offset of a feature in records with this header, or 0 if they lack it. */
export function featureOffset(header: Header, feature: Word): number {
  const row = (Math.imul(header ^ Math.imul(feature, 0x01000193), 0x9e3779b1) >>> (32 - CACHE_BITS)) << 2;
  if (cache[row] === header && cache[row + 1] === feature) return cache[row + 2];
  return lookUpOffset(header, feature, row);
}
