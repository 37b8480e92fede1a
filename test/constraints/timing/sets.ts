/** What each constraint on sets means. A set is a mask of the segments of cases.ts. */
import { type Draw, EVERYTHING, Operand, SetValue, segmentsOf, specOf, type Term, Tuple } from "./cases.ts";
import { alike, everyPair, hasElement, type Meaning, reified, sum, x } from "./integers.ts";

const m = (set: number) => new Operand(new SetValue(set));
const sizeOf = (set: number) => sum(segmentsOf(set).map(({ low, high }) => high - low + 1n));
const unionOf = (sets: number[]) => sets.reduce((all, set) => all | set, 0);
const intersectionOf = (sets: number[]) => sets.reduce((all, set) => all & set, EVERYTHING);
const areDisjoint = (sets: number[]) => everyPair(sets, (one, other) => (one & other) === 0);
const areDifferent = (sets: number[]) => everyPair(sets, (one, other) => one !== other);
const isPart = (part: number, whole: number) => (part & ~whole) === 0;
const nearSet = (draw: Draw, set: number) => draw.oneOf([set, set, set ^ (1 << draw.below(10))]);

/** The elements in order, with only five from each end of a long segment. */
const elementsOf = (set: number) =>
  segmentsOf(set).flatMap(({ low, high }) =>
    low === high
      ? [low]
      : [0n, 1n, 2n, 3n, 4n]
          .map((step) => low + step)
          .concat([4n, 3n, 2n, 1n, 0n].map((step) => high - step)),
  );

/** Without a count, the sets are passed as one vector. */
const passed = (sets: number[], count?: number): Term[] => (count ? sets.map(m) : [sets.map(m)]);

const relation =
  (holds: (sets: number[]) => boolean, count?: number): Meaning =>
  (draw) => {
    const sets = draw.several(draw.set, count);
    return [passed(sets, count), holds(sets)];
  };

const operation =
  (evaluate: (sets: number[]) => number, count?: number, requires = (_: number[]) => true): Meaning =>
  (draw) => {
    const sets = draw.several(draw.set, count);
    const result = nearSet(draw, evaluate(sets));
    return [[...passed(sets, count), m(result)], result === evaluate(sets) && requires(sets)];
  };

const membership =
  (element: (value: bigint) => Term, isInside = true): Meaning =>
  (draw) => {
    const [value, set] = [draw.value(), draw.set()];
    return [[element(value), m(set)], hasElement(set, value) === isInside];
  };

const measure =
  (evaluate: (set: number) => bigint | undefined): Meaning =>
  (draw) => {
    const set = draw.set();
    const value = draw.near(evaluate(set) ?? 0n);
    return [[m(set), x(value)], value === evaluate(set)];
  };

const ranks =
  (part: (elements: bigint[], count: number) => bigint[]): Meaning =>
  (draw) => {
    const set = draw.set();
    const values = part(elementsOf(set), 1 + draw.below(4))
      .slice(0, 4)
      .map(draw.near);
    if (values.length === 0) values.push(draw.value());
    return [[m(set), values.map(x)], String(values) === String(part(elementsOf(set), values.length))];
  };

/** The makers of variables, as constraints on what they make. */
function makers(prefix: string, first: Term[], wrap: (sets: Term[]) => Term, count: number) {
  const maker =
    (hasLower: boolean, hasUpper: boolean): Meaning =>
    (draw) => {
      const sets = draw.several(draw.set, count);
      const lower = hasLower ? nearSet(draw, intersectionOf(sets)) : 0;
      const upper = hasUpper ? nearSet(draw, unionOf(sets)) : EVERYTHING;
      const bounds = [...(hasLower ? [specOf(lower)] : []), ...(hasUpper ? [specOf(upper)] : [])];
      return [
        [...first, ...bounds, wrap(sets.map(m))],
        sets.every((set) => isPart(lower, set) && isPart(set, upper)),
      ];
    };
  return {
    [`${prefix}.decl`]: maker(false, false),
    [`${prefix}.lowerBound`]: maker(true, false),
    [`${prefix}.upperBound`]: maker(false, true),
    [`${prefix}.bounds`]: maker(true, true),
  };
}

const selection: Meaning = (draw) => {
  const [full, weight, bit] = [draw.set(), draw.value(), draw.bit()];
  const set = nearSet(draw, bit === 1n ? full : 0);
  const value = draw.near(bit * weight);
  const holds = bit <= 1n && set === (bit === 1n ? full : 0) && value === bit * weight;
  return [[m(set), new SetValue(full), x(value), weight, x(bit)], holds];
};

export const setConstraints: Record<string, Meaning> = {
  ...makers("FS.var", [], ([set]) => set, 1),
  ...makers("FS.var.list", [2n], (sets) => sets, 2),
  ...makers("FS.var.tuple", ["#", 2n], (sets) => new Tuple(sets), 2),
  ...makers("FS.var.record", ["#", [1n, 2n]], (sets) => new Tuple(sets), 2),
  "FS.include": membership(x),
  "FS.exclude": membership(x, false),
  "FS.card": measure(sizeOf),
  "FS.cardRange": (draw) => {
    const set = draw.set();
    const [low, high] = draw.several(() => draw.oneOf([draw.near(sizeOf(set)), draw.integer()]), 2);
    return [[low, high, m(set)], low <= sizeOf(set) && sizeOf(set) <= high];
  },
  ...alike(
    "FS",
    "subset subseteq",
    relation(([part, whole]) => isPart(part, whole), 2),
  ),
  "FS.disjoint": relation(areDisjoint, 2),
  "FS.disjointN": relation(areDisjoint),
  "FS.distinct": relation(areDifferent, 2),
  "FS.distinctN": relation(areDifferent),
  "FS.union": operation(unionOf, 2),
  "FS.unionN": operation(unionOf),
  "FS.intersect": operation(intersectionOf, 2),
  "FS.intersectN": operation(intersectionOf),
  "FS.partition": operation(unionOf, undefined, areDisjoint),
  "FS.diff": operation(([whole, part]) => whole & ~part, 2),
  "FS.complIn": operation(([part, whole]) => whole & ~part, 2),
  "FS.compl": operation(([set]) => EVERYTHING & ~set, 1),
  "FS.int.min": measure((set) => elementsOf(set)[0]),
  "FS.int.max": measure((set) => elementsOf(set).at(-1)),
  "FS.int.minN": ranks((elements, count) => elements.slice(0, count)),
  "FS.int.maxN": ranks((elements, count) => elements.slice(-count)),
  "FS.int.match": ranks((elements) => elements),
  "FS.int.convex": relation(([set]) => !/10+1/.test(set.toString(2)), 1),
  "FS.int.seq": relation((sets) => everyPair(sets, (one, later) => later === 0 || one < (later & -later))),
  "FS.reified.isIn": reified(membership((value) => value)),
  "FS.reified.include": reified(membership(x)),
  "FS.reified.equal": reified(operation(([set]) => set, 1)),
  "FS.reified.areIn": (draw) => {
    const set = draw.set();
    const values = draw.several(draw.value);
    const bits = values.map((value) => draw.near(BigInt(hasElement(set, value))));
    return [
      [values, m(set), bits.map(x)],
      values.every((value, at) => bits[at] === BigInt(hasElement(set, value))),
    ];
  },
  "FS.reified.bounds": selection,
  "FS.reified.boundsN": (draw) => {
    const calls = draw.several(() => selection(draw), 2);
    return [calls[0][0].map((_, at) => calls.map(([args]) => args[at])), calls.every(([, holds]) => holds)];
  },
  "FS.reified.partition": (draw) => {
    const parts = draw.several(() => ({
      set: draw.set(),
      weight: draw.value() || 1n,
      isTaken: draw.below(2) === 0,
    }));
    const taken = parts.filter(({ isTaken }) => isTaken).map(({ set }) => set);
    const whole = nearSet(draw, unionOf(taken));
    const args = [
      parts.map(({ set }) => new SetValue(set)),
      parts.map(({ weight }) => weight),
      new SetValue(whole),
      parts.map(({ weight, isTaken }) => x(isTaken ? weight : 0n)),
    ];
    return [args, whole === unionOf(taken) && areDisjoint(taken)];
  },
};
