/** Bytecode as the machine holds it once it is loaded. */

import { handlersOf } from "../bytecode/handlers.ts";
import { instructionSet, type Mnemonic } from "../bytecode/instructions.ts";
import type { Instruction, Operand, Procedure, Unit } from "../bytecode/unit.ts";
import { type Survivors, whenSwept } from "../heap/collection/sweeper.ts";
import {
  defineTransientLayout,
  FRAME_TYPE,
  type Header,
  layoutOf,
  MAX_LAYOUTS,
  type Tracer,
  type Transient,
} from "../heap/layouts.ts";
import { reserveTable } from "../heap/memory.ts";
import { type Callable, defineCodeLayout, forgetCodeLayout } from "../heap/procedures.ts";
import type { Shape } from "../heap/shapes.ts";
import { addTableWeight } from "../heap/tables.ts";
import { dropWeight } from "../heap/weight.ts";
import { Constants } from "./constants.ts";
import { dropEntry, type Entry, setEntry } from "./entries.ts";
import { Liveness } from "./liveness.ts";
import { type Operation, operations } from "./operations.ts";

/** How new code and new points get their first entries. */
export interface FirstTier {
  forCode(code: Code): Entry;
  forPoint(point: Point): Entry;
}

/** What a unit takes outside the heap, in words: for itself, and for each instruction and constant. */
const UNIT_WEIGHT = 1000;
const PART_WEIGHT = 48;

const units = new Set<LoadedUnit>();

whenSwept((survivors) => {
  for (const unit of units) unit.afterSweep(survivors);
});

/** It lives, with all its code and constants, for as long as one of its procedures or frames does. */
export class LoadedUnit {
  readonly constants: Constants;
  private readonly codes: (Code | undefined)[] = [];
  private readonly weight: number;
  /** The last sweep that has reached it. */
  private reachedBy = 0;

  /** `files` are the names that messages give the unit's files; the library's own code has none. */
  constructor(
    readonly unit: Unit,
    readonly files: readonly string[] | undefined,
    readonly tier: FirstTier,
  ) {
    this.constants = new Constants(unit);
    // The library's code is decoded by need, and there is only so much of it.
    const parts =
      files && unit.procedures.reduce((sum, { code }) => sum + code.length, unit.constants.length);
    this.weight = UNIT_WEIGHT + PART_WEIGHT * (parts ?? 0);
    addTableWeight(this.weight);
    units.add(this);
  }

  code(index: number): Code {
    let code = this.codes[index];
    if (code === undefined) {
      code = new Code(this, index, this.unit.procedures[index]);
      this.codes[index] = code;
    }
    return code;
  }

  survives({ sweep }: Survivors): boolean {
    return this.reachedBy === sweep;
  }

  trace(tracer: Tracer): void {
    if (this.reachedBy === tracer.sweep) return;
    this.reachedBy = tracer.sweep;
    this.constants.trace(tracer);
    for (const code of this.codes) {
      if (code === undefined) continue;
      tracer.layout(code.header);
      for (const { header } of code.points.values()) tracer.layout(header);
    }
  }

  afterSweep(survivors: Survivors): void {
    if (this.survives(survivors)) {
      for (const code of this.codes) code?.forgetLostLayouts(survivors);
    } else {
      units.delete(this);
      dropWeight(this.weight);
    }
  }
}

/** What the interpreter has seen an instruction work on, for the translator to count on. */
export const SAW_SMALL = 1;
export const SAW_WIDE = 2;
export const SAW_FLOAT = 4;
export const SAW_OTHER = 8;
export const SAW_NUMBERS = SAW_SMALL | SAW_WIDE | SAW_FLOAT | SAW_OTHER;
export const SAW_OBJECT = 16;
/** An operand that it needs was a variable, bound or not. */
export const SAW_VARIABLE = 32;
/** It has called, or looked into, boxes of more than one layout. */
export const SAW_SEVERAL = 64;
/** It has been run at all. */
export const SAW_CONTROL = 128;

/** An instruction with its shape looked up, and its fields put in the arity's order. */
export class Step {
  readonly op: Mnemonic;
  readonly targets: readonly number[];
  readonly sources: readonly Operand[];
  readonly label: number;
  readonly shape: Shape | undefined = undefined;
  readonly operation: Operation | undefined;
  saw = 0;
  /** The header of what it last called, or selected from, or had as self; 0 if none. */
  header = 0 as Header;
  /** The header of the record of methods that it last looked into; 0 if none. */
  methods = 0 as Header;
  misjudgements = 0;
  /** The step by which its detours so far count as paid for (vm/translator/stopping.ts). */
  paidBy = Number.NEGATIVE_INFINITY;

  constructor(
    readonly instruction: Instruction,
    constants: Constants,
  ) {
    const { op, targets, sources } = instruction;
    this.op = op;
    this.targets = targets;
    this.sources = sources;
    this.label = instruction.label;
    this.operation = operations[op];
    if (instructionSet[op].index === "shape") {
      const { shape, order } = constants.shape(instruction.index);
      this.shape = shape;
      if (instructionSet[op].targets === "indexed")
        this.targets = Array.from(order, (place) => targets[place]);
      else this.sources = Array.from(order, (place) => sources[place]);
    }
  }
}

/** The offsets in a function's frame of its result, and of whether that is hidden (results.ts). */
export const FRAME_RESULT = 2;
export const FRAME_HIDDEN = 3;

const awaitedOffsets = reserveTable(MAX_LAYOUTS);

/** In a frame that follows a call for a value: the offset of the register that gets it, if that is live. Else 0. */
export const awaitedOffset = (header: Header): number => awaitedOffsets[layoutOf(header)];

/**
 * A place where a procedure can be taken up again. Its frames are
 * `header | next | result and hidden, in a function | the live registers`, so a dead register keeps nothing alive.
 */
export class Point implements Transient {
  readonly header: Header;
  readonly size: number;
  readonly live: readonly number[];
  readonly firstRegister: number;
  heat = 0;

  /** `site` is the instruction that stopped: `at` itself, or the call before it. */
  constructor(
    readonly code: Code,
    readonly at: number,
    readonly site: number,
  ) {
    this.live = this.isMarker ? [] : code.liveAt(at);
    this.firstRegister = code.isFunction && !this.isMarker ? FRAME_HIDDEN + 1 : FRAME_RESULT;
    this.size = this.firstRegister + this.live.length;
    const position = site === at ? -1 : this.live.indexOf(code.steps[site].targets[0]);
    this.header = defineTransientLayout(FRAME_TYPE, this.size, this);
    awaitedOffsets[layoutOf(this.header)] = position < 0 ? 0 : this.firstRegister + position;
    setEntry(this.header, code.owner.tier.forPoint(this));
  }

  /** A marker has nothing left to do. It only tells a message where a primitive or the library was called last. */
  get isMarker(): boolean {
    return this.at < 0;
  }

  trace(tracer: Tracer): void {
    this.code.owner.trace(tracer);
  }

  release(): void {
    dropEntry(this.header);
  }
}

export class Code implements Callable, Transient {
  readonly name: string;
  readonly arity: number;
  readonly isFunction: boolean;
  readonly header: Header;
  /** The number of the extra register that holds the procedure itself. */
  readonly itself: number;
  /** Whether it makes a part of its result before it returns. */
  readonly emits: boolean;
  /** Whether its result is known to have been a variable, and not hidden. */
  showsResult: boolean;
  /** Whether it is no function, and has yet been called for the value of its last argument. */
  isCalledForValue = false;
  heat = 0;
  /** How often translated code has met an operand that it did not count on. */
  misjudgements = 0;
  private loadedSteps: readonly Step[] | undefined = undefined;
  private handlerTable: Int32Array | undefined = undefined;
  private liveness: Liveness | undefined = undefined;
  readonly points = new Map<number, Point>();
  /** The layouts that its translations may count on. They are not kept alive for that. */
  private guesses: Set<Header> | undefined = undefined;

  constructor(
    readonly owner: LoadedUnit,
    readonly index: number,
    readonly procedure: Procedure,
  ) {
    this.name = procedure.name;
    this.arity = procedure.arity;
    this.isFunction = procedure.kind === "function";
    this.itself = procedure.registers;
    this.emits = procedure.code.some(({ op }) => op === "emit" || op === "result");
    this.showsResult = procedure.code.some(({ op }) => op === "result");
    this.header = defineCodeLayout(this, procedure.captures);
    setEntry(this.header, owner.tier.forCode(this));
  }

  /** The arguments that arrive in registers. */
  get parameters(): number {
    return this.isFunction ? this.arity - 1 : this.arity;
  }

  get steps(): readonly Step[] {
    // `map` makes another kind of array once V8 has optimised it, and the interpreter is compiled for one kind.
    this.loadedSteps ??= Array.from(
      this.procedure.code,
      (instruction) => new Step(instruction, this.owner.constants),
    );
    return this.loadedSteps;
  }

  get handlers(): Int32Array {
    this.handlerTable ??= handlersOf(this.procedure);
    return this.handlerTable;
  }

  liveAt(at: number): readonly number[] {
    this.liveness ??= new Liveness(this.procedure, this.handlers);
    return this.liveness.at(at);
  }

  private point(key: number, at: number, site: number): Point {
    let point = this.points.get(key);
    if (point === undefined) {
      point = new Point(this, at, site);
      this.points.set(key, point);
    }
    return point;
  }

  /** Runs an instruction from its start. */
  pointAt(at: number): Point {
    return this.point(2 * at, at, at);
  }

  /** Goes on when a call is done. */
  pointAfter(call: number): Point {
    return this.point(2 * call + 1, call + 1, call);
  }

  marker(tailCall: number): Point {
    return this.point(2 * tailCall + 1, -1, tailCall);
  }

  noteCallForValue(): void {
    if (!this.isCalledForValue) this.dropTranslations();
    this.isCalledForValue = true;
  }

  misjudge(at: number): void {
    this.steps[at].misjudgements++;
    this.steps[at].paidBy = Number.NEGATIVE_INFINITY;
    this.misjudgements++;
    this.dropTranslations();
  }

  /** Call it for each translation. */
  noteGuesses(): void {
    this.guesses ??= new Set();
    for (const { header, methods } of this.steps) this.guesses.add(header).add(methods);
    this.guesses.delete(0 as Header);
  }

  forgetLostLayouts({ hasLayout }: Survivors): void {
    for (const step of this.loadedSteps ?? []) {
      if (!hasLayout(step.header)) step.header = 0 as Header;
      if (!hasLayout(step.methods)) step.methods = 0 as Header;
    }
    if (this.guesses !== undefined && ![...this.guesses].every(hasLayout)) this.dropTranslations();
  }

  trace(tracer: Tracer): void {
    this.owner.trace(tracer);
  }

  release(): void {
    dropEntry(this.header);
    forgetCodeLayout(this.header);
  }

  /** They are made again from what the interpreter sees next. */
  dropTranslations(): void {
    this.guesses = undefined;
    this.heat = 0;
    setEntry(this.header, this.owner.tier.forCode(this));
    for (const point of this.points.values()) {
      point.heat = 0;
      setEntry(point.header, this.owner.tier.forPoint(point));
    }
  }
}
