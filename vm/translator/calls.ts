/** Calls. Each has a place of its own in the text, so V8 learns its target and can inline it. */
import { ITSELF } from "../bytecode/unit.ts";
import { type Code, SAW_OBJECT, SAW_OTHER, SAW_SEVERAL, SAW_VARIABLE, type Step } from "../execution/code.ts";
import { linkTo } from "../execution/entries.ts";
import { type Header, headerType, MAX_TYPED_ARITY, OBJECT_TYPE } from "../heap/layouts.ts";
import { OBJECT_CLASS } from "../heap/objects.ts";
import { callableOf, isProcedureOfArity, procedureType } from "../heap/procedures.ts";
import { Primitive } from "../primitives/define.ts";
import { baseCases } from "./base-cases.ts";
import { type Builder, inSlot, type Source } from "./builder.ts";
import { type Flow, RESTART } from "./flow.ts";
import { finish } from "./results.ts";
import { isDetermined, methodSeen } from "./selection.ts";
import { TAIL_CALL } from "./stopping.ts";
import * as text from "./text.ts";

/** Stands for what a call adds to the depth, which depends on all of the procedure. */
export const WEIGHT = "$weight";

export const isTailCall = ({ op }: Step): boolean => op === "tailCall" || op === "tailCallFunction";

export const isRestart = (code: Code, step: Step): boolean =>
  isTailCall(step) && step.sources[0] === ITSELF && step.sources.length - 1 === code.parameters;

const linked = (builder: Builder, header: Header): string =>
  `${builder.externals.name(linkTo(header))}.enter`;

/** Tries the code that has always been called here, then any procedure, then the slow way. */
function dispatch(builder: Builder, callee: string, rest: readonly string[], slowly: string): string {
  const { header, saw } = builder.step;
  const type = procedureType(rest.length - 1);
  const generally = `${text.hasType(callee, type)}?${text.entryOf(callee)}(${callee},${rest}):${slowly}`;
  if (headerType(header) !== type || (saw & SAW_SEVERAL) !== 0) return generally;
  return `${text.hasHeader(callee, header)}?${linked(builder, header)}(${callee},${rest}):${generally}`;
}

function invocationOfMethod(builder: Builder, object: string, message: Source, slowly: string): string {
  const { header } = builder.step;
  const { label } = builder.factOf(message);
  const rest = [`d+${WEIGHT}`, object, builder.word(message)];
  const seen = methodSeen(builder, text.field(object, OBJECT_CLASS), label);
  const isSeen = `${text.hasType(object, OBJECT_TYPE)}&&${seen?.test}`;
  if (seen !== undefined && builder.countsOnLayout && headerType(header) === procedureType(2)) {
    builder.detourIf(`!(${isSeen}&&(v=${seen.value},${text.hasHeader("v", header)}))`);
    return `${linked(builder, header)}(v,${rest})`;
  }
  const lookUp = `methodFor(${object},${rest[2]},${label})`;
  builder.line(`v=${seen === undefined ? lookUp : `${isSeen}&&${isDetermined(seen.value)}?v:${lookUp}`};`);
  return dispatch(builder, "v", rest, slowly);
}

/** An expression for the outcome. `last` is one more argument, if it is given. */
function invocation(builder: Builder, last?: string): string {
  const { code, step } = builder;
  const [callee, ...sources] = builder.sources();
  const args = sources.map((source) => builder.word(source));
  if (last !== undefined) args.push(last);
  builder.widestCall = Math.max(builder.widestCall, args.length + 1);
  builder.allocated += 32;
  const word = builder.expects(SAW_VARIABLE) ? builder.dereferenced(callee) : builder.word(callee);
  const rest = [`d+${WEIGHT}`, ...args];
  if (step.sources[0] === ITSELF && args.length === code.arity) {
    const target = builder.isResumed ? linked(builder, code.header) : "self";
    return `${baseCases(builder, sources)}${target}(${word},${rest})`;
  }
  const known = isProcedureOfArity(callee.constant, args.length) ? callableOf(callee.constant) : undefined;
  const direct = known instanceof Primitive ? known.fastEntry() : undefined;
  if (direct !== undefined) return `${builder.externals.name(direct)}(${word},${rest})`;
  const slowly = `callSlowly(${word},${rest})`;
  if (args.length >= MAX_TYPED_ARITY) return slowly;
  if ((step.saw & SAW_OBJECT) !== 0 && args.length === 1 && last === undefined) {
    return invocationOfMethod(builder, word, sources[0], slowly);
  }
  if (
    builder.countsOnLayout &&
    (step.saw & SAW_OTHER) === 0 &&
    headerType(step.header) === procedureType(args.length)
  ) {
    builder.requireHeader(callee, step.header);
    return `${linked(builder, step.header)}(${word},${rest})`;
  }
  return dispatch(builder, word, rest, slowly);
}

export function call(builder: Builder): void {
  const { targets } = builder.step;
  const outcome = invocation(builder, targets.length > 0 ? "0" : undefined);
  builder.line(`if((v=(${outcome})|0)===0)${builder.exit(builder.code.pointAfter(builder.at))}`);
  if (targets.length > 0) builder.set(targets[0], "v");
}

function restart(builder: Builder, flow: Flow): void {
  const setAside = (source: Source, index: number): Source => {
    if (source.slot < 0 || source.slot >= index) return source;
    const slot = builder.newSlot();
    builder.copy(slot, source);
    return inSlot(slot);
  };
  for (const [index, source] of builder.sources().slice(1).map(setAside).entries())
    builder.copy(index, source);
  flow.repeat(builder, RESTART);
}

export function tailCall(builder: Builder, flow: Flow): void {
  const { code, step, at } = builder;
  if (isRestart(code, step) && !builder.isResumed) {
    restart(builder, flow);
    return;
  }
  const outcome = invocation(builder, !code.isFunction ? undefined : code.showsResult ? "out" : "0");
  builder.line(`if((v=(${outcome})|0)===0)${builder.exit(code.marker(at), TAIL_CALL)}`);
  finish(builder, "v");
}
