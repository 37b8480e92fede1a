/**
 * Frees what words stand for and the collector does not move: atoms, names, layouts with their shapes and code, and
 * constants. It runs just after a full collection, when one pass over the heap meets all that lives, so the collector
 * itself pays nothing for it.
 */
import {
  detailOf,
  type Header,
  headerType,
  isLayoutReached,
  LAST_UNTAGGED_TYPE,
  reachLayout,
  sizeAt,
  sweepLayouts,
  type Tracer,
  type Transient,
} from "../layouts.ts";
import { isNameReached, reachLiteral, sweepLiterals } from "../literals.ts";
import { HEAP_START, heap } from "../memory.ts";
import { sweepStaticInts } from "../numbers.ts";
import { TOP } from "../registers.ts";
import { sweepArities } from "../shapes.ts";
import { firstPermanent, isUnreachedConstant, reachConstant, sweepConstants } from "../statics.ts";
import { tableGrowth } from "../tables.ts";
import {
  addressOf,
  BOX_TAG,
  HEADER_TAG,
  isCons,
  isLiteral,
  isName,
  isSmall,
  pointer,
  type Word,
} from "../words.ts";
import { rootSets } from "./roots.ts";
import { WRAPPER } from "./weak.ts";

/** What a sweep has found. A cache must forget whatever has not survived. */
export interface Survivors {
  readonly sweep: number;
  hasName(name: Word): boolean;
  hasLayout(header: Header): boolean;
}

const caches: ((survivors: Survivors) => void)[] = [];

/** `forget` is called before anything is freed. It must make no atom, name or shape. */
export function whenSwept(forget: (survivors: Survivors) => void): void {
  caches.push(forget);
}

let sweeps = 0;

class Sweep implements Tracer, Survivors {
  readonly sweep = ++sweeps;
  readonly hasName = isNameReached;
  readonly hasLayout = isLayoutReached;
  /** The names in weak references. */
  readonly weakNames: Word[] = [];
  private readonly layouts: Header[] = [];
  private readonly constants: Word[] = [];

  word(word: Word): void {
    if (isLiteral(word)) reachLiteral(word);
    else if (!isSmall(word) && addressOf(word) < HEAP_START && isUnreachedConstant(word)) {
      reachConstant(word, isCons(word) ? 2 : sizeAt(addressOf(word)));
      this.constants.push(word);
    }
  }

  layout(header: Header): void {
    if (reachLayout(header)) this.layouts.push(header);
  }

  /** Of whole objects, one after the other. */
  stretch(start: number, end: number): void {
    for (let address = start; address < end; address++) {
      const word = heap[address] as Word;
      if ((word & 15) !== HEADER_TAG) {
        this.word(word);
        continue;
      }
      const header = word as number as Header;
      this.layout(header);
      if (headerType(header) <= LAST_UNTAGGED_TYPE) address += sizeAt(address) - 1;
      else if (header === WRAPPER && isName(heap[address + 1] as Word))
        this.weakNames.push(heap[++address] as Word);
    }
  }

  finishTracing(): void {
    while (this.layouts.length + this.constants.length > 0) {
      const header = this.layouts.pop();
      if (header !== undefined) detailOf<Transient>(header).trace(this);
      const constant = this.constants.pop();
      if (constant === undefined) continue;
      const address = addressOf(constant);
      this.stretch(address, address + (isCons(constant) ? 2 : sizeAt(address)));
    }
  }
}

/** Gives the names that only weak references hold. */
export function sweepTables(): Set<Word> {
  const sweep = new Sweep();
  const visit = (word: Word): Word => {
    sweep.word(word);
    return word;
  };
  for (const roots of rootSets) roots(visit);
  sweep.stretch(firstPermanent(), HEAP_START);
  sweep.stretch(HEAP_START, heap[TOP]);
  sweep.finishTracing();
  const lostNames = new Set(sweep.weakNames.filter((name) => !isNameReached(name)));
  for (const name of lostNames) reachLiteral(name);
  for (const forget of caches) forget(sweep);
  sweepLayouts();
  sweepArities(sweep.sweep);
  sweepStaticInts();
  sweepConstants();
  sweepLiterals();
  tableGrowth.words = 0;
  tableGrowth.isUrgent = false;
  return lostNames;
}

/** Just after a full collection: the live boxes that have this header, oldest first. */
export function boxesWith(header: Header): Word[] {
  const boxes: Word[] = [];
  for (let address = HEAP_START, end = heap[TOP]; address < end; address++) {
    const word = heap[address] as Header;
    if (word === header) boxes.push(pointer(address, BOX_TAG));
    else if ((word & 15) === HEADER_TAG && headerType(word) <= LAST_UNTAGGED_TYPE)
      address += sizeAt(address) - 1;
  }
  return boxes;
}
