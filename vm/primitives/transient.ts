/** Primitives that are made while the program runs, and that a sweep frees once nothing uses them. */
import { dropEntry } from "../execution/entries.ts";
import { HOME } from "../heap/entities.ts";
import { headerOf, type Tracer, type Transient } from "../heap/layouts.ts";
import { heap } from "../heap/memory.ts";
import { defineCodeLayout, FIRST_CAPTURE, forgetCodeLayout } from "../heap/procedures.ts";
import { allocateConstant } from "../heap/statics.ts";
import { addTableWeight } from "../heap/tables.ts";
import { dropWeight } from "../heap/weight.ts";
import { BOX_TAG, initField, pointer, type Word } from "../heap/words.ts";
import { TOP_SCOPE } from "../threads/scopes.ts";
import { Primitive } from "./define.ts";
import { anything } from "./parameters.ts";

const WEIGHT = 256;

class TransientPrimitive extends Primitive implements Transient {
  whenFreed: (() => void) | undefined = undefined;

  protected override newProcedure(): Word {
    const address = allocateConstant(FIRST_CAPTURE);
    heap[address] = defineCodeLayout(this, 0);
    const procedure = pointer(address, BOX_TAG);
    initField(procedure, HOME, TOP_SCOPE);
    addTableWeight(WEIGHT);
    return procedure;
  }

  trace(tracer: Tracer): void {
    tracer.word(this.procedure);
  }

  release(): void {
    const header = headerOf(this.procedure);
    dropEntry(header);
    forgetCodeLayout(header);
    dropWeight(WEIGHT);
    this.whenFreed?.();
  }
}

/**
 * `run` gets its arguments as they are, without a function's result. The word does not move, and holds until
 * `whenFreed` is called, which is during a collection and must leave the machine alone.
 */
export function newPrimitive(
  { name, arity, isFunction }: Pick<Primitive, "name" | "arity" | "isFunction">,
  run: (...args: Word[]) => Word,
  whenFreed?: () => void,
): Word {
  const parameters = Array(isFunction ? arity - 1 : arity).fill(anything);
  const primitive = new TransientPrimitive(name, parameters, isFunction, run);
  primitive.whenFreed = whenFreed;
  return primitive.procedure;
}
