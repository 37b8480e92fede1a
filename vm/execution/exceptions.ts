/** Finding the handler of an exception among a thread's frames. */

import { NO_HANDLER } from "../bytecode/handlers.ts";
import { setField } from "../heap/allocation.ts";
import { atom, UNIT } from "../heap/literals.ts";
import {
  fieldOf,
  fieldsOf,
  isRecord,
  labelOf,
  makeList,
  makeRecord,
  shapeOf,
  term,
} from "../heap/records.ts";
import { sortedArity } from "../heap/shapes.ts";
import { deref, field, NONE, small, type Word } from "../heap/words.ts";
import { host, type TraceEntry } from "../host.ts";
import { BARE_FAILURE, failureInfo } from "../terms/errors.ts";
import { currentScope, isTopLevel, markFailed, OWNER, SPACE_RAISED } from "../threads/scopes.ts";
import { isCallFrame, nextFrame } from "../threads/threads.ts";
import { newFrame, pointOf, registersOf } from "./frames.ts";
import { traceOf } from "./traces.ts";

/** The property `errors.debug`: whether failures and system exceptions get debugging information. Errors always do. */
export const errorStyle = { isDebugging: true };

const DEBUG = atom("debug");
const ERROR = atom("error");
const FAILURE = atom("failure");
const SYSTEM = atom("system");

const hasLabel = (word: Word, label: Word): boolean =>
  word !== NONE && isRecord(word) && labelOf(word) === label;
const fieldValue = (record: Word, feature: Word): Word => deref(fieldOf(record, feature));

/** What `Thread.terminate` raises. It ends a thread quietly. */
export const terminationException = (): Word => term("system", [term("kernel", [atom("terminate")])]);

function isTermination(exception: Word): boolean {
  if (!hasLabel(exception, SYSTEM)) return false;
  const detail = fieldValue(exception, small(1));
  return hasLabel(detail, atom("kernel")) && fieldValue(detail, small(1)) === atom("terminate");
}

const ENTRY = atom("entry");
const ENTRY_FEATURES = ["column", "file", "line", "name"].map(atom);
const PLACED_ENTRY = sortedArity(ENTRY_FEATURES).withLabel(ENTRY);
const BARE_ENTRY = sortedArity(ENTRY_FEATURES.slice(-1)).withLabel(ENTRY);
const DEBUG_INFO = sortedArity([atom("info"), atom("stack")]).withLabel(atom("d"));
const FAILURE_SHAPE = sortedArity([DEBUG]).withLabel(FAILURE);

export function entryTerm({ name, place }: TraceEntry): Word {
  if (place === undefined) return makeRecord(BARE_ENTRY, [atom(name)]);
  return makeRecord(PLACED_ENTRY, [small(place.column), atom(place.file), small(place.line), atom(name)]);
}

/** Fills in a `debug` field of `unit` with `d(info:… stack:[entry(name:… file:… line:… column:…) …])`. */
function withDebugInfo(raised: Word, frames: Word, always: boolean): Word {
  const isBare = raised === BARE_FAILURE;
  const exception = isBare ? makeRecord(FAILURE_SHAPE, [UNIT]) : raised;
  if (!isRecord(exception) || fieldValue(exception, DEBUG) !== UNIT) return exception;
  const label = labelOf(exception);
  if (label !== ERROR && !((label === FAILURE || label === SYSTEM) && (always || errorStyle.isDebugging))) {
    return exception;
  }
  const stack = makeList(traceOf(frames).map(entryTerm));
  const shape = shapeOf(exception);
  const fields = fieldsOf(exception);
  fields[shape.arity.positionOf(DEBUG)] = makeRecord(DEBUG_INFO, [isBare ? failureInfo() : UNIT, stack]);
  return makeRecord(shape, fields);
}

function noteRaised(trace: readonly TraceEntry[]): void {
  const place = trace.find((entry) => entry.place)?.place;
  const text = place ? `${place.file}:${place.line}:${place.column}` : "";
  setField(field(currentScope(), OWNER), SPACE_RAISED, atom(text));
}

function giveUp(exception: Word, frames: Word): void {
  if (exception !== BARE_FAILURE && isTermination(exception)) return;
  if (isTopLevel() || (exception !== BARE_FAILURE && !hasLabel(exception, FAILURE))) {
    const trace = traceOf(frames);
    host.uncaught(withDebugInfo(exception, frames, true), trace);
    if (!isTopLevel()) noteRaised(trace);
  }
  if (!isTopLevel()) markFailed(currentScope());
}

/** Gives the frames to go on with: the handler's and those below it, or NONE if there is no handler. */
export function handleException(exception: Word, frames: Word): Word {
  for (let frame = frames; frame !== NONE; frame = nextFrame(frame)) {
    if (isCallFrame(frame)) continue;
    const { code, site } = pointOf(frame);
    const handler = code.handlers[site];
    if (handler === NO_HANDLER) continue;
    const { label, targets } = code.steps[handler];
    const registers = registersOf(frame);
    registers[targets[0]] = withDebugInfo(exception, frames, false);
    return newFrame(code.pointAt(label), registers, nextFrame(frame));
  }
  giveUp(exception, frames);
  return NONE;
}
