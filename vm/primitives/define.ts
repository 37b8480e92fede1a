/**
 * Primitives: Oz procedures written in TypeScript, each registered under its library path.
 *
 * A primitive that cannot finish sets the signal (`waitFor`, `raiseError`, …) and returns NONE, or calls
 * `interrupt` from deep inside. After blocking it is called again from its start, so it must do all its
 * waiting before it changes anything. No collection happens while it runs.
 */

import { type Entry, setEntry } from "../execution/entries.ts";
import { staticProcedure } from "../execution/loader.ts";
import { need } from "../execution/need.ts";
import { secondTier } from "../execution/tiers.ts";
import { headerOf } from "../heap/layouts.ts";
import { UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { type Callable, defineProcedureLayout } from "../heap/procedures.ts";
import { DEPTH } from "../heap/registers.ts";
import { newVariable } from "../heap/variables.ts";
import { deref, NONE, type Word } from "../heap/words.ts";
import { raiseTypeError } from "../terms/errors.ts";
import { globalValue, primitivePaths } from "../terms/globals.ts";
import { tell } from "../terms/unify.ts";
import { CONTINUE, pushCall, stop, unwinding } from "../threads/signals.ts";
import type { Parameter } from "./parameters.ts";

type Parameters = readonly Parameter<unknown>[];
type Values<List extends Parameters> = {
  [Index in keyof List]: List[Index] extends Parameter<infer Value> ? Value : never;
};

/** Thrown to leave a primitive whose signal is set. */
export const INTERRUPTION = Object.freeze({ interruption: true });

/** Leaves the running primitive: `interrupt(raiseError(…))`. Slower than returning NONE. */
export function interrupt(_stopped: Word): never {
  throw INTERRUPTION;
}

/** What the running primitive has arranged to happen when it stops. */
const REPEAT = 0;
const NOTHING = 1;
const CALL = 2;
const RESULT = 3;

class Sequel {
  kind = REPEAT;
  /** The callee, or the result. */
  word = NONE;
  args: Word[] = [];
}

const sequel = new Sequel();

function arrange(kind: number, word: Word): Word {
  sequel.kind = kind;
  sequel.word = word;
  return NONE;
}

/** Ends a primitive with a call. A function's result is added to the arguments. */
export function tailCall(callee: Word, args: Word[]): Word {
  sequel.args = args;
  stop(CONTINUE);
  return arrange(CALL, callee);
}

/** Ends a procedure that has done its work, and has also blocked or preempted its thread. */
export const finishAndStop = (_stopped: Word): Word => arrange(NOTHING, NONE);

/** Ends a function that has blocked its thread, and whose result is a variable that the waker binds. */
export const finishWith = (result: Word, _stopped: Word): Word => arrange(RESULT, result);

export class Primitive implements Callable {
  readonly arity: number;
  private word = NONE;
  private calls = 0;
  private specialized: Entry | undefined = undefined;
  private install: (entry: Entry) => void = () => {};

  constructor(
    readonly name: string,
    readonly parameters: Parameters,
    readonly isFunction: boolean,
    readonly run: (...values: never[]) => unknown,
    readonly isAid = false,
  ) {
    this.arity = parameters.length + (isFunction ? 1 : 0);
  }

  /** Whether its name is its path. */
  get isInLibrary(): boolean {
    return primitives.get(this.name) === this;
  }

  /** The primitive as an Oz value, which never moves. */
  get procedure(): Word {
    if (this.word === NONE) {
      this.word = this.newProcedure();
      const header = headerOf(this.word);
      this.install = (entry) => setEntry(header, entry);
      this.install((_, depth, ...args) => {
        if (this.calls++ === secondTier.threshold) this.fastEntry();
        return this.apply(depth, args);
      });
    }
    return this.word;
  }

  protected newProcedure(): Word {
    return staticProcedure(defineProcedureLayout(this, 0));
  }

  /** An entry made for this primitive alone, which V8 can inline. Only the translator asks for it. */
  fastEntry(): Entry | undefined {
    if (this.specialized === undefined) {
      this.specialized = secondTier.translator?.specialize(this);
      if (this.specialized !== undefined) this.install(this.specialized);
    }
    return this.specialized;
  }

  /** The general entry, and the slow path of the fast one. */
  apply(depth: number, args: Word[]): Word {
    const { parameters } = this;
    let given = NONE;
    if (!this.isFunction && args[args.length - 1] === NONE) given = args[args.length - 1] = newVariable();
    for (let index = 0; index < parameters.length; index++) {
      if (parameters[index].isNeeded && need(args[index], depth) === NONE) return this.stopped(args, given);
    }
    const values: unknown[] = [];
    for (let index = 0; index < parameters.length; index++) {
      const { test, read, expected } = parameters[index];
      const word = deref(args[index]);
      if (!test(word)) {
        raiseTypeError(this.name, args.slice(0, parameters.length), expected, index + 1);
        return this.stopped(args, given);
      }
      values.push(read(word));
    }
    heap[DEPTH] = depth;
    let outcome: unknown;
    try {
      outcome = this.run(...(values as never[]));
    } catch (thrown) {
      if (thrown !== INTERRUPTION) throw thrown;
      outcome = NONE;
    }
    if (outcome === NONE) return this.stopped(args, given);
    if (!this.isFunction) return given === NONE ? UNIT : given;
    const result = args[parameters.length];
    return result === NONE ? (outcome as Word) : deliver(result, outcome as Word);
  }

  /** Saves what is left to do. `given` is the variable that was made for a procedure's last argument. */
  stopped(args: Word[], given: Word): Word {
    const { kind, word } = sequel;
    sequel.kind = REPEAT;
    const result = args[args.length - 1];
    if (kind === REPEAT) pushCall(this.word, args);
    else if (kind === NOTHING) unwinding.result = UNIT;
    else if (kind === CALL) pushCall(word, this.isFunction ? [...sequel.args, result] : [...sequel.args]);
    else if (result === NONE) unwinding.result = word;
    else pushCall(globalValue("Boot.tell"), [result, word]);
    if (given !== NONE) unwinding.result = given;
    return NONE;
  }
}

/** Tells a function's result. If that blocks, the function is not run again. */
export function deliver(result: Word, value: Word): Word {
  return tell(result, value) === NONE ? pushCall(globalValue("Boot.tell"), [result, value]) : UNIT;
}

export const primitives = new Map<string, Primitive>();

export const primitiveNames = (): string[] => [...primitives.keys()];

function register(primitive: Primitive): void {
  if (primitives.has(primitive.name)) throw new Error(`the primitive ${primitive.name} is defined twice`);
  primitives.set(primitive.name, primitive);
  primitivePaths.set(primitive.name, primitive);
}

/** A primitive whose last Oz argument is what `run` returns. */
export function defineFunction<const List extends Parameters>(
  path: string,
  parameters: List,
  run: (...values: Values<List>) => Word,
): void {
  register(new Primitive(path, parameters, true, run as unknown as Primitive["run"]));
}

/** `run` returns NONE to stop, and anything else or nothing to go on. An output is an `anything` that it tells. */
export function defineProcedure<const List extends Parameters>(
  path: string,
  parameters: List,
  // biome-ignore lint/suspicious/noConfusingVoidType: a body without a return statement must fit
  run: (...values: Values<List>) => Word | void,
): void {
  register(new Primitive(path, parameters, false, run as unknown as Primitive["run"]));
}

/**
 * An operation that is called again from its start may first have an aid called (`pushCall`), which goes on from where
 * it has got to. So waiting for a long term, part by part, takes linear time.
 */
export function defineAid<const List extends Parameters>(
  path: string,
  parameters: List,
  run: (...values: Values<List>) => Word,
): void {
  register(new Primitive(path, parameters, false, run as unknown as Primitive["run"], true));
}
