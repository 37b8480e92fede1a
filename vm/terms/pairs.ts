/** What unification and the test for equality share: walking two rational trees side by side. */

import { AddressMap } from "../heap/address-map.ts";
import { externalOf, type ForeignKind } from "../heap/externals.ts";
import { enlarged } from "../heap/growing.ts";
import {
  BIG_TYPE,
  detailOf,
  FLOAT_TYPE,
  FOREIGN_TYPE,
  headerOf,
  RECORD_TYPE,
  sizeAt,
  typeOf,
  WIDE_TYPE,
} from "../heap/layouts.ts";
import { doubleValue } from "../heap/numbers.ts";
import { makeList } from "../heap/records.ts";
import { addressOf, field, isBox, isCons, type Word } from "../heap/words.ts";

/** Small terms are walked without remembering the way. A cycle costs at most this many idle steps. */
const UNRECORDED_STEPS = 64;
/** On a chain of list cells only some are remembered, which is enough to end a cycle. */
const LIST_STRIDE = 16;

function sameScalar(left: Word, right: Word): boolean {
  switch (typeOf(left)) {
    case FLOAT_TYPE:
    case WIDE_TYPE:
      return doubleValue(left) === doubleValue(right) || Object.is(doubleValue(left), doubleValue(right));
    case BIG_TYPE:
      return externalOf<bigint>(left) === externalOf<bigint>(right);
    case FOREIGN_TYPE: {
      const { traits } = detailOf<ForeignKind<unknown>>(headerOf(left));
      const [one, other] = [externalOf(left), externalOf(right)];
      return one === other || traits.equals?.(one, other) === true;
    }
    default:
      return false;
  }
}

export class PairWalk {
  /** The pairs still to visit, the next one last. */
  private pending = new Int32Array(64);
  private count = 0;
  /** A union-find forest over the structures that are assumed to be equal. */
  private readonly assumed = new AddressMap();
  private steps = 0;

  readonly push = (left: Word, right: Word): void => this.add(left, right);

  private add(left: Word, right: Word): void {
    if (left === right) return;
    if (this.count === this.pending.length) this.pending = enlarged(this.pending);
    this.pending[this.count++] = right;
    this.pending[this.count++] = left;
  }

  get hasPending(): boolean {
    return this.count > 0;
  }

  /** The left word of the next pair, and then its right one. */
  take(): Word {
    return this.pending[--this.count] as Word;
  }

  /** Whether some pairs came from a constrained variable that is bound now, so that no second walk finds them. */
  hasDerived = false;

  readonly derive = (left: Word, right: Word): void => {
    this.hasDerived = true;
    this.push(left, right);
  };

  /** Whether the last walk was long enough to be worth going on from, instead of starting again. */
  wasLong = false;

  finish(): void {
    this.wasLong = this.steps > UNRECORDED_STEPS;
    this.hasDerived = false;
    this.count = 0;
    if (this.wasLong) this.assumed.clear();
    this.steps = 0;
  }

  private representative(structure: Word): number {
    let root: number = structure;
    for (let next = this.assumed.get(root); next !== 0; next = this.assumed.get(root)) root = next;
    if (root !== structure) this.assumed.set(structure, root);
    return root;
  }

  private isKnown(left: Word, right: Word, stride: number): boolean {
    if (++this.steps <= UNRECORDED_STEPS) return false;
    const one = this.representative(left);
    const other = this.representative(right);
    if (one === other) return true;
    if (this.steps % stride === 0) this.assumed.set(one, other);
    return false;
  }

  /** Compares two different determined words at the top, and adds their fields. False if they differ. */
  descend(left: Word, right: Word): boolean {
    if (isCons(left)) {
      if (!isCons(right)) return false;
      if (this.isKnown(left, right, LIST_STRIDE)) return true;
      this.add(field(left, 1), field(right, 1));
      this.add(field(left, 0), field(right, 0));
      return true;
    }
    if (!isBox(left) || !isBox(right) || headerOf(left) !== headerOf(right)) return false;
    if (typeOf(left) !== RECORD_TYPE) return sameScalar(left, right);
    if (this.isKnown(left, right, 1)) return true;
    for (let offset = sizeAt(addressOf(left)) - 1; offset > 0; offset--) {
      this.add(field(left, offset), field(right, offset));
    }
    return true;
  }
}

/** Two terms that are equal exactly if each of the pairs is, which are given left, right, left, right. */
export function joinPairs(pairs: readonly Word[]): Word[] {
  if (pairs.length === 2) return [...pairs];
  return [0, 1].map((side) => makeList(pairs.filter((_, index) => index % 2 === side)));
}
