/** What each constraint on integers means, in exact arithmetic. */
import { type Draw, Operand, SEGMENTS, SUP, segmentsOf, specOf, type Term, Tuple } from "./cases.ts";

/** Draws the arguments of a call, and says whether the constraint holds of them. */
export type Meaning = (draw: Draw) => [args: Term[], holds: boolean];

export const x = (value: bigint) => new Operand(value);
export const sum = (values: bigint[]) => values.reduce((total, value) => total + value, 0n);
const product = (values: bigint[]) => values.reduce((total, value) => total * value, 1n);
const abs = (value: bigint) => (value < 0n ? -value : value);
const count = (values: bigint[], wanted: bigint) => BigInt(values.filter((value) => value === wanted).length);
export const everyPair = <Item>(items: Item[], test: (one: Item, later: Item) => boolean) =>
  items.every((one, at) => items.slice(at + 1).every((later) => test(one, later)));
const areDistinct = (values: bigint[]) => new Set(values).size === values.length;

const RELATIONS: Record<string, (left: bigint, right: bigint) => boolean> = {
  "=:": (left, right) => left === right,
  "\\=:": (left, right) => left !== right,
  "<:": (left, right) => left < right,
  "=<:": (left, right) => left <= right,
  ">:": (left, right) => left > right,
  ">=:": (left, right) => left >= right,
};

export const reified =
  (meaning: Meaning): Meaning =>
  (draw) => {
    const [args, holds] = meaning(draw);
    const truth = draw.bit();
    return [[...args, x(truth)], truth === BigInt(holds)];
  };

function compared(draw: Draw, args: Term[], total: bigint): ReturnType<Meaning> {
  const relation = draw.oneOf(Object.keys(RELATIONS));
  const right = draw.near(total);
  return [[...args, relation, x(right)], RELATIONS[relation](total, right)];
}

/** A last term often brings the sum close to zero, where a rounded part would show. */
const weighted =
  (isLinear: boolean, outer = (total: bigint) => total): Meaning =>
  (draw) => {
    const monomials = draw.several(() => draw.several(draw.value, isLinear ? 1 : draw.below(5)));
    const size = draw.integer();
    const weights = monomials.map(() => draw.oneOf([size, -size, draw.integer()]));
    const terms: Term[][] = monomials.map((values) => values.map(x));
    let total = sum(monomials.map((values, at) => weights[at] * product(values)));
    if (draw.below(4) > 0) {
      const rest = draw.value() - total;
      const isWeight = draw.below(2) === 0;
      weights.push(isWeight ? rest : 1n);
      terms.push([isWeight ? x(1n) : rest]);
      total += rest;
    }
    return compared(draw, [weights, isLinear ? terms.flat() : terms], outer(total));
  };

const plainSum: Meaning = (draw) => {
  const values = draw.several(draw.value, draw.oneOf([0, 1, 2, 3, 4, 20]));
  const offset = draw.oneOf([0n, draw.value() - sum(values), draw.integer()]);
  return compared(draw, [[...values.map(x), offset]], sum(values) + offset);
};

const distance: Meaning = (draw) => {
  const [a, b] = draw.several(draw.value, 2);
  return compared(draw, [x(a), x(b)], abs(a - b));
};

const comparison =
  (relation: string): Meaning =>
  (draw) => {
    const a = draw.value();
    const b = draw.near(a);
    return [[x(a), x(b)], RELATIONS[relation](a, b)];
  };

/** `evaluate` gives -1 where there is no result. */
const operation =
  (evaluate: (a: bigint, b: bigint) => bigint, second: (value: bigint) => Term = x): Meaning =>
  (draw) => {
    const [a, b] = draw.several(draw.value, 2);
    const result = draw.near(draw.oneOf([evaluate(a, b), BigInt.asUintN(32, evaluate(a, b))]));
    return [[x(a), second(b), x(result)], evaluate(a, b) === result];
  };

const connective =
  (evaluate: (a: boolean, b: boolean) => boolean): Meaning =>
  (draw) => {
    const [a, b, c] = draw.several(draw.bit, 3);
    return [[a, b, c].map(x), a <= 1n && b <= 1n && c === BigInt(evaluate(a === 1n, b === 1n))];
  };

export const hasElement = (set: number, value: bigint) =>
  segmentsOf(set).some(({ low, high }) => low <= value && value <= high);

const within =
  (call: (spec: Term, operands: Term[]) => Term[], length?: number): Meaning =>
  (draw) => {
    const set = draw.below(1 << SEGMENTS.length);
    const values = draw.several(draw.value, length);
    return [call(specOf(set), values.map(x)), values.every((value) => hasElement(set, value))];
  };
const inDomain = within((spec, [operand]) => [spec, operand], 1);
const allInDomain = within((spec, operands) => [spec, operands]);

const distinct: Meaning = (draw) => {
  const values = draw.several(draw.value);
  return [[values.map(x)], areDistinct(values)];
};

const counting =
  (relation: string): Meaning =>
  (draw) => {
    const values = draw.several(draw.value);
    const wanted = draw.oneOf([values[0], values[0] + 2n ** 32n, draw.integer()]);
    const limit = draw.oneOf([draw.near(count(values, wanted)), draw.value()]);
    return [[x(limit), values.map(x), wanted], RELATIONS[relation](count(values, wanted), limit)];
  };

/** Mostly a permutation of 1..length. */
function positions(draw: Draw, length: number): bigint[] {
  const values = draw.shuffled(Array.from({ length }, (_, at) => BigInt(at + 1)));
  return draw.below(3) > 0 ? values : values.with(0, draw.value());
}

const twoTasks =
  (holds: (first: boolean, second: boolean, bit: bigint) => boolean, hasBit = true): Meaning =>
  (draw) => {
    const [a, b] = draw.several(draw.value, 2);
    const [aLength, bLength] = [b - a, a - b].map((gap) => draw.oneOf([gap, gap + 1n, draw.integer()]));
    const bit = draw.bit();
    const args = [x(a), aLength, x(b), bLength, ...(hasBit ? [x(bit)] : [])];
    return [args, holds(a + aLength <= b, b + bLength <= a, bit)];
  };
const apart = twoTasks((first, second) => first || second, false);

interface Task {
  start: bigint;
  end: bigint;
  use: bigint;
}

const resource =
  (holds: (tasks: Task[], capacity: bigint) => boolean, isShared: boolean): Meaning =>
  (draw) => {
    const tasks = draw.several(() => {
      const start = draw.value();
      return {
        start,
        end: start + draw.oneOf([1n, draw.value(), abs(draw.value() - start)]),
        use: draw.value(),
      };
    });
    const capacity = draw.oneOf([draw.value(), draw.near(sum(tasks.map(({ use }) => use)))]);
    const column = (field: (task: Task) => Term) => new Tuple(tasks.map(field));
    const args = [
      [tasks.map((_, at) => BigInt(at + 1))],
      column(({ start }) => x(start)),
      column(({ start, end }) => end - start),
    ];
    return [isShared ? [...args, column(({ use }) => use), [capacity]] : args, holds(tasks, capacity)];
  };
const useAt = (tasks: Task[], time: bigint) =>
  sum(tasks.map(({ start, end, use }) => (start <= time && time < end ? use : 0n)));
const serialized = resource(
  (tasks) => everyPair(tasks, (one, other) => one.end <= other.start || other.end <= one.start),
  false,
);
const cumulative = resource((tasks, limit) => tasks.every(({ start }) => useAt(tasks, start) <= limit), true);

/** For several names that mean the same. */
export const alike = (module: string, names: string, meaning: Meaning) =>
  Object.fromEntries(names.split(" ").map((name) => [`${module}.${name}`, meaning]));

const constant = (value: bigint) => value;
const SUMS = {
  sum: plainSum,
  sumC: weighted(true),
  sumCN: weighted(false),
  sumAC: weighted(true, abs),
  sumACN: weighted(false, abs),
  distance,
  int: inDomain,
  dom: allInDomain,
};

export const integerConstraints: Record<string, Meaning> = {
  ...Object.fromEntries(
    Object.entries(SUMS).flatMap(([name, meaning]) => [
      [`FD.${name}`, meaning],
      [`FD.reified.${name}`, reified(meaning)],
    ]),
  ),
  "FD.sumD": plainSum,
  "FD.sumCD": weighted(true),
  "FD.decl": (draw) => {
    const value = draw.oneOf([draw.value(), draw.integer()]);
    return value >= 0n && value <= SUP ? [[x(value)], true] : [[value], false];
  },
  "FD.bool": (draw) => {
    const value = draw.value();
    return [[x(value)], value <= 1n];
  },
  "FD.list": within((spec, operands) => [2n, spec, operands], 2),
  "FD.tuple": within((spec, operands) => ["#", 2n, spec, new Tuple(operands)], 2),
  "FD.record": within((spec, operands) => ["#", [1n, 2n], spec, new Tuple(operands)], 2),
  "FD.less": comparison("<:"),
  "FD.lesseq": comparison("=<:"),
  "FD.greater": comparison(">:"),
  "FD.greatereq": comparison(">=:"),
  ...alike(
    "FD",
    "plus plusD",
    operation((a, b) => a + b),
  ),
  ...alike(
    "FD",
    "minus minusD",
    operation((a, b) => a - b),
  ),
  ...alike(
    "FD",
    "times timesD",
    operation((a, b) => a * b),
  ),
  ...alike(
    "FD",
    "divI divD",
    operation((a, b) => (b === 0n ? -1n : a / b), constant),
  ),
  ...alike(
    "FD",
    "modI modD",
    operation((a, b) => (b === 0n ? -1n : a % b), constant),
  ),
  "FD.power": operation((a, b) => a ** (b < 64n ? b : 64n), constant),
  "FD.min": operation((a, b) => (a + b - abs(a - b)) / 2n),
  "FD.max": operation((a, b) => (a + b + abs(a - b)) / 2n),
  "FD.conj": connective((a, b) => a && b),
  "FD.disj": connective((a, b) => a || b),
  "FD.exor": connective((a, b) => a !== b),
  "FD.impl": connective((a, b) => !a || b),
  "FD.equi": connective((a, b) => a === b),
  "FD.nega": (draw) => {
    const [a, b] = draw.several(draw.bit, 2);
    return [[x(a), x(b)], a + b === 1n];
  },
  "FD.reified.card": (draw) => {
    const bits = draw.several(draw.bit);
    const [low, high] = draw.several(() => draw.oneOf([draw.near(sum(bits)), draw.value()]), 2);
    const truth = draw.bit();
    const holds = bits.every((bit) => bit <= 1n) && truth === BigInt(low <= sum(bits) && sum(bits) <= high);
    return [[x(low), bits.map(x), x(high), x(truth)], holds];
  },
  ...alike("FD", "distinct distinctB distinctD", distinct),
  "FD.distinctOffset": (draw) => {
    const values = draw.several(draw.value);
    const base = draw.integer();
    const offsets = values.map((value) => {
      const offset = draw.oneOf([base, base - value, base - value + 2n ** 32n, draw.integer()]);
      return abs(offset) < 2n ** 53n ? offset : base;
    });
    return [[values.map(x), offsets], areDistinct(values.map((value, at) => value + offsets[at]))];
  },
  "FD.atMost": counting("=<:"),
  "FD.atLeast": counting(">=:"),
  "FD.exactly": counting("=:"),
  "FD.cardinality": (draw) => {
    const values = draw.several(draw.value);
    const listed = [...new Set(draw.several(draw.value))];
    const counts = listed.map((value) => draw.near(count(values, value)));
    return [
      [values.map(x), listed, counts.map(x)],
      listed.every((value, at) => count(values, value) === counts[at]),
    ];
  },
  "FD.element": (draw) => {
    const items = draw.several(() => draw.oneOf([draw.value(), draw.value(), draw.integer()]));
    const index = draw.oneOf([draw.near(BigInt(items.length)), 1n, draw.value()]);
    const result = draw.near(BigInt.asUintN(32, items[Number(index) - 1] ?? 0n));
    const operands = items.map((item) => (item >= 0n && item <= SUP ? x(item) : item));
    return [[x(index), operands, x(result)], items[Number(index) - 1] === result];
  },
  "FD.table": (draw) => {
    const values = draw.several(draw.value);
    const cell = (value: bigint) =>
      draw.oneOf([value, value, value, value + 2n ** 32n, draw.value(), draw.integer()]);
    const rows = draw.several(() => values.map(cell));
    return [[values.map(x), rows], rows.some((row) => String(row) === String(values))];
  },
  "FD.circuit": (draw) => {
    const next = positions(draw, 1 + draw.below(5));
    const tour = [next[0]];
    while (tour.length < next.length) tour.push(next[Number(tour.at(-1)) - 1]);
    return [[next.map(x)], areDistinct(tour) && tour.at(-1) === 1n];
  },
  "FD.inverse": (draw) => {
    const length = 1 + draw.below(4);
    const [there, back] = draw.several(() => positions(draw, length), 2);
    return [[there.map(x), back.map(x)], there.every((to, at) => back[Number(to) - 1] === BigInt(at + 1))];
  },
  "FD.lex": (draw) => {
    const left = draw.several(draw.value);
    const right = left.map(draw.near);
    const relation = draw.oneOf(["<:", "=<:", ">:", ">=:"]);
    const rank = (digits: bigint[]) => digits.reduce((number, digit) => number * (SUP + 1n) + digit);
    return [[left.map(x), relation, right.map(x)], RELATIONS[relation](rank(left), rank(right))];
  },
  "FD.disjoint": apart,
  "FD.disjointC": twoTasks((first, second, bit) => (bit === 0n && first) || (bit === 1n && second)),
  "FD.tasksOverlap": twoTasks((first, second, bit) => bit === BigInt(!first && !second)),
  "FD.distinct2": (draw) => {
    const side = () => ({ at: draw.value(), size: draw.oneOf([draw.value(), draw.value(), draw.integer()]) });
    const rectangles = draw.several(() => draw.several(side, 2));
    const args = [0, 1].flatMap((axis) => [
      rectangles.map((sides) => x(sides[axis].at)),
      rectangles.map((sides) => sides[axis].size),
    ]);
    const holds = everyPair(rectangles, (one, other) =>
      one.some(
        ({ at, size }, axis) => at + size <= other[axis].at || other[axis].at + other[axis].size <= at,
      ),
    );
    return [args, holds];
  },
  "Schedule.disjoint": apart,
  ...alike("Schedule", "serialized serializedDisj taskIntervals", serialized),
  ...alike(
    "Schedule",
    "firstsDist lastsDist firstsLastsDist taskIntervalsDistP taskIntervalsDistO",
    serialized,
  ),
  ...alike("Schedule", "cumulative cumulativeEF cumulativeTI", cumulative),
  "Schedule.cumulativeUp": resource((given, least) => {
    const tasks = given.filter(({ start, end }) => start < end);
    const times = tasks.flatMap(({ start, end }) => [start, end]);
    return times.every((time) => tasks.every(({ end }) => end <= time) || useAt(tasks, time) >= least);
  }, true),
};

const EXPRESSIONS: Record<string, (values: bigint[]) => bigint> = {
  A: ([a]) => a,
  "A - B": ([a, b]) => a - b,
  "A + B - C": ([a, b, c]) => a + b - c,
  "A*B*C*D": product,
  "(A - B)*(C + D)*A": ([a, b, c, d]) => (a - b) * (c + d) * a,
  "9007199254740991*(A + B - C - D)": ([a, b, c, d]) => (2n ** 53n - 1n) * (a + b - c - d),
  "A*100000000*100000000*B - C": ([a, b, c]) => a * 10n ** 16n * b - c,
};

/** The operators, each with the Oz text of a procedure that posts it. */
export const infixForms = Object.entries(EXPRESSIONS).flatMap(([text, evaluate]) =>
  Object.entries(RELATIONS).flatMap(([relation, test]) => {
    const meaning: Meaning = (draw) => {
      const values = draw.several(draw.value, 4);
      const right = evaluate(values) + draw.oneOf([0n, 0n, 1n, -1n, 2n ** 32n]);
      return [
        [...values.map(x), right >= 0n && right <= SUP ? x(right) : right],
        test(evaluate(values), right),
      ];
    };
    return [
      { source: `proc {$ A B C D E} ${text} ${relation} E end`, meaning },
      { source: `fun {$ A B C D E} ${text} ${relation} E end`, meaning: reified(meaning) },
    ];
  }),
);
infixForms.push(
  { source: "proc {$ Spec X} X :: Spec end", meaning: inDomain },
  { source: "fun {$ Spec X} X :: Spec end", meaning: reified(inDomain) },
  { source: "proc {$ Spec Xs} Xs ::: Spec end", meaning: allInDomain },
  { source: "fun {$ Spec Xs} Xs ::: Spec end", meaning: reified(allInDomain) },
);
