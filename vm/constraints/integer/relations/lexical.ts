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
import { isFixed, max, min, ON_BOUNDS, setMax, setMin } from "../domain/index.ts";

/** Before this position the two vectors are fixed and equal. */
const FIRST_OPEN = 0;

/** One vector comes before another of its length in dictionary order, domain consistent. */
class LexicalOrder extends Propagator {
  constructor(
    private readonly lefts: readonly Variable[],
    private readonly rights: readonly Variable[],
    private readonly isStrict: boolean,
  ) {
    super([...lefts, ...rights], { cost: COST_LINEAR, wakeOn: ON_BOUNDS, words: 1 });
  }

  propagate(): Status {
    const { lefts, rights, memory } = this;
    let deciding = 0;
    for (let position = load(memory + FIRST_OPEN); position < lefts.length; position++) {
      if (deciding <= position) deciding = this.firstUntied(position + 1);
      const x = lefts[position];
      const y = rights[position];
      const gap = this.canFollow(deciding) ? 0 : 1;
      if (!setMax(x, max(y) - gap) || !setMin(y, min(x) + gap)) return FAILED;
      if (max(x) < min(y)) return ENTAILED;
      if (!isFixed(x) || !isFixed(y)) {
        save(memory + FIRST_OPEN, position);
        return max(x) === min(y) && this.mustFollow(position + 1) ? ENTAILED : SLEEPING;
      }
    }
    return this.isStrict ? FAILED : ENTAILED;
  }

  /** From `start` on, the first position at which the best case for the order is no tie; or the length. */
  private firstUntied(start: number): number {
    const { lefts, rights } = this;
    let position = start;
    while (position < lefts.length && min(lefts[position]) === max(rights[position])) position++;
    return position;
  }

  /** Whether the vectors from `start` on can be in order. */
  private canFollow(start: number): boolean {
    const position = this.firstUntied(start);
    return position < this.lefts.length
      ? min(this.lefts[position]) < max(this.rights[position])
      : !this.isStrict;
  }

  private mustFollow(start: number): boolean {
    const { lefts, rights } = this;
    for (let position = start; position < lefts.length; position++) {
      if (max(lefts[position]) !== min(rights[position])) return max(lefts[position]) < min(rights[position]);
    }
    return !this.isStrict;
  }

  repost(rename: Renaming): boolean {
    return postLexicalOrder(this.lefts.map(rename), this.rights.map(rename), this.isStrict);
  }
}

export function postLexicalOrder(
  lefts: readonly Variable[],
  rights: readonly Variable[],
  isStrict: boolean,
): boolean {
  const canDiffer = (_: Variable, position: number): boolean => lefts[position] !== rights[position];
  return install(new LexicalOrder(lefts.filter(canDiffer), rights.filter(canDiffer), isStrict));
}
