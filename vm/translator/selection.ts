/**
 * Fields, cells and attributes. Each instruction has a short cut for the layout that the interpreter
 * last saw there. Any other takes a detour, or the general way if there have been several.
 */
import { SAW_OBJECT } from "../execution/code.ts";
import { Cell, CONTENT, type EntityKind, HOME } from "../heap/entities.ts";
import { detailOf, ENTITY_TYPE, type Header, headerType, OBJECT_TYPE, RECORD_TYPE } from "../heap/layouts.ts";
import { UNIT } from "../heap/literals.ts";
import { attributeOffsetIn, CLASS_METHODS, Class, OBJECT_FEATURES } from "../heap/objects.ts";
import { featureOffset, type Shape } from "../heap/shapes.ts";
import { isAtom, NONE, small, smallValue, type Word } from "../heap/words.ts";
import type { Builder, Source } from "./builder.ts";
import type { Flow } from "./flow.ts";
import { finishOperation, operandsOf, operationCall } from "./general.ts";
import * as text from "./text.ts";

interface ShortCut {
  /** The source that must be a box, and its header. */
  readonly box?: readonly [Source, Header];
  /** What else must hold. */
  readonly test?: string;
  /** What the instruction then gives. */
  readonly value: string;
  /** Whether that can be NONE. */
  readonly mayStop?: boolean;
}

type Finder = (
  builder: Builder,
  sources: readonly Source[],
  operands: readonly string[],
) => ShortCut | undefined;

function takeShortCut(builder: Builder, flow: Flow, { box, test, value, mayStop }: ShortCut): void {
  const { targets } = builder.step;
  if (box !== undefined) builder.requireHeader(...box);
  if (test !== undefined) builder.detourIf(`!(${test})`);
  if (mayStop) finishOperation(builder, flow, value);
  else if (targets.length > 0) builder.set(targets[0], value);
  else builder.line(`${value};`);
}

const withShortCut =
  (find: Finder) =>
  (builder: Builder, flow: Flow): void => {
    const sources = builder.sources();
    const operands = operandsOf(builder, sources);
    const shortCut = find(builder, sources, operands);
    if (shortCut === undefined) {
      finishOperation(builder, flow, operationCall(builder, operands));
    } else if (builder.countsOnLayout) {
      takeShortCut(builder, flow, shortCut);
    } else {
      const { box, test, value } = shortCut;
      const tests = [box && text.hasHeader(builder.word(box[0]), box[1]), test].filter(Boolean);
      finishOperation(builder, flow, `${tests.join("&&")}?${value}:${operationCall(builder, operands)}`);
    }
  };

function keyedSeen({ step }: Builder): EntityKind["traits"]["keyed"] {
  return headerType(step.header) === ENTITY_TYPE ? detailOf<EntityKind>(step.header).traits.keyed : undefined;
}

/** The short cut has no `box`. `record` has the header that was seen. */
function selectInRecord({ step }: Builder, record: string, feature: Word, key: string): ShortCut | undefined {
  if (feature !== NONE) {
    const offset = featureOffset(step.header, feature);
    return offset === 0 ? undefined : { value: text.field(record, offset) };
  }
  const { arity } = detailOf<Shape>(step.header);
  if (!arity.isTuple) return undefined;
  const test = `${key}&1&&${key}>=${small(1)}&&${key}<=${small(arity.width)}`;
  return { test, value: text.field(record, text.smallValue(key)) };
}

function selectInObject(builder: Builder, object: string, feature: Word, key: string): ShortCut | undefined {
  const inRecord = selectInRecord(builder, "v", feature, key);
  if (inRecord === undefined) return undefined;
  const hasFeatures = `(v=${text.field(object, OBJECT_FEATURES)},${text.hasHeader("v", builder.step.header)})`;
  const tests = [text.hasType(object, OBJECT_TYPE), hasFeatures, inRecord.test].filter(Boolean);
  return { test: tests.join("&&"), value: inRecord.value };
}

export const select = withShortCut((builder, [source, { constant }], [holder, key]) => {
  const { header, saw } = builder.step;
  const box = [source, header] as const;
  if (headerType(header) === RECORD_TYPE) {
    if ((saw & SAW_OBJECT) !== 0) return selectInObject(builder, holder, constant, key);
    const inRecord = selectInRecord(builder, holder, constant, key);
    return inRecord && { ...inRecord, box };
  }
  const keyed = keyedSeen(builder);
  if (keyed !== undefined)
    return { box, value: `${builder.externals.name(keyed)}.get(${holder},${key})`, mayStop: true };
  if (constant !== small(1) && constant !== small(2)) return undefined;
  return { test: text.isCons(holder), value: text.field(holder, smallValue(constant) - 1) };
});

export const changeAt = withShortCut((builder, [source], operands) => {
  const keyed = keyedSeen(builder);
  if (keyed === undefined) return undefined;
  const { header, targets } = builder.step;
  const value = `${builder.externals.name(keyed)}.exchange(${operands},${targets.length > 0})`;
  return { box: [source, header], value, mayStop: true };
});

/** `@` and `:=`, whose first source is the place and whose last is self. */
export const useState = withShortCut((builder, sources, operands) => {
  const { op, header: seen } = builder.step;
  const { constant } = sources[0];
  const isAttribute = isAtom(constant) && headerType(seen) === OBJECT_TYPE;
  const position = isAttribute ? operands.length - 1 : 0;
  const holder = operands[position];
  const offset = isAttribute ? attributeOffsetIn(seen, constant) : CONTENT;
  if (offset === 0) return undefined;
  const box = [sources[position], isAttribute ? seen : Cell.header] as const;
  const place = text.field(holder, offset);
  if (op === "access") return { box, value: place };
  const isSmall = builder.factOf(sources[1]).kind === "small";
  const store = isSmall ? `${place}=${operands[1]}` : `setField(${holder},${offset},${operands[1]})`;
  return {
    box,
    test: `${text.field(holder, HOME)}===${text.scope}`,
    value: op === "exchange" ? `(v=${place},${store},v)` : `(${store},${UNIT})`,
  };
});

/** A class's method for a label, if it has the methods that were last seen here. The test changes `v`. */
export function methodSeen({ step }: Builder, ofClass: string, label: Word): ShortCut | undefined {
  const offset = step.methods === 0 || !isAtom(label) ? 0 : featureOffset(step.methods, label);
  if (offset === 0) return undefined;
  const test = `(v=${text.field(ofClass, CLASS_METHODS)},${text.hasHeader("v", step.methods)})`;
  // Until a collection, a method is often a bound variable.
  return { test, value: `(v=${text.field("v", offset)},${text.isVariable("v")}?${text.field("v", 0)}:v)` };
}

/** Whether a word is no variable. It is left in `v`. */
export const isDetermined = (word: string): string => `(v=${word},!(${text.isVariable("v")}))`;

export const findMethod = withShortCut((builder, [source, message], [ofClass]) => {
  const { label } = builder.factOf(message);
  if (label === NONE) return undefined;
  const box = [source, Class.header] as const;
  const seen = methodSeen(builder, ofClass, label);
  const lookUp = `methodOf(${ofClass},${label})`;
  if (seen === undefined) return { box, value: lookUp, mayStop: true };
  const test = `${seen.test}&&${isDetermined(seen.value)}`;
  return builder.countsOnLayout
    ? { box, test, value: "v" }
    : { box, value: `${test}?v:${lookUp}`, mayStop: true };
});
