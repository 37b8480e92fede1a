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
import { postDistinctDomain } from "../distinct/domain.ts";
import { lowestBit } from "../domain/bit-set.ts";
import {
  ABOVE_ALL,
  contains,
  fix,
  isFixed,
  min,
  nextValue,
  ON_DOMAIN,
  remove,
  setBounds,
  size,
  valueBits,
} from "../domain/index.ts";
import { hasRepeats, SHORT_VECTOR } from "../support/vectors.ts";

/**
 * The variables are two vectors of one length: item i of one may be j only while item j of the other may
 * be i. Its words are the sizes that the variables had when they were last dealt with.
 */
class Channel extends Propagator {
  private readonly hasRepeats = hasRepeats(this.variables.filter((x) => !isFixed(x)));

  constructor(variables: readonly Variable[]) {
    super(variables, { cost: COST_LINEAR, wakeOn: ON_DOMAIN, words: variables.length });
  }

  propagate(): Status {
    const { variables, memory } = this;
    const count = variables.length >> 1;
    if (count > SHORT_VECTOR && !this.checkValuesLeft(count)) return FAILED;
    let isOpen = false;
    for (let position = 0; position < variables.length; position++) {
      const x = variables[position];
      isOpen ||= !isFixed(x);
      if (size(x) === load(memory + position)) continue;
      save(memory + position, size(x));
      if (size(x) === count) continue;
      const number = position < count ? position + 1 : position + 1 - count;
      const beforeOthers = position < count ? count - 1 : -1;
      for (let base = 1; base <= count; base += 32) {
        const absent = ~valueBits(x, base) & (-1 >>> Math.max(0, base + 31 - count));
        for (let bits = absent; bits !== 0; bits &= (bits - 1) | 0) {
          if (!remove(variables[beforeOthers + base + lowestBit(bits)], number)) return FAILED;
        }
      }
    }
    return isOpen ? SLEEPING : ENTAILED;
  }

  /** Where the variables have lost more values than they have left, it is quicker to go through those left. */
  private checkValuesLeft(count: number): boolean {
    const { variables, memory } = this;
    const partnerOf = (position: number, value: number): Variable =>
      variables[(position < count ? count : 0) + value - 1];
    const numberOf = (position: number): number => (position % count) + 1;
    let [lost, left] = [0, 0];
    for (const [position, x] of variables.entries()) {
      if (isFixed(x) && !fix(partnerOf(position, min(x)), numberOf(position))) return false;
    }
    for (const [position, x] of variables.entries()) {
      if (size(x) !== load(memory + position)) lost += count - size(x);
      left += size(x);
    }
    if (lost <= left) return true;
    for (const [position, x] of variables.entries()) save(memory + position, size(x));
    for (const [position, x] of variables.entries()) {
      for (let value = min(x); value !== ABOVE_ALL; value = nextValue(x, value + 1)) {
        if (!contains(partnerOf(position, value), numberOf(position)) && !remove(x, value)) return false;
      }
      // Its partners have none of what it has just lost, unless it stands in another place too.
      if (!this.hasRepeats) save(memory + position, size(x));
    }
    return true;
  }

  repost(rename: Renaming): boolean {
    return install(new Channel(this.variables.map(rename)));
  }
}

/** Two permutations of 1..n that undo each other, domain consistent. */
export function postInverse(forward: readonly Variable[], backward: readonly Variable[]): boolean {
  const variables = [...forward, ...backward];
  return (
    variables.every((x) => setBounds(x, 1, forward.length)) &&
    postDistinctDomain(forward) &&
    install(new Channel(variables))
  );
}
