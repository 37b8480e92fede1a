/**
 * Clones share the names of the space that they came from, and get their own before they can meet: when one is merged,
 * or made inside another space. The copier shares nothing that holds a space's name, so all such terms lie above the
 * scope's base and are its alone. They are changed in place, whether or not the space is stable.
 */
import { AddressMap } from "../heap/address-map.ts";
import { setField } from "../heap/allocation.ts";
import { entityKindOf, HOME, isEntity, isSituated } from "../heap/entities.ts";
import { FOREIGN_TYPE, hasType, SCOPE_TYPE, sizeAt, typeOf } from "../heap/layouts.ts";
import { compareLiterals, familyOf, freshName, isNameOfSpace } from "../heap/literals.ts";
import { CLASS_ATTRIBUTES, classOf, FIRST_ATTRIBUTE, isObject } from "../heap/objects.ts";
import { isBoxedRecord, shapeOf } from "../heap/records.ts";
import { compareFeatures, type Shape, sortedArity } from "../heap/shapes.ts";
import { birthplaceOf, isRich, PLAIN_SIZE, RICH_SIZE } from "../heap/variables.ts";
import {
  addressOf,
  countField,
  field,
  initField,
  isBox,
  isCons,
  isPointer,
  isVariable,
  NONE,
  type Word,
} from "../heap/words.ts";
import { queuedThreads } from "../threads/queue.ts";
import { BASE, FAMILY, isInside, newName, RUNNABLE } from "../threads/scopes.ts";

const firstWordOf = (object: Word): number => (isBox(object) ? 1 : 0);

function sizeOf(object: Word): number {
  if (isBox(object)) return sizeAt(addressOf(object));
  return isCons(object) ? 2 : isRich(object) ? RICH_SIZE : PLAIN_SIZE;
}

/** A bound variable's other words mean nothing any more. */
const endOfWords = (object: Word): number =>
  isVariable(object) && field(object, 0) !== NONE ? 1 : sizeOf(object);

function mayHoldOwnName(object: Word, scope: Word): boolean {
  if (isVariable(object)) return isInside(birthplaceOf(object), scope);
  if (!isSituated(object)) return isCons(object) || typeOf(object) > FOREIGN_TYPE;
  return isInside(hasType(object, SCOPE_TYPE) ? object : field(object, HOME), scope);
}

/** A thread that can run may be known to the queues alone. */
function objectsOf(scope: Word): Word[] {
  const base = countField(scope, BASE);
  const seen = new AddressMap();
  const objects: Word[] = [];
  const visit = (word: Word): void => {
    if (!isPointer(word) || addressOf(word) < base || seen.get(word) !== 0) return;
    seen.set(word, 1);
    if (mayHoldOwnName(word, scope)) objects.push(word);
  };
  visit(scope);
  if (countField(scope, RUNNABLE) > 0) queuedThreads().forEach(visit);
  for (const object of objects) {
    for (let offset = firstWordOf(object), end = endOfWords(object); offset < end; offset++)
      visit(field(object, offset));
  }
  return objects;
}

const hasShapeToRename = (word: Word): boolean => isBoxedRecord(word) && shapeOf(word).hasNameOfSpace;

/** The names of spaces that stand in the objects, oldest first. */
function namesIn(objects: readonly Word[]): Word[] {
  const names = new Set<Word>();
  const note = (word: Word): unknown => isNameOfSpace(word) && names.add(word);
  for (const object of objects) {
    for (let offset = firstWordOf(object), end = endOfWords(object); offset < end; offset++)
      note(field(object, offset));
  }
  for (const { label, arity } of new Set(objects.filter(hasShapeToRename).map(shapeOf))) {
    note(label);
    if (!arity.isTuple) arity.features().forEach(note);
  }
  return [...names].sort(compareLiterals);
}

/** A shape with the new names, and for each of its positions the old one: a new name comes after all others. */
interface Reshaping {
  readonly shape: Shape;
  readonly order: readonly number[];
}

class Renaming {
  private readonly names = new Map<Word, Word>();
  private readonly reshapings = new Map<Shape, Reshaping>();

  /** `successorOf` is asked in the order of the names' making, so that they keep that order among themselves. */
  constructor(
    private readonly objects: readonly Word[],
    successorOf: (name: Word) => Word,
  ) {
    for (const name of namesIn(objects)) this.names.set(name, successorOf(name));
  }

  private readonly renamed = (word: Word): Word => this.names.get(word) ?? word;

  apply(): void {
    if (this.names.size === 0) return;
    const { objects } = this;
    for (const object of objects) this.renameWords(object);
    // An object's attributes are in the order of a record of its class, which must still be the old one.
    for (const object of objects.filter(isObject)) {
      const attributes = field(classOf(object), CLASS_ATTRIBUTES);
      if (hasShapeToRename(attributes)) reorder(object, FIRST_ATTRIBUTE, this.reshaping(attributes).order);
    }
    for (const record of objects.filter(hasShapeToRename)) {
      const { shape, order } = this.reshaping(record);
      reorder(record, 1, order);
      initField(record, 0, shape.header as number as Word);
    }
    for (const entity of objects.filter(isEntity)) entityKindOf(entity).traits.renamed?.(entity);
  }

  private renameWords(object: Word): void {
    for (let offset = firstWordOf(object), end = endOfWords(object); offset < end; offset++) {
      if (isNameOfSpace(field(object, offset)))
        initField(object, offset, this.renamed(field(object, offset)));
    }
  }

  private reshaping(record: Word): Reshaping {
    const old = shapeOf(record);
    let reshaping = this.reshapings.get(old);
    if (reshaping === undefined) {
      const features = old.arity.features().map(this.renamed);
      const order = [...features.keys()].sort((one, other) =>
        compareFeatures(features[one], features[other]),
      );
      const arity = sortedArity(order.map((position) => features[position]));
      reshaping = { shape: arity.withLabel(this.renamed(old.label)), order };
      this.reshapings.set(old, reshaping);
    }
    return reshaping;
  }
}

function reorder(box: Word, first: number, order: readonly number[]): void {
  const words = order.map((position) => field(box, first + position));
  for (const [position, word] of words.entries()) setField(box, first + position, word);
}

/** Makes the names of a scope, which has one sharer, new names of the installed space. */
export function adoptNames(scope: Word): void {
  const family = field(scope, FAMILY);
  if (family === NONE) return;
  new Renaming(objectsOf(scope), (name) => (familyOf(name) === family ? newName() : name)).apply();
}

/** Gives a new copy of a scope, and the scopes in it, names that no other has. */
export function renewNames(scope: Word): void {
  const objects = objectsOf(scope);
  const families = new Map<Word, Word>();
  for (const inner of objects) {
    const family = hasType(inner, SCOPE_TYPE) ? field(inner, FAMILY) : NONE;
    if (family === NONE) continue;
    if (!families.has(family)) families.set(family, freshName());
    initField(inner, FAMILY, families.get(family) as Word);
  }
  if (families.size === 0) return;
  const successorOf = (name: Word): Word =>
    families.has(familyOf(name)) ? freshName(families.get(familyOf(name))) : name;
  new Renaming(objects, successorOf).apply();
}
