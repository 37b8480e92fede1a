/**
 * A class holds records of methods, attributes and features, with inheritance already worked out.
 * An object is `header | home | class | features | lock | attributes…`, its attributes in the order of
 * its class's record of them.
 */
import { EntityKind, FIRST_FIELD, HOME } from "./entities.ts";
import {
  defineTransientLayout,
  detailOf,
  type Header,
  hasType,
  headerOf,
  newLargeBox,
  OBJECT_TYPE,
  type Tracer,
  type Transient,
} from "./layouts.ts";
import { freshName } from "./literals.ts";
import { heap } from "./memory.ts";
import { arityOf, fieldAt, fieldsOf, makeRecord, shapeOf, widthOf } from "./records.ts";
import { SCOPE } from "./registers.ts";
import { type Arity, featureOffset } from "./shapes.ts";
import { newVariable } from "./variables.ts";
import { deref, field, initField, isBox, type Word } from "./words.ts";

export const CLASS_NAME = FIRST_FIELD;
export const CLASS_METHODS = FIRST_FIELD + 1;
/** The method for every label that the class has no method for. */
export const CLASS_FALLBACK = FIRST_FIELD + 2;
export const CLASS_ATTRIBUTES = FIRST_FIELD + 3;
export const CLASS_FEATURES = FIRST_FIELD + 4;
export const CLASS_LOCKING = FIRST_FIELD + 5;
/** What the library keeps for inheritance. */
export const CLASS_INFO = FIRST_FIELD + 6;

export const Class = new EntityKind({ name: "class", fields: 7, isChunk: true });

/** As an initial value in a class: each object gets a new variable. */
export const FREE_MARK = freshName();

export const OBJECT_CLASS = 2;
export const OBJECT_FEATURES = 3;
export const OBJECT_LOCK = 4;
export const FIRST_ATTRIBUTE = 5;

/** Objects with the same attributes have one layout. */
class ObjectLayout implements Transient {
  constructor(readonly attributes: Arity) {}

  trace(tracer: Tracer): void {
    this.attributes.trace(tracer);
  }

  release(): void {
    this.attributes.objectHeader = 0 as Header;
  }
}

function objectHeader(attributes: Arity): Header {
  const size = FIRST_ATTRIBUTE + attributes.width;
  attributes.objectHeader ||= defineTransientLayout(OBJECT_TYPE, size, new ObjectLayout(attributes));
  return attributes.objectHeader;
}

export const isObject = (word: Word): boolean => hasType(word, OBJECT_TYPE);
export const classOf = (object: Word): Word => field(object, OBJECT_CLASS);

const initialValue = (value: Word): Word => (deref(value) === FREE_MARK ? newVariable() : value);

/** Objects share their class's record of features unless one of them is free. */
function ownFeatures(features: Word): Word {
  for (let position = widthOf(features) - 1; position >= 0; position--) {
    if (deref(fieldAt(features, position)) !== FREE_MARK) continue;
    return makeRecord(shapeOf(features), fieldsOf(features).map(initialValue));
  }
  return features;
}

/** `lock` is `unit` for an object without one. */
export function newObject(ofClass: Word, lock: Word): Word {
  const attributes = field(ofClass, CLASS_ATTRIBUTES);
  const features = field(ofClass, CLASS_FEATURES);
  const width = widthOf(attributes);
  const object = newLargeBox(objectHeader(arityOf(attributes)), FIRST_ATTRIBUTE + width);
  initField(object, HOME, heap[SCOPE] as Word);
  initField(object, OBJECT_CLASS, ofClass);
  initField(object, OBJECT_FEATURES, ownFeatures(features));
  initField(object, OBJECT_LOCK, lock);
  for (let position = 0; position < width; position++) {
    initField(object, FIRST_ATTRIBUTE + position, initialValue(fieldAt(attributes, position)));
  }
  return object;
}

/** Where an object keeps an attribute, or 0 if it has no such. */
export function attributeOffset(object: Word, attribute: Word): number {
  const attributes = field(classOf(object), CLASS_ATTRIBUTES);
  if (!isBox(attributes)) return 0;
  const offset = featureOffset(headerOf(attributes), attribute);
  return offset === 0 ? 0 : offset + (FIRST_ATTRIBUTE - 1);
}

/** The same for all objects with a header. Not for a name, since merging a space renames those. */
export function attributeOffsetIn(header: Header, attribute: Word): number {
  const position = detailOf<ObjectLayout>(header).attributes.positionOf(attribute);
  return position < 0 ? 0 : FIRST_ATTRIBUTE + position;
}

export function methodOf(ofClass: Word, label: Word): Word {
  const methods = field(ofClass, CLASS_METHODS);
  const offset = isBox(methods) ? featureOffset(headerOf(methods), label) : 0;
  return deref(offset === 0 ? field(ofClass, CLASS_FALLBACK) : field(methods, offset));
}
