/** Making terms, and testing them. */
import { HOLE } from "../bytecode/unit.ts";
import { SAW_OTHER, SAW_VARIABLE } from "../execution/code.ts";
import { FALSE, TRUE } from "../heap/literals.ts";
import { CONS_SHAPE, type Shape } from "../heap/shapes.ts";
import { BOX_TAG, CONS_TAG, isLiteral, NONE, VARIABLE_TAG } from "../heap/words.ts";
import type { Builder, Source } from "./builder.ts";
import { fact, isWhole, VALUE } from "./facts.ts";
import type { Flow } from "./flow.ts";
import { finishOperation, operandsOf, operationCall } from "./general.ts";
import * as text from "./text.ts";

export const VARIABLE_WORDS = [`${NONE}`, text.scope];

export function variable(builder: Builder): void {
  builder.allocate(VARIABLE_WORDS);
  builder.set(builder.step.targets[0], text.allocated(VARIABLE_TAG));
}

/** The words of the instruction's record, with undefined for a hole, and its tag. */
export function recordWords(builder: Builder): { words: (string | undefined)[]; tag: number } {
  const { sources, shape } = builder.step;
  const fields = sources.map((operand) =>
    operand === HOLE ? undefined : builder.word(builder.source(operand)),
  );
  if (shape === CONS_SHAPE) return { words: fields, tag: CONS_TAG };
  return { words: [`${(shape as Shape).header}`, ...fields], tag: BOX_TAG };
}

export function record(builder: Builder): void {
  const { targets, shape } = builder.step;
  const { words, tag } = recordWords(builder);
  builder.allocate(words);
  builder.set(targets[0], text.allocated(tag), fact("value", true, (shape as Shape).label));
}

export function closure(builder: Builder): void {
  const { targets, instruction } = builder.step;
  const captures = builder.sources().map((source) => builder.word(source));
  builder.allocate([`${builder.code.owner.code(instruction.index).header}`, text.scope, ...captures]);
  builder.set(targets[0], text.allocated(BOX_TAG), VALUE);
}

export const hasShape = (word: string, shape: Shape): string =>
  shape === CONS_SHAPE ? text.isCons(word) : text.hasHeader(word, shape.header);

function readFields(builder: Builder, record: string): void {
  const { targets, shape } = builder.step;
  builder.line(`v=${record};`);
  for (const [position, target] of targets.entries()) {
    builder.set(target, text.field("v", shape === CONS_SHAPE ? position : position + 1));
  }
}

export function matchRecord(builder: Builder, flow: Flow): void {
  const [source] = builder.sources();
  const subject = builder.awaited(source);
  const isMismatch = `!(${hasShape(subject, builder.step.shape as Shape)})`;
  if (builder.isCold(builder.step.label) && builder.countsOnLayout) {
    builder.detourIf(isMismatch);
    if (builder.factOf(source).kind === "any") builder.know(source.slot, VALUE);
  } else {
    // Only what does not match can be a variable.
    builder.line(`if(${isMismatch}){`);
    builder.value(source);
    builder.line(`${flow.jump(builder)}}`);
  }
  readFields(builder, subject);
}

export function getRecord(builder: Builder): void {
  const shape = builder.step.shape as Shape;
  const [source] = builder.sources();
  const subject = builder.expects(SAW_VARIABLE) ? builder.dereferenced(source) : builder.word(source);
  if (!builder.expects(SAW_OTHER)) {
    builder.detourIf(`!(${hasShape(subject, shape)})`);
    readFields(builder, subject);
    return;
  }
  const header = shape === CONS_SHAPE ? [] : [`${shape.header}`];
  const size = header.length + shape.width;
  const fields = builder.step.targets.map((_, index) => `p+${size + index * VARIABLE_WORDS.length}<<3`);
  builder.line(`w=${subject};if(!(${hasShape("w", shape)})){`);
  builder.allocate([...header, ...fields, ...fields.flatMap(() => VARIABLE_WORDS)]);
  builder.stopIf(`tell(${subject},w=${text.allocated(shape === CONS_SHAPE ? CONS_TAG : BOX_TAG)})===0`);
  builder.line("}");
  readFields(builder, "w");
}

export function matchFeature(builder: Builder, flow: Flow): void {
  const sources = builder.sources();
  for (const source of sources) builder.word(source);
  const operands = sources.map((source) => builder.value(source));
  if (!isLiteral(sources[1].constant)) builder.stopIf(`checkFeature(${operands})===0`);
  flow.jumpIf(builder, `(v=matchedField(${operands})|0)===0`);
  builder.set(builder.step.targets[0], "v");
}

export function ifTrue(builder: Builder, flow: Flow): void {
  const [source] = builder.sources();
  const test = builder.awaited(source);
  const isWrong = `${test}!==${TRUE}&&${test}!==${FALSE}`;
  if (builder.isWary) builder.stopIf(`${isWrong}&&${operationCall(builder, [test])}===0`);
  else builder.detourIf(isWrong);
  flow.jumpIf(builder, `${test}!==${TRUE}`);
}

export function ifEqual(builder: Builder, flow: Flow): void {
  const sources = builder.sources();
  const kinds = sources.map((source) => builder.factOf(source).kind);
  const isImmediate = (source: Source, index: number): boolean =>
    kinds[index] === "small" || isLiteral(source.constant);
  if (kinds.every(isWhole) && kinds.includes("integer")) {
    flow.jumpIf(builder, sources.map((source) => builder.integer(source)).join("!=="));
    return;
  }
  const [left, right] = operandsOf(builder, sources);
  if (sources.some(isImmediate)) {
    flow.jumpIf(builder, sources.map((source) => builder.value(source)).join("!=="));
  } else {
    const slowly = operationCall(builder, [left, right]);
    finishOperation(builder, flow, `${left}===${right}?${TRUE}:${left}&${right}&1?${FALSE}:${slowly}`);
  }
}
