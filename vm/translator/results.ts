/** The protocol of vm/execution/results.ts as text, in which the result is `out`. */
import { UNIT } from "../heap/literals.ts";
import { VARIABLE_TAG } from "../heap/words.ts";
import type { Builder } from "./builder.ts";
import type { Flow } from "./flow.ts";
import { recordWords, VARIABLE_WORDS } from "./terms.ts";
import * as text from "./text.ts";

/** Whether `built`, and in a function `hole`, can be anything but 0. */
export function mayBuild({ code, isResumed, hasProfile }: Builder): boolean {
  if (code.isFunction) return code.emits || isResumed;
  return code.arity > 0 && !isResumed && (code.isCalledForValue || !hasProfile);
}

/** The last arguments of `leaveFunction` or `leaveProcedure`. */
export function resultState(builder: Builder): string {
  if (builder.code.isFunction) return mayBuild(builder) ? "out,built,hole" : "out,0,0";
  return mayBuild(builder) ? "built" : "0";
}

/** Leaves, when a last call or a tell has dealt with the result and has given this outcome. */
export function finish(builder: Builder, outcome: string): void {
  if (builder.code.isFunction && mayBuild(builder)) builder.line(`if(hole!==0)H[hole]=${outcome};`);
  builder.end(mayBuild(builder) ? `return built===0?${outcome}:built;` : `return ${outcome};`);
}

export const leave = (builder: Builder): void => finish(builder, `${UNIT}`);

export function returnValue(builder: Builder): void {
  const value = builder.word(builder.sources()[0]);
  if (builder.code.showsResult) builder.stopIf(`out!==0&&tell(out,${value})===0`);
  finish(builder, value);
}

/** Makes a word the rest of the hidden result. */
const extend = (word: string): string => `if(hole===0)built=${word};else H[hole]=${word};`;

export function result(builder: Builder): void {
  builder.line("if(out===0){");
  builder.allocate(VARIABLE_WORDS);
  builder.line(`out=${text.allocated(VARIABLE_TAG)};${extend("out")}hole=0}`);
  builder.set(builder.step.targets[0], "out");
}

export function emit(builder: Builder): void {
  const { words, tag } = recordWords(builder);
  const offset = words.indexOf(undefined);
  const { showsResult } = builder.code;
  if (showsResult) builder.line("if(out===0){");
  builder.allocate(words);
  builder.line(`v=${text.allocated(tag)};${extend("v")}hole=p+${offset};`);
  if (!showsResult) return;
  builder.line("}else{");
  builder.allocate([...words.with(offset, `(w=p+${words.length}<<3|${VARIABLE_TAG})`), ...VARIABLE_WORDS]);
  builder.stopIf(`tell(out,${text.allocated(tag)})===0`);
  builder.line("out=w}");
}

export function ifHidden(builder: Builder, flow: Flow): void {
  if (builder.code.showsResult) flow.jumpIf(builder, "out!==0");
}

/** At the entrance of a function. */
export function expectResult(builder: Builder): void {
  if (!builder.code.showsResult) builder.detourIf("out!==0");
}
