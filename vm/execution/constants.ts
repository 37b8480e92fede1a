/** Builds a unit's constants in the static part of the heap, so that code can hold them as plain numbers. */

import type { Constant, Unit } from "../bytecode/unit.ts";
import type { Tracer } from "../heap/layouts.ts";
import { atom, FALSE, TRUE, UNIT } from "../heap/literals.ts";
import { heap } from "../heap/memory.ts";
import { staticFloat, staticInt } from "../heap/numbers.ts";
import { CONS_SHAPE, compareFeatures, type Shape, sortedArity } from "../heap/shapes.ts";
import { allocateConstant } from "../heap/statics.ts";
import { BOX_TAG, CONS_TAG, pointer, type Word } from "../heap/words.ts";
import { globalValue } from "../terms/globals.ts";

export interface LoadedShape {
  readonly shape: Shape;
  /** For each position in the arity, which of the unit's features it is. */
  readonly order: readonly number[];
}

function staticObject(tag: number, words: readonly number[]): Word {
  const address = allocateConstant(words.length);
  heap.set(words, address);
  return pointer(address, tag);
}

const NAMES = { true: TRUE, false: FALSE, unit: UNIT };

export class Constants {
  readonly words: Word[] = [];
  private readonly shapes: (LoadedShape | undefined)[] = [];

  constructor(private readonly unit: Unit) {
    for (const constant of unit.constants) this.words.push(this.build(constant));
  }

  shape(index: number): LoadedShape {
    let loaded = this.shapes[index];
    if (loaded === undefined) {
      const { label, features } = this.unit.shapes[index];
      const words = features.map((feature) => this.words[feature]);
      const order = words
        .map((_, place) => place)
        .sort((one, other) => compareFeatures(words[one], words[other]));
      loaded = { shape: sortedArity(order.map((place) => words[place])).withLabel(this.words[label]), order };
      this.shapes[index] = loaded;
    }
    return loaded;
  }

  trace(tracer: Tracer): void {
    for (const word of this.words) tracer.word(word);
    for (const loaded of this.shapes) if (loaded !== undefined) tracer.layout(loaded.shape.header);
  }

  private build(constant: Constant): Word {
    switch (constant.kind) {
      case "int":
        return staticInt(constant.value);
      case "float":
        return staticFloat(constant.value);
      case "atom":
        return atom(constant.value);
      case "name":
        return NAMES[constant.value];
      case "global":
        return globalValue(constant.path);
      case "list":
        return constant.items.reduceRight<Word>(
          (rest, item) => staticObject(CONS_TAG, [this.words[item], rest]),
          this.words[constant.tail],
        );
      case "record": {
        const { shape, order } = this.shape(constant.shape);
        const fields = order.map((place) => this.words[constant.fields[place]]);
        return shape === CONS_SHAPE
          ? staticObject(CONS_TAG, fields)
          : staticObject(BOX_TAG, [shape.header, ...fields]);
      }
    }
  }
}
