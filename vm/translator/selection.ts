/**
 * Fields, cells and attributes. Each instruction has a short cut for the layout that the interpreter
 * last saw there, and takes the general way for any other.
 */
import { SAW_OBJECT } from "../execution/code.ts";
import { Cell, CONTENT, type EntityKind, HOME } from "../heap/entities.ts";
import { detailOf, ENTITY_TYPE, headerType, OBJECT_TYPE, RECORD_TYPE } from "../heap/layouts.ts";
import { UNIT } from "../heap/literals.ts";
import { attributeOffsetIn, CLASS_METHODS, Class, OBJECT_FEATURES } from "../heap/objects.ts";
import { featureOffset, type Shape } from "../heap/shapes.ts";
import { isAtom, NONE, small, smallValue, type Word } from "../heap/words.ts";
import type { Builder, Source } from "./builder.ts";
import type { Flow } from "./flow.ts";
import { finishOperation, operandsOf, operationCall } from "./general.ts";
import * as text from "./text.ts";

/** A condition, and what the instruction gives if it holds. */
type ShortCut = readonly [string, string] | undefined;
type Finder = (builder: Builder, sources: readonly Source[], operands: readonly string[]) => ShortCut;

const withShortCut =
  (find: Finder) =>
  (builder: Builder, flow: Flow): void => {
    const sources = builder.sources();
    const operands = operandsOf(builder, sources);
    const shortCut = find(builder, sources, operands);
    const slowly = operationCall(builder, operands);
    finishOperation(
      builder,
      flow,
      shortCut === undefined ? slowly : `${shortCut[0]}?${shortCut[1]}:${slowly}`,
    );
  };

function keyedSeen({ step }: Builder): EntityKind["traits"]["keyed"] {
  return headerType(step.header) === ENTITY_TYPE ? detailOf<EntityKind>(step.header).traits.keyed : undefined;
}

function selectInRecord(builder: Builder, holder: string, feature: Word, key: string): ShortCut {
  const { header, saw } = builder.step;
  const isInObject = (saw & SAW_OBJECT) !== 0;
  const record = isInObject ? "v" : holder;
  const way = isInObject
    ? `${text.hasType(holder, OBJECT_TYPE)}&&(v=${text.field(holder, OBJECT_FEATURES)})&&`
    : "";
  const test = `${way}${text.hasHeader(record, header)}`;
  if (feature !== NONE) {
    const offset = featureOffset(header, feature);
    return offset === 0 ? undefined : [test, text.field(record, offset)];
  }
  const { arity } = detailOf<Shape>(header);
  if (!arity.isTuple) return undefined;
  const isInRange = `${key}&1&&${key}>=${small(1)}&&${key}<=${small(arity.width)}`;
  return [`${test}&&${isInRange}`, text.field(record, text.smallValue(key))];
}

export const select = withShortCut((builder, [, { constant }], [holder, key]) => {
  const { header } = builder.step;
  if (headerType(header) === RECORD_TYPE) return selectInRecord(builder, holder, constant, key);
  const keyed = keyedSeen(builder);
  if (keyed !== undefined) {
    return [text.hasHeader(holder, header), `${builder.externals.name(keyed)}.get(${holder},${key})`];
  }
  if (constant !== small(1) && constant !== small(2)) return undefined;
  return [text.isCons(holder), text.field(holder, smallValue(constant) - 1)];
});

export const changeAt = withShortCut((builder, _, operands) => {
  const keyed = keyedSeen(builder);
  if (keyed === undefined) return undefined;
  const { header, targets } = builder.step;
  const exchange = `${builder.externals.name(keyed)}.exchange(${operands},${targets.length > 0})`;
  return [text.hasHeader(operands[0], header), exchange];
});

/** `@` and `:=`, whose first source is the place and whose last is self. */
export const useState = withShortCut((builder, [{ constant }], operands) => {
  const { op, header: seen } = builder.step;
  const isAttribute = isAtom(constant) && headerType(seen) === OBJECT_TYPE;
  const holder = operands[isAttribute ? operands.length - 1 : 0];
  const offset = isAttribute ? attributeOffsetIn(seen, constant) : CONTENT;
  if (offset === 0) return undefined;
  const test = text.hasHeader(holder, isAttribute ? seen : Cell.header);
  if (op === "access") return [test, text.field(holder, offset)];
  const old = op === "exchange" ? text.field(holder, offset) : UNIT;
  return [
    `${test}&&${text.field(holder, HOME)}===${text.scope}`,
    `(v=${old},setField(${holder},${offset},${operands[1]}),v)`,
  ];
});

/** A class's method for a label, if it has the methods that were last seen here. The condition changes `v`. */
export function methodSeen({ step }: Builder, ofClass: string, label: Word): ShortCut {
  const offset = step.methods === 0 || !isAtom(label) ? 0 : featureOffset(step.methods, label);
  if (offset === 0) return undefined;
  return [
    `(v=${text.field(ofClass, CLASS_METHODS)},${text.hasHeader("v", step.methods)}&&(v=${text.field("v", offset)},!(${text.isVariable("v")})))`,
    "v",
  ];
}

export const findMethod = withShortCut((builder, [, message], [ofClass]) => {
  const { label } = builder.factOf(message);
  if (label === NONE) return undefined;
  const isClass = text.hasHeader(ofClass, Class.header);
  const seen = methodSeen(builder, ofClass, label);
  const generally = `methodOf(${ofClass},${label})`;
  return [isClass, seen === undefined ? generally : `${seen[0]}?${seen[1]}:${generally}`];
});
