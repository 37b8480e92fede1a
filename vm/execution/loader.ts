/** Loads a unit, and gives its code the entries that interpret it until it is hot. */

import type { Unit } from "../bytecode/unit.ts";
import { HOME } from "../heap/entities.ts";
import { type Header, newBox } from "../heap/layouts.ts";
import { UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { FIRST_CAPTURE } from "../heap/procedures.ts";
import { allocatePermanent } from "../heap/statics.ts";
import { newVariable } from "../heap/variables.ts";
import { BOX_TAG, initField, NONE, pointer, type Word } from "../heap/words.ts";
import { TOP_SCOPE } from "../threads/scopes.ts";
import { pushCall } from "../threads/signals.ts";
import { type Code, type FirstTier, LoadedUnit, type Point } from "./code.ts";
import { interpretFrame } from "./dispatcher.ts";
import { type Entry, setEntry } from "./entries.ts";
import { padRegisters, resultRegister } from "./frames.ts";
import { step } from "./fuel.ts";
import { interpret } from "./interpreter.ts";
import { secondTier } from "./tiers.ts";

export function interpretCall(code: Code, procedure: Word, depth: number, args: Word[]): Word {
  if (step(depth)) return pushCall(procedure, args);
  const result = code.isFunction ? (args.pop() as Word) : UNIT;
  let given = NONE;
  if (!code.isFunction && args[args.length - 1] === NONE) {
    code.noteCallForValue();
    given = args[args.length - 1] = newVariable();
  }
  const registers = padRegisters(code, args);
  registers[code.itself] = procedure;
  registers[resultRegister(code)] = result;
  return interpret(code, registers, 0, depth, given, 0);
}

/** The heat of what has been through the second tier, and is not to be offered to it again. */
const SETTLED = -(2 ** 30);

/** Gives a procedure its translation. */
function promote(code: Code): Entry | undefined {
  code.heat = SETTLED;
  const entry = secondTier.translator?.translate(code);
  if (entry !== undefined) setEntry(code.header, entry);
  return entry;
}

function promotePoint(point: Point): Entry | undefined {
  const entry = point.isMarker ? undefined : secondTier.translator?.translate(point.code, point);
  if (entry === undefined) point.heat = SETTLED;
  else setEntry(point.header, entry);
  return entry;
}

const firstTier: FirstTier = {
  forCode:
    (code) =>
    (procedure, depth, ...args) => {
      const entry = code.heat++ < secondTier.threshold ? undefined : promote(code);
      return entry === undefined
        ? interpretCall(code, procedure, depth, args)
        : entry(procedure, depth, ...args);
    },
  forPoint: (point) => (frame, depth) => {
    const entry = point.heat++ < secondTier.threshold ? undefined : promotePoint(point);
    return (entry ?? interpretFrame)(frame, depth);
  },
};

/** A procedure of the top level that captures nothing and never moves. */
export function staticProcedure(header: Header): Word {
  const address = allocatePermanent(FIRST_CAPTURE);
  heap[address] = header;
  heap[address + 1] = TOP_SCOPE;
  return pointer(address, BOX_TAG);
}

/**
 * The main function of a verified unit; `files` are the names that messages give its files. Call it
 * through `{Boot.runUnit Main Outer ?Result}`, which first waits for the library modules that it names.
 */
export function mainOf(unit: Unit, files: readonly string[] | undefined): Word {
  const main = newBox(loadUnit(unit, files).code(0).header, FIRST_CAPTURE);
  initField(main, HOME, TOP_SCOPE);
  return main;
}

/** `files` are the names that messages give the unit's files; leave it out for the library's own code. */
export function loadUnit(unit: Unit, files: readonly string[] | undefined): LoadedUnit {
  return new LoadedUnit(unit, files, firstTier);
}
