/** Translates a procedure, or the rest of one from a point, into a function of vm/execution/entries.ts. */
import { awaitedOffset, type Code, FRAME_HIDDEN, FRAME_RESULT, type Point } from "../execution/code.ts";
import type { Entry } from "../execution/entries.ts";
import { TRUE } from "../heap/literals.ts";
import { TOP } from "../heap/registers.ts";
import { VARIABLE_TAG } from "../heap/words.ts";
import { Builder, inSlot } from "./builder.ts";
import { isRestart, isTailCall, WEIGHT } from "./calls.ts";
import { VALUE } from "./facts.ts";
import { blockEnd, COST, Flow, leaveFor, loopHead, RESTART, takeStep } from "./flow.ts";
import { translateInstruction } from "./instructions.ts";
import { expectResult, mayBuild, resultState } from "./results.ts";
import { makeEntry } from "./runtime.ts";
import { DETOUR, PRIMING_DEPTH, prime } from "./stopping.ts";
import { extentFrom, type Region, regionsOf } from "./structure.ts";
import { VARIABLE_WORDS } from "./terms.ts";
import * as text from "./text.ts";

/** Code that allocates more takes more steps, so that no time slice overruns the heap's headroom. */
const WORDS_FOR_A_STEP = 256;
/** A procedure this short that calls nothing is covered by its caller's step. */
const MAX_LEAF = 8;
/** What a JavaScript frame takes besides its locals and arguments, in the units of the depth. */
const FRAME_OVERHEAD = 24;

function isLeaf({ steps }: Code): boolean {
  const isLight = (step: Code["steps"][number]): boolean =>
    !isTailCall(step) && step.op !== "call" && step.op !== "callFunction" && step.sources.length <= 4;
  return steps.length <= MAX_LEAF && steps.every(isLight);
}

function parametersOf(code: Code): string[] {
  const registers = Array.from({ length: code.parameters }, (_, index) => `r${index}`);
  return [`r${code.itself}`, "d", ...registers, ...(code.isFunction ? ["out"] : [])];
}

function writeEntrance(builder: Builder, flow: Flow): void {
  const { code } = builder;
  if (!code.isFunction && mayBuild(builder)) {
    const last = `r${code.arity - 1}`;
    builder.line(
      `if(${last}===0){${text.allocation(VARIABLE_WORDS)}built=${last}=${text.allocated(VARIABLE_TAG)}}`,
    );
  } else if (!code.isFunction && code.arity > 0) {
    builder.line(`if(r${code.arity - 1}===0)return callForValue(${parametersOf(code)});`);
  }
  if (code.isFunction) expectResult(builder);
  if (code.steps.some((step) => isRestart(code, step))) flow.enterLoop(builder, RESTART);
  else builder.line("{");
  if (!isLeaf(code)) takeStep(builder, 0);
}

function writeResumption(builder: Builder, { code, live, firstRegister, header }: Point): void {
  builder.saved = 0;
  builder.line(`if(d>=${PRIMING_DEPTH})break B;`);
  if (code.isFunction) {
    builder.line(`out=${text.field("frame", FRAME_RESULT)};`);
    builder.line(
      `if(${text.field("frame", FRAME_HIDDEN)}===${TRUE}){hole=reopenResult(out)|0;built=out;out=0}`,
    );
  }
  for (const [index, slot] of live.entries())
    builder.line(`r${slot}=${text.field("frame", firstRegister + index)};`);
  const awaited = awaitedOffset(header);
  if (awaited !== 0) builder.dereferenced(inSlot(live[awaited - firstRegister]));
  if (code.isFunction) expectResult(builder);
  builder.line("{");
}

/** V8 throws its code away when that first comes to anything it has no notes on. A plain return needs none. */
function isLeftOut(builder: Builder): boolean {
  const isPlainReturn = builder.step.op === "returnValue" && !mayBuild(builder) && !builder.code.showsResult;
  return builder.isCold(builder.at) && !isPlainReturn;
}

function writeBody(builder: Builder, flow: Flow, regions: readonly Region[]): void {
  const opening = regions.toReversed().sort((one, other) => one.start - other.start);
  let opened = 0;
  let closed = 0;
  for (let at = flow.start; ; at++) {
    builder.begin(at);
    for (; regions[closed]?.end === at; closed++) {
      if (regions[closed].isLoop) builder.line("}");
      else flow.pass(builder, blockEnd(at), "}");
    }
    if (at === flow.end) break;
    for (; opening[opened]?.start === at; opened++) {
      const { isLoop, end } = opening[opened];
      if (isLoop) flow.enterLoop(builder, loopHead(at));
      else builder.line(`${blockEnd(end).name}:{`);
    }
    if (builder.facts === undefined) continue;
    if (at > flow.start && isLeftOut(builder)) builder.end(builder.exit(builder.code.pointAt(at), DETOUR));
    else translateInstruction(builder, flow);
  }
  if (builder.facts !== undefined) builder.end(leaveFor(builder, flow.end));
  builder.line("}");
}

/** It writes as many registers as any exit has. Those past the frame's end land in free memory. */
function exitText(builder: Builder): string {
  if (builder.saved < 0) return "";
  const { isFunction } = builder.code;
  const first = isFunction ? FRAME_HIDDEN + 1 : FRAME_RESULT;
  const stores = Array.from({ length: builder.saved }, (_, index) => `H[p+${first + index}]=b${index};`);
  const boxes = [...builder.savedNumbers].map((index) => `b${index}=boxSaved(b${index},c${index})|0;`);
  const call = `${isFunction ? "leaveFunction" : "leaveProcedure"}(k,d+${WEIGHT},${resultState(builder)})`;
  return `${boxes.join("")}p=${text.register(TOP)};${stores.join("")}return ${call};`;
}

function assemble(builder: Builder, parameters: readonly string[]): Entry | undefined {
  const body = `B:{\n${builder.lines.join("\n")}\n}${exitText(builder)}`;
  const names = new Set(body.match(/\b(?:[rnbc]\d+|[kpuvw]|out|built|hole)\b/g));
  const locals = [...names].filter((name) => !parameters.includes(name));
  const weight = FRAME_OVERHEAD + parameters.length + locals.length + 2 * Math.max(builder.widestCall, 4);
  const filled = body
    .replaceAll(WEIGHT, `${weight}`)
    .replaceAll(COST, `${1 + Math.floor(builder.allocated / WORDS_FOR_A_STEP)}`);
  // Locals that start as numbers never make V8 allow for `undefined`.
  const declaration = locals.length === 0 ? "" : `let ${locals.map((name) => `${name}=0`)};\n`;
  // V8 keeps a local untagged only if it knows all that flows into it to be a 32-bit integer.
  const coercions = parameters.map((name) => `${name}|=0;`).join("");
  return makeEntry(parameters, declaration + coercions + filled, builder.externals);
}

/** From the start if there is no point. Undefined if the code is better left to the interpreter. */
export function translate(code: Code, point: Point | undefined, hasProfile: boolean): Entry | undefined {
  const start = point?.at ?? 0;
  const flow = new Flow(start, extentFrom(code, start));
  if (flow.end === start) return undefined;
  code.noteGuesses();
  const regions = regionsOf(code, start, flow.end);
  let builder: Builder;
  do {
    builder = new Builder(code, point !== undefined, hasProfile);
    builder.begin(start);
    builder.know(code.itself, VALUE);
    if (point === undefined) writeEntrance(builder, flow);
    else writeResumption(builder, point);
    writeBody(builder, flow, regions);
  } while (!flow.isSettled());
  const entry = assemble(builder, point === undefined ? parametersOf(code) : ["frame", "d"]);
  if (entry !== undefined && (point !== undefined || !isLeaf(code)))
    prime(entry, point === undefined ? code.arity : 0, builder.lines.length);
  return entry;
}
