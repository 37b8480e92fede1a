/** What a thread's frames show of its work: the variables that it may bind, the streams that it reads, its locks. */
import { isHeldBy } from "../../builtins/locks.ts";
import { FRAME_RESULT } from "../../execution/code.ts";
import { hasHiddenResult, pointOf } from "../../execution/frames.ts";
import { ITEMS, sizeAt } from "../../heap/layouts.ts";
import { FIRST_CAPTURE, isProcedure } from "../../heap/procedures.ts";
import { isBoxedRecord } from "../../heap/records.ts";
import { isStreamEnd } from "../../heap/variables.ts";
import {
  addressOf,
  deref,
  field,
  head,
  isCons,
  isVariable,
  NONE,
  tail,
  type Word,
} from "../../heap/words.ts";
import { FRAMES, isCallFrame, nextFrame } from "../../threads/threads.ts";

/** So many frames are looked at on top of a thread, where it works, and at its bottom, where its loop and result are. */
const FRAMES_AT_EACH_END = 32;
const MAX_FIELDS = 32;
/** In so many of the messages that wait for a server, it is seen to owe the answers. */
const MAX_MESSAGES = 10_000;
/** About one list cell in so many remembers its list's end, so that a long list is walked once for all threads. */
const LANDMARK_SPACING = 251;

export interface Holdings {
  /** The unbound variables in its registers, in the records and procedures there, and in its port's messages. */
  readonly variables: Word[];
  /** The unbound tails of the lists in its registers. */
  readonly tails: Word[];
  /** The ends of ports' streams, among both. */
  readonly ports: Word[];
  readonly depth: number;
}

const firstRegisterOf = (frame: Word): number =>
  isCallFrame(frame) ? ITEMS + 1 : pointOf(frame).firstRegister;

function fieldsFrom(box: Word, first: number, most = Infinity): Word[] {
  const end = Math.min(sizeAt(addressOf(box)), first + most);
  const fields: Word[] = [];
  for (let offset = first; offset < end; offset++) fields.push(deref(field(box, offset)));
  return fields;
}

function partsOf(value: Word): Word[] {
  if (isCons(value)) return [deref(head(value))];
  if (isBoxedRecord(value)) return fieldsFrom(value, 1, MAX_FIELDS);
  return isProcedure(value) ? fieldsFrom(value, FIRST_CAPTURE, MAX_FIELDS) : [];
}

const isMarker = (frame: Word): boolean => !isCallFrame(frame) && pointOf(frame).isMarker;

export function locksOf(thread: Word): Word[] {
  const locks = new Set<Word>();
  for (let frame = field(thread, FRAMES); frame !== NONE; frame = nextFrame(frame)) {
    if (isMarker(frame)) continue;
    for (
      let offset = sizeAt(addressOf(frame)) - 1, first = firstRegisterOf(frame);
      offset >= first;
      offset--
    ) {
      const value = deref(field(frame, offset));
      if (isHeldBy(value, thread)) locks.add(value);
    }
  }
  return [...locks];
}

/** It is good until the machine runs again. */
export class Inspector {
  private readonly ends = new Map<Word, Word>();

  holdingsOf(thread: Word): Holdings {
    let depth = 0;
    for (let frame = field(thread, FRAMES); frame !== NONE; frame = nextFrame(frame)) depth++;
    const values: Word[] = [];
    const results: Word[] = [];
    // Nothing else may learn of a hidden result (vm/execution/results.ts).
    const hidden: Word[] = [];
    for (let frame = field(thread, FRAMES), at = 0; frame !== NONE; frame = nextFrame(frame), at++) {
      const distance = Math.min(at, depth - 1 - at);
      if (distance > FRAMES_AT_EACH_END || isMarker(frame)) continue;
      if (!isCallFrame(frame) && pointOf(frame).code.isFunction)
        (hasHiddenResult(frame) ? hidden : results).push(deref(field(frame, FRAME_RESULT)));
      if (distance < FRAMES_AT_EACH_END) values.push(...fieldsFrom(frame, firstRegisterOf(frame)));
    }
    // A thread that has yet to start has everything in its procedure.
    if (depth === 1 && isCallFrame(field(thread, FRAMES))) values.push(...partsOf(values[0]));

    const isOpen = (value: Word): boolean => isVariable(value) && !hidden.includes(value);
    const lists = values.filter(isCons);
    const ends = lists.map((list) => this.endOf(list));
    const ports = [...values, ...ends].filter((value) => isVariable(value) && isStreamEnd(value));
    const messages = lists.filter((_, index) => ports.includes(ends[index])).flatMap(firstMessages);
    const held = [...results, ...values, ...messages];
    return {
      variables: [...held, ...held.flatMap(partsOf)].filter((value) => isOpen(value) && !isStreamEnd(value)),
      tails: ends.filter((end) => isOpen(end) && !results.includes(end)),
      ports,
      depth,
    };
  }

  /** What follows the last cell; a cell, if the list is a cycle. */
  private endOf(list: Word): Word {
    const passed: Word[] = [];
    let rest = list;
    for (let length = 1, milestone = NONE; isCons(rest) && rest !== milestone; length++) {
      if (addressOf(rest) % LANDMARK_SPACING === 0) {
        if (this.ends.has(rest)) break;
        passed.push(rest);
      }
      if ((length & (length - 1)) === 0) milestone = rest;
      rest = deref(tail(rest));
    }
    const end = this.ends.get(rest) ?? rest;
    for (const cell of passed) this.ends.set(cell, end);
    return end;
  }
}

function firstMessages(stream: Word): Word[] {
  const messages: Word[] = [];
  for (let rest = stream; isCons(rest) && messages.length < MAX_MESSAGES; rest = deref(tail(rest)))
    messages.push(deref(head(rest)));
  return messages;
}
