/** What a thread's frames say of where it is, for messages. */

import { CAPTURE, operandKind, operandNumber, REGISTER } from "../bytecode/unit.ts";
import { callableOf, FIRST_CAPTURE, isProcedure } from "../heap/procedures.ts";
import { itemsOf } from "../heap/records.ts";
import { deref, field, isVariable, NONE, type Word } from "../heap/words.ts";
import type { TraceEntry } from "../host.ts";
import { argumentsOf, calleeOf, FRAMES, isCallFrame, nextFrame } from "../threads/threads.ts";
import { suspendedThread, waitersOf } from "../threads/waiting.ts";
import { pointOf, registersOf, withoutAid } from "./frames.ts";

const MAX_ENTRIES = 12;
/** Deep in the library, a trace looks this far for the program's own code. */
const MAX_FRAMES = 1000;

function entryOf(frame: Word): TraceEntry | undefined {
  if (isCallFrame(frame)) {
    const callee = deref(calleeOf(frame));
    return isProcedure(callee) ? { name: callableOf(callee).name, place: undefined } : undefined;
  }
  const { code, site } = pointOf(frame);
  const { file, line, column } = code.procedure.code[site].position;
  const { files } = code.owner;
  return { name: code.name, place: files && { file: files[file], line, column } };
}

/** The innermost calls first. Of a run of calls inside the library, only the outermost is there. */
export function traceOf(frames: Word): TraceEntry[] {
  const trace: TraceEntry[] = [];
  let frame = withoutAid(frames);
  for (let count = 0; frame !== NONE && count < MAX_FRAMES && trace.length < MAX_ENTRIES; count++) {
    // A call frame below the top is a call that has not been made yet.
    const entry = count > 0 && isCallFrame(frame) ? undefined : entryOf(frame);
    if (entry !== undefined) {
      if (entry.place === undefined && trace.length > 0 && trace[trace.length - 1].place === undefined)
        trace.pop();
      trace.push(entry);
    }
    frame = nextFrame(frame);
  }
  return trace;
}

export interface Blockage {
  readonly trace: readonly TraceEntry[];
  /** The operands of its next step that it waits for, with the program's names for them, or "". */
  readonly variables: readonly { readonly name: string; readonly word: Word }[];
}

function operandsOf(frame: Word): { name: string; word: Word }[] {
  if (isCallFrame(frame)) {
    const caller = nextFrame(frame);
    const point = caller === NONE || isCallFrame(caller) ? undefined : pointOf(caller);
    const names = point?.code.owner.files === undefined ? [] : point.code.procedure.code[point.site].names;
    return [calleeOf(frame), ...argumentsOf(frame)].map((word, index) => ({
      name: names[index] ?? "",
      word,
    }));
  }
  const { code, site, isMarker } = pointOf(frame);
  if (isMarker) return [];
  const { sources, names } = code.procedure.code[site];
  const registers = registersOf(frame);
  return sources.flatMap((source, index) => {
    const name = code.owner.files === undefined ? "" : (names[index] ?? "");
    if (operandKind(source) === REGISTER) return [{ name, word: registers[operandNumber(source)] }];
    if (operandKind(source) !== CAPTURE) return [];
    return [{ name, word: field(registers[code.itself], FIRST_CAPTURE + operandNumber(source)) }];
  });
}

/** Where a blocked thread waits, and for what. */
export function blockageOf(thread: Word): Blockage {
  const isAwaited = (variable: Word): boolean =>
    itemsOf(waitersOf(variable)).some((suspension) => suspendedThread(suspension) === thread);
  const frames = withoutAid(field(thread, FRAMES));
  const operands = frames === NONE ? [] : operandsOf(frames);
  const variables = operands
    .map(({ name, word }) => ({ name, word: deref(word) }))
    .filter(({ word }) => isVariable(word) && isAwaited(word));
  return { trace: traceOf(frames), variables };
}
