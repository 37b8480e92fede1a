/**
 * Régin's filter for candidates with any values. Only matched values need a name, so a hash table gives
 * their owners, and the graph has a node for each candidate and one that stands for all free values.
 */
import type { Variable } from "../../kernel/index.ts";
import { lowestBit } from "../domain/bit-set.ts";
import { ABOVE_ALL, contains, min, nextValue, remove, valueBits } from "../domain/index.ts";
import { scratchGraph } from "../support/graph.ts";
import { SHORT_VECTOR } from "../support/vectors.ts";
import type { Candidates } from "./candidates.ts";
import { TakenValues } from "./taken.ts";

const NOBODY = -1;

export class GraphMatching {
  private readonly keys: Int32Array;
  private readonly owners: Int32Array;
  private readonly shift: number;
  private readonly matched: Int32Array;
  private readonly reachedFrom: Int32Array;
  private readonly queue: Int32Array;

  constructor(private readonly candidates: Candidates) {
    const count = candidates.variables.length;
    this.shift = Math.clz32(4 * count);
    this.keys = new Int32Array(1 << (32 - this.shift));
    this.owners = new Int32Array(this.keys.length);
    this.matched = new Int32Array(count);
    this.reachedFrom = new Int32Array(count);
    this.queue = new Int32Array(count);
  }

  private variableOf(index: number): Variable {
    return this.candidates.variables[this.candidates.positions[index]];
  }

  private slotOf(value: number): number {
    const { keys, owners } = this;
    let slot = Math.imul(value, 0x9e3779b1) >>> this.shift;
    while (owners[slot] !== NOBODY && keys[slot] !== value) slot = (slot + 1) & (keys.length - 1);
    return slot;
  }

  private ownerOf(value: number): number {
    return this.owners[this.slotOf(value)];
  }

  private give(value: number, index: number): void {
    const slot = this.slotOf(value);
    this.keys[slot] = value;
    this.owners[slot] = index;
    this.matched[index] = value;
  }

  /** Matches `start` along a shortest alternating path. */
  private augment(start: number): boolean {
    const { reachedFrom, queue, matched } = this;
    queue[0] = start;
    for (let head = 0, tail = 1; head < tail; head++) {
      let taker = queue[head];
      const x = this.variableOf(taker);
      for (let value = min(x); value !== ABOVE_ALL; value = nextValue(x, value + 1)) {
        const owner = this.ownerOf(value);
        if (owner === NOBODY) {
          for (; taker !== NOBODY; taker = reachedFrom[taker]) {
            const released = matched[taker];
            this.give(value, taker);
            value = released;
          }
          for (let index = 1; index < tail; index++) reachedFrom[queue[index]] = NOBODY;
          return true;
        }
        if (reachedFrom[owner] === NOBODY) {
          reachedFrom[owner] = taker;
          queue[tail++] = owner;
        }
      }
    }
    return false;
  }

  private match(): boolean {
    const { positions, guesses, count } = this.candidates;
    const { matched } = this;
    this.owners.fill(NOBODY);
    this.reachedFrom.fill(NOBODY, 0, count);
    for (let index = 0; index < count; index++) {
      const guess = guesses[positions[index]];
      if (contains(this.variableOf(index), guess) && this.ownerOf(guess) === NOBODY) this.give(guess, index);
      else matched[index] = NOBODY;
    }
    for (let index = 0; index < count; index++) {
      if (matched[index] === NOBODY && !this.augment(index)) return false;
    }
    for (let index = 0; index < count; index++) guesses[positions[index]] = matched[index];
    return true;
  }

  /** An edge leads from a candidate to the owner of each of its values. */
  private buildGraph(): void {
    const free = this.candidates.count;
    scratchGraph.clear(free + 1);
    for (let index = 0; index < free; index++) {
      const x = this.variableOf(index);
      for (let base = min(x); base !== ABOVE_ALL; base = nextValue(x, base + 32)) {
        for (let bits = valueBits(x, base); bits !== 0; bits &= (bits - 1) | 0) {
          const owner = this.ownerOf(base + lowestBit(bits));
          scratchGraph.addEdge(owner === NOBODY ? free : owner);
        }
      }
      scratchGraph.endNode();
    }
    for (let index = 0; index < free; index++) scratchGraph.addEdge(index);
    scratchGraph.endNode();
  }

  filter(): boolean {
    if (!this.match()) return false;
    this.buildGraph();
    if (scratchGraph.findComponents() === 1) return true;
    const { component, firstEdge, targets } = scratchGraph;
    const { count, open } = this.candidates;
    const { matched } = this;
    for (let index = 0; index < count; index++) {
      const x = this.variableOf(index);
      for (let edge = firstEdge[index]; edge < firstEdge[index + 1]; edge++) {
        if (component[targets[edge]] !== component[index]) remove(x, matched[targets[edge]]);
      }
      if (component[index] === component[count] || open > SHORT_VECTOR) continue;
      for (let other = count; other < open; other++) {
        if (!remove(this.variableOf(other), matched[index])) return false;
      }
    }
    return open <= SHORT_VECTOR || this.reserveHallValues();
  }

  /** Takes the values of the Hall sets from those that are no candidates, all at once. */
  private reserveHallValues(): boolean {
    const { component } = scratchGraph;
    const { count, open } = this.candidates;
    const values = [...this.matched.subarray(0, count)].filter(
      (_, index) => component[index] !== component[count],
    );
    const taken = new TakenValues(values);
    for (let other = count; other < open; other++)
      if (!taken.removeFrom(this.variableOf(other), 0)) return false;
    return true;
  }
}
