import {
  COST_LINEAR,
  ENTAILED,
  FAILED,
  install,
  load,
  Propagator,
  type Renaming,
  SLEEPING,
  type Status,
  save,
  type Variable,
} from "../../kernel/index.ts";
import { lowestBit } from "../domain/bit-set.ts";
import { isFixed, min, ON_FIXED, remove, SUP } from "../domain/index.ts";
import { SHORT_VECTOR } from "../support/vectors.ts";
import { TakenValues } from "./taken.ts";
import { installTinyDistinct } from "./tiny.ts";

/**
 * All `variables[i] + offsets[i]` differ: the value of a fixed one is taken from the others. Its words
 * have a bit for each position that has not been dealt with so.
 */
class Distinct extends Propagator {
  declare readonly offsets: readonly number[];
  declare readonly words: number;

  constructor(variables: readonly Variable[], offsets: readonly number[], idempotent: boolean) {
    const words = (variables.length + 31) >> 5;
    super(variables, { cost: COST_LINEAR, wakeOn: ON_FIXED, idempotent, words });
    this.offsets = offsets;
    this.words = words;
  }

  openAll(): void {
    for (let position = 0; position < this.variables.length; position++) {
      const address = this.memory + (position >> 5);
      save(address, load(address) | (1 << position));
    }
  }

  propagate(): Status {
    const { variables, offsets, memory, words } = this;
    let position = this.findFixed();
    while (position >= 0) {
      save(memory + (position >> 5), load(memory + (position >> 5)) & ~(1 << position));
      const taken = min(variables[position]) + offsets[position];
      position = -1;
      let open = 0;
      for (let word = 0; word < words; word++) {
        for (let bits = load(memory + word); bits !== 0; bits &= (bits - 1) | 0) {
          const other = (word << 5) + lowestBit(bits);
          const x = variables[other];
          if (!remove(x, taken - offsets[other])) return FAILED;
          if (isFixed(x)) position = other;
          open++;
        }
      }
      if (open <= 1) return ENTAILED;
    }
    return SLEEPING;
  }

  private findFixed(): number {
    for (let word = 0; word < this.words; word++) {
      for (let bits = load(this.memory + word); bits !== 0; bits &= (bits - 1) | 0) {
        const position = (word << 5) + lowestBit(bits);
        if (isFixed(this.variables[position])) return position;
      }
    }
    return -1;
  }

  repost(rename: Renaming): boolean {
    return postDistinctOffset(this.variables.map(rename), this.offsets);
  }
}

/** Deals with all the newly fixed variables in one pass, where one pass for each would be quadratic. */
class LongDistinct extends Distinct {
  override propagate(): Status {
    const { variables, offsets, memory } = this;
    const taken: number[] = [];
    const open: number[] = [];
    for (let word = 0; word < this.words; word++) {
      for (let bits = load(memory + word); bits !== 0; bits &= (bits - 1) | 0) {
        const position = (word << 5) + lowestBit(bits);
        if (isFixed(variables[position])) taken.push(position);
        else open.push(position);
      }
    }
    if (taken.length <= 1) return super.propagate();
    const values = new TakenValues(taken.map((position) => min(variables[position]) + offsets[position]));
    if (
      values.hasRepeats ||
      !open.every((position) => values.removeFrom(variables[position], offsets[position]))
    )
      return FAILED;
    for (const position of taken)
      save(memory + (position >> 5), load(memory + (position >> 5)) & ~(1 << position));
    return open.length <= 1 ? ENTAILED : SLEEPING;
  }
}

function hasRepeatedPair(variables: readonly Variable[], offsets: readonly number[]): boolean {
  return new Set(variables.map((x, position) => `${x} ${offsets[position]}`)).size < variables.length;
}

/** Offsets that act the same, and whose sums with values are exact: any gap above SUP is as good as another. */
function drawnTogether(offsets: readonly number[]): number[] {
  const ascending = [...new Set(offsets)].sort((first, second) => first - second);
  const near = new Map([[ascending[0], 0]]);
  for (let rank = 1, offset = 0; rank < ascending.length; rank++) {
    offset += Math.min(SUP + 1, ascending[rank] - ascending[rank - 1]);
    near.set(ascending[rank], offset);
  }
  return offsets.map((offset) => near.get(offset) as number);
}

export function postDistinctOffset(variables: readonly Variable[], given: readonly number[]): boolean {
  const offsets = given.some((offset) => Math.abs(offset) > 2 ** 51) ? drawnTogether(given) : given;
  if (variables.length <= 1) return true;
  if (new Set(variables).size === variables.length) {
    if (installTinyDistinct(variables, offsets)) return true;
  } else if (hasRepeatedPair(variables, offsets)) {
    return false;
  }
  const propagator =
    variables.length > SHORT_VECTOR
      ? new LongDistinct(variables, offsets, false)
      : new Distinct(variables, offsets, true);
  install(propagator);
  propagator.openAll();
  return true;
}

export function postDistinct(variables: readonly Variable[]): boolean {
  return postDistinctOffset(
    variables,
    variables.map(() => 0),
  );
}
