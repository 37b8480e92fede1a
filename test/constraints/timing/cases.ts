/** Arguments of constraints with values near the limits, and the orders in which a program can make them known. */
export const SUP = 134217726n;

/** A set is a union of these, so that one near 0, one near a word's end and one near SUP are all a few bits. */
export const SEGMENTS = [0n, 1n, 2n, 3n, 30n, 31n, 32n, 33n, SUP - 1n, SUP].map((low, at, lows) => ({
  low,
  high: (lows[at + 1] ?? SUP + 1n) - 1n,
}));
export const EVERYTHING = (1 << SEGMENTS.length) - 1;
export const segmentsOf = (set: number) => SEGMENTS.filter((_, at) => (set >> at) & 1);

export class Tuple {
  constructor(readonly fields: Term[]) {}
}
export class SetValue {
  constructor(readonly set: number) {}
}
/** A finite-domain integer or a set, which the constraint may get as a variable. */
export class Operand {
  constructor(readonly value: bigint | SetValue) {}
}
export type Term = bigint | string | Tuple | SetValue | Operand | Term[];

export const specOf = (set: number) => segmentsOf(set).map(({ low, high }) => new Tuple([low, high]));

const POOLS = [
  [0n, 1n, 2n, 3n],
  [0n, 1n, 2n, SUP - 1n, SUP],
  [SUP - 3n, SUP - 2n, SUP - 1n, SUP],
  [0n, 1n, 2n, 30n, 31n, 32n, SUP / 2n, SUP],
  [0n, 1n, 11585n, 11586n, 46341n, 65536n, 2n ** 26n, 100_000_000n, SUP],
];
const MAGNITUDES = [
  SUP,
  SUP + 1n,
  2n ** 30n - 1n,
  2n ** 31n,
  2n ** 32n,
  2n ** 32n + 1n,
  2n ** 40n,
  2n ** 51n,
];
const HUGE = [2n ** 52n, 2n ** 52n + 1n, 2n ** 53n - 1n];

/** Draws what one call needs. Its values come from one pool, so that they often coincide. */
export class Draw {
  private pool = POOLS[0];
  private elements = EVERYTHING;

  constructor(private state: number) {}

  below(limit: number): number {
    this.state = (this.state * 48271) % 2147483647;
    return (this.state >> 4) % limit;
  }
  oneOf<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
  several<Item>(make: () => Item, count = 1 + this.below(4)): Item[] {
    return Array.from({ length: count }, make);
  }
  shuffled<Item>(items: Item[]): Item[] {
    const keyed = items.map((item) => ({ item, key: this.below(1 << 20) }));
    return keyed.sort((one, other) => one.key - other.key).map(({ item }) => item);
  }
  changePool(): void {
    this.pool = this.oneOf(POOLS);
    this.elements = this.oneOf([0b111, 0b1110001, 0b1100000011, EVERYTHING]);
  }

  value = (): bigint => this.oneOf(this.pool);
  bit = (): bigint => (this.below(12) === 0 ? this.value() : BigInt(this.below(2)));
  set = (): number =>
    this.below(EVERYTHING + 1) & this.oneOf([EVERYTHING, this.below(1 << 10)]) & this.elements;

  /** Of either sign, and up to `2^53 - 1` unless it is to be moderate. */
  integer = (isModerate = false): bigint => {
    const sizes = this.oneOf([[1n], [1n, 2n, 3n], this.pool, MAGNITUDES, isModerate ? MAGNITUDES : HUGE]);
    return this.oneOf(sizes) * this.oneOf([1n, -1n]);
  };

  /** Usually the value itself, if a domain can hold it. */
  near = (wanted: bigint): bigint => {
    const value = wanted + this.oneOf([0n, 0n, 0n, 1n, -1n]);
    return value < 0n || value > SUP ? this.value() : value;
  };
}

export type Timing = "early" | "late" | "mixed";

function operandsOf(term: Term): Operand[] {
  if (term instanceof Operand) return [term];
  return (term instanceof Tuple ? term.fields : Array.isArray(term) ? term : []).flatMap(operandsOf);
}

/** In prefix notation, for `run.oz`. An operand is the number of its variable. */
function encode(term: Term, numbers: Map<Operand, number>): string {
  const all = (items: Term[]) => [items.length, ...items.map((item) => encode(item, numbers))].join(" ");
  if (typeof term === "bigint") return `i ${String(term).replace("-", "~")}`;
  if (typeof term === "string") return `a ${term}`;
  if (term instanceof Operand) return `v ${numbers.get(term)}`;
  if (term instanceof SetValue) return `s ${all(specOf(term.set))}`;
  return term instanceof Tuple ? `t ${all(term.fields)}` : `l ${all(term)}`;
}

function declaration(operand: Operand, reach: bigint, draw: Draw): Term {
  const { value } = operand;
  const isWide = draw.below(3) === 0;
  if (value instanceof SetValue) {
    const [lower, upper] = isWide ? [0, EVERYTHING] : [value.set & draw.set(), value.set | draw.set()];
    return ["FS.var.bounds", specOf(lower), specOf(upper), operand];
  }
  const around = new Tuple([value < reach ? 0n : value - reach, value + reach > SUP ? SUP : value + reach]);
  return ["FD.int", isWide ? around : [value, ...draw.several(draw.value)], operand];
}

/** A line of calls: the constraint, and before and after it those that declare, alias and determine its operands. */
export function scenario(name: string, args: Term[], timing: Timing, draw: Draw): string {
  const operands = operandsOf(args);
  const numbers = new Map(operands.map((operand, at) => [operand, at + 1]));
  const before: Term[] = [];
  const aliases: Term[] = [];
  const after: Term[] = [];
  // Terms that nearly cancel narrow each other a value at a time, which takes minutes over a whole domain.
  const reach = /sumA?C|^infix/.test(name) ? 600n : SUP;
  for (const [at, operand] of operands.entries()) {
    const isEarly = timing === "early" || (timing === "mixed" && draw.below(3) === 0);
    before.push(declaration(operand, reach, draw));
    (isEarly ? before : after).push(["=", operand, operand.value]);
    const twin = operands
      .slice(0, at)
      .findLast(({ value }) => encode(value, numbers) === encode(operand.value, numbers));
    if (twin && timing === "mixed") draw.oneOf([before, aliases, []]).push(["=", operand, twin]);
  }
  const calls = [...before, [name, ...args], ...aliases, ...draw.shuffled(after)];
  return `${operands.length} ${encode(calls, numbers)}`;
}
