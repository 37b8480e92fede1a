/** The first tier. It runs cold code, notes what arithmetic and calls meet, and hands hot code on. */

import {
  CAPTURE,
  CONSTANT,
  HOLE,
  type Operand,
  operandKind,
  operandNumber,
  REGISTER,
} from "../bytecode/unit.ts";
import { HOME } from "../heap/entities.ts";
import { newLargeBox } from "../heap/layouts.ts";
import { FALSE, UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { FIRST_CAPTURE } from "../heap/procedures.ts";
import { addressOfField, fieldAt, hasShape, makeRecord } from "../heap/records.ts";
import type { Shape } from "../heap/shapes.ts";
import { newVariable } from "../heap/variables.ts";
import { deref, field, initField, isVariable, NONE, type Word } from "../heap/words.ts";
import { tell } from "../terms/unify.ts";
import { currentScope } from "../threads/scopes.ts";
import { CONTINUE, stop, unwinding } from "../threads/signals.ts";
import { isConstrained } from "../threads/systems.ts";
import { call } from "./calls.ts";
import { type Code, SAW_CONTROL, SAW_OTHER, type Step } from "./code.ts";
import { decideConstrained, MISMATCH } from "./constrained.ts";
import { type Registers, resultRegister, saveRegisters, unwindTailCall } from "./frames.ts";
import { step as takeStep } from "./fuel.ts";
import { need } from "./need.ts";
import { checkFeature, matchedField, type Operation } from "./operations.ts";
import { kindSeen, noteCall, noteHolder, observe } from "./profile.ts";
import { secondTier } from "./tiers.ts";

/** What running one instruction gives, besides the number of the next. */
const STOPPED = -1;

/** The interpreter takes several frames of the host's stack for a call. */
export const INTERPRETER_DEPTH = 120;

function read(code: Code, registers: Registers, operand: Operand): Word {
  switch (operandKind(operand)) {
    case REGISTER:
      return registers[operandNumber(operand)];
    case CONSTANT:
      return code.owner.constants.words[operandNumber(operand)];
    case CAPTURE:
      return field(registers[code.itself], FIRST_CAPTURE + operandNumber(operand));
    default:
      return registers[code.itself];
  }
}

function readAll(code: Code, registers: Registers, sources: readonly Operand[], from: number): Word[] {
  const words: Word[] = [];
  for (let index = from; index < sources.length; index++) words.push(read(code, registers, sources[index]));
  return words;
}

function runOperation(code: Code, registers: Registers, step: Step, at: number, depth: number): number {
  const { needs, run } = step.operation as Operation;
  const { sources, targets } = step;
  let first = sources.length > 0 ? read(code, registers, sources[0]) : UNIT;
  let second = sources.length > 1 ? read(code, registers, sources[1]) : UNIT;
  if (needs > 0 || step.op === "ifEqual") first = observe(step, first);
  if (needs > 1 || step.op === "ifEqual") second = observe(step, second);
  if (needs > 1) {
    if (isVariable(first) && isConstrained(first)) return runOnConstrained(code, registers, step, at, depth);
  }
  if (needs > 0) {
    first = need(first, depth);
    if (first === NONE) return STOPPED;
    step.saw |= kindSeen(first);
  }
  if (needs > 1) {
    second = need(second, depth);
    if (second === NONE) return STOPPED;
    step.saw |= kindSeen(second);
  }
  const third = sources.length > 2 ? read(code, registers, sources[2]) : UNIT;
  if (needs > 0) noteHolder(step, needs > 1 ? first : sources.length > 2 ? third : second);
  const value = run(first, second, third);
  if (value === NONE) {
    step.saw |= SAW_OTHER;
    return STOPPED;
  }
  if (targets.length === 0) return step.label > at && value === FALSE ? step.label : at + 1;
  step.saw |= kindSeen(value);
  registers[targets[0]] = value;
  return at + 1;
}

function runOnConstrained(code: Code, registers: Registers, step: Step, at: number, depth: number): number {
  const [subject, other] = readAll(code, registers, step.sources, 0);
  const detail = other === undefined ? UNIT : need(other, depth);
  const value = detail === NONE ? NONE : decideConstrained(step, deref(subject), detail);
  if (value === NONE) return STOPPED;
  if (value === MISMATCH) return step.label;
  if (step.targets.length > 0) registers[step.targets[0]] = value;
  return at + 1;
}

function runMatch(code: Code, registers: Registers, step: Step, at: number, depth: number): number {
  const word = observe(step, read(code, registers, step.sources[0]));
  if (isVariable(word) && isConstrained(word)) return runOnConstrained(code, registers, step, at, depth);
  const subject = need(word, depth);
  if (subject === NONE) return STOPPED;
  if (step.op === "matchRecord") {
    if (!hasShape(subject, step.shape as Shape)) return step.label;
    for (let index = 0; index < step.targets.length; index++) {
      registers[step.targets[index]] = fieldAt(subject, index);
    }
    return at + 1;
  }
  const feature = need(observe(step, read(code, registers, step.sources[1])), depth);
  if (feature === NONE || checkFeature(subject, feature) === NONE) return STOPPED;
  const found = matchedField(subject, feature);
  if (found === NONE) return step.label;
  registers[step.targets[0]] = found;
  return at + 1;
}

function newClosure(code: Code, captures: readonly Word[]): Word {
  const closure = newLargeBox(code.header, FIRST_CAPTURE + captures.length);
  initField(closure, HOME, currentScope());
  for (let index = 0; index < captures.length; index++)
    initField(closure, FIRST_CAPTURE + index, captures[index]);
  return closure;
}

/** `last` is one more argument, if it is given. */
function runCall(code: Code, registers: Registers, step: Step, depth: number, last?: Word): Word {
  const callee = observe(step, read(code, registers, step.sources[0]));
  const args = readAll(code, registers, step.sources, 1);
  if (last !== undefined) args.push(last);
  noteCall(step, callee, args);
  return call(callee, depth + INTERPRETER_DEPTH + args.length, args);
}

function getRecord(registers: Registers, step: Step, subject: Word): boolean {
  const shape = step.shape as Shape;
  const isThere = hasShape(subject, shape);
  const record = isThere ? subject : makeRecord(shape, step.targets.map(newVariable));
  if (!isThere) step.saw |= SAW_OTHER;
  if (!isThere && tell(subject, record) === NONE) return false;
  for (const [index, target] of step.targets.entries()) registers[target] = fieldAt(record, index);
  return true;
}

/** Runs from an instruction to the end of the procedure. The last two are `built` and `hole` of results.ts. */
export function interpret(
  code: Code,
  registers: Registers,
  start: number,
  depth: number,
  made: Word,
  open: number,
): Word {
  const { steps } = code;
  const result = resultRegister(code);
  if (registers[result] !== NONE) code.showsResult = true;
  let built = made;
  let hole = open;
  let at = start;
  for (;;) {
    const step = steps[at];
    const { sources, targets } = step;
    let next = at + 1;
    step.saw |= SAW_CONTROL;
    if (step.operation !== undefined) {
      next = runOperation(code, registers, step, at, depth);
    } else {
      switch (step.op) {
        case "move":
          registers[targets[0]] = read(code, registers, sources[0]);
          break;
        case "matchRecord":
        case "matchFeature":
          next = runMatch(code, registers, step, at, depth);
          break;
        case "getRecord":
          if (!getRecord(registers, step, observe(step, read(code, registers, sources[0])))) next = STOPPED;
          break;
        case "record":
          registers[targets[0]] = makeRecord(step.shape as Shape, readAll(code, registers, sources, 0));
          break;
        case "closure":
          registers[targets[0]] = newClosure(
            code.owner.code(step.instruction.index),
            readAll(code, registers, sources, 0),
          );
          break;
        case "call":
        case "callFunction": {
          const value = runCall(code, registers, step, depth, step.op === "call" ? undefined : NONE);
          if (targets.length > 0) registers[targets[0]] = value === NONE ? unwinding.result : value;
          if (value === NONE) return saveRegisters(code.pointAfter(at), registers, built, hole);
          break;
        }
        case "tailCall":
        case "tailCallFunction": {
          const value = runCall(
            code,
            registers,
            step,
            depth,
            code.isFunction ? registers[result] : undefined,
          );
          if (value === NONE) return unwindTailCall(code, at, built, hole);
          if (hole !== 0) heap[hole] = value;
          return built === NONE ? value : built;
        }
        case "return":
          return built === NONE ? UNIT : built;
        case "returnValue": {
          const value = read(code, registers, sources[0]);
          if (registers[result] !== NONE && tell(registers[result], value) === NONE) {
            next = STOPPED;
            break;
          }
          if (hole !== 0) heap[hole] = value;
          return built === NONE ? value : built;
        }
        case "result":
          if (registers[result] === NONE) {
            registers[result] = newVariable();
            if (hole === 0) built = registers[result];
            else heap[hole] = registers[result];
            hole = 0;
          }
          registers[targets[0]] = registers[result];
          break;
        case "emit": {
          const fields = readAll(code, registers, sources, 0);
          const position = sources.indexOf(HOLE);
          fields[position] = registers[result] === NONE ? NONE : newVariable();
          const record = makeRecord(step.shape as Shape, fields);
          if (registers[result] === NONE) {
            if (hole === 0) built = record;
            else heap[hole] = record;
            hole = addressOfField(record, position);
          } else if (tell(registers[result], record) === NONE) next = STOPPED;
          else registers[result] = fields[position];
          break;
        }
        case "ifHidden":
          if (registers[result] !== NONE) next = step.label;
          break;
        case "jump":
          next = step.label;
          if (next <= at) {
            const head = code.pointAt(next);
            // A hot loop goes back to the dispatcher, which then translates it.
            const isHot = ++head.heat > secondTier.threshold;
            if (isHot) stop(CONTINUE);
            if (takeStep(depth) || isHot) return saveRegisters(head, registers, built, hole);
          }
          break;
        // These only mark code: a handler is looked up when something is raised.
        case "try":
        case "endTry":
          break;
        default:
          throw new Error(`the interpreter has no rule for the instruction ${step.op}`);
      }
    }
    if (next === STOPPED) return saveRegisters(code.pointAt(at), registers, built, hole);
    at = next;
  }
}
