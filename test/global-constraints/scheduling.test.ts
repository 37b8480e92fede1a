import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { max, min, newInteger, SUP } from "../../vm/constraints/integer/domain/index.ts";
import { postCovering } from "../../vm/constraints/integer/scheduling/covering.ts";
import { postCumulative } from "../../vm/constraints/integer/scheduling/cumulative.ts";
import { postDisjoint, postPairwiseDisjoint } from "../../vm/constraints/integer/scheduling/disjoint.ts";
import { postOrdered } from "../../vm/constraints/integer/scheduling/ordered.ts";
import { postOverlap } from "../../vm/constraints/integer/scheduling/overlap.ts";
import { postDisjointRectangles } from "../../vm/constraints/integer/scheduling/rectangles.ts";
import { postUnary } from "../../vm/constraints/integer/scheduling/unary.ts";
import { propagate, resetStore } from "../../vm/constraints/kernel/index.ts";
import { checkConstraint, upTo } from "../constraints/harness.ts";

const areApart = (x, xLength, y, yLength) => x + xLength <= y || y + yLength <= x;
const everyPair = (count, holds) => upTo(count - 1).every((j) => upTo(j - 1).every((i) => holds(i, j)));

describe("two tasks", () => {
  const length = fc.oneof(
    { arbitrary: fc.integer({ min: -2, max: 5 }), weight: 9 },
    fc.constantFrom(2 ** 40, -(2 ** 39)),
  );
  const lengths = fc.tuple(length, length);

  test.each(["domain", "bounds"])("are disjoint, %s consistent", (consistency) => {
    checkConstraint(
      lengths.map(([a, b]) => ({
        universes: [upTo(8), upTo(8)],
        post: ([x, y]) => postDisjoint(x, a, y, b, consistency),
        holds: ([x, y]) => areApart(x, a, y, b),
        consistency,
      })),
    );
  });

  test.each(["domain", "bounds"])("are in the order that a variable says, %s consistent", (consistency) => {
    checkConstraint(
      lengths.map(([a, b]) => ({
        universes: [upTo(7), upTo(7), upTo(2)],
        post: ([x, y, swapped]) => postOrdered(x, a, y, b, swapped, consistency),
        holds: ([x, y, swapped]) => (swapped === 0 ? x + a <= y : swapped === 1 && y + b <= x),
        consistency,
      })),
    );
  });

  test("overlap if a variable says so, bounds consistent", () => {
    checkConstraint(
      lengths.map(([a, b]) => ({
        universes: [upTo(7), upTo(7), upTo(2)],
        post: ([x, y, control]) => postOverlap(x, a, y, b, control),
        holds: ([x, y, control]) => control === (areApart(x, a, y, b) ? 0 : 1),
        consistency: "bounds",
      })),
      300,
    );
  });
});

test("rectangles do not overlap", () => {
  const sides = fc.array(fc.nat(2), { minLength: 3, maxLength: 3 });
  checkConstraint(
    fc.tuple(sides, sides, fc.constantFrom(2, 3)).map(([widths, heights, count]) => ({
      universes: upTo(2 * count - 1).map(() => upTo(2)),
      post: (all) => postDisjointRectangles(all.slice(0, count), widths, all.slice(count), heights),
      holds: (all) =>
        everyPair(
          count,
          (i, j) =>
            areApart(all[i], widths[i], all[j], widths[j]) ||
            areApart(all[count + i], heights[i], all[count + j], heights[j]),
        ),
      consistency: count === 2 ? "bounds" : "checking",
    })),
  );
});

const UNARY = {
  pairs: postPairwiseDisjoint,
  edgeFinding: (tasks) => postUnary(tasks, "edgeFinding"),
  taskIntervals: (tasks) => postUnary(tasks, "taskIntervals"),
};

const CUMULATIVE = Object.fromEntries(
  ["timetable", "edgeFinding", "taskIntervals"].map((strength) => [
    strength,
    (resource) => postCumulative(resource, strength),
  ]),
);

/** A task is [earliest start, latest start, duration, use]. */
const drawnTasks = fc.array(
  fc
    .tuple(fc.nat(4), fc.nat(5), fc.constantFrom(0, 1, 1, 2, 2, 3, 4), fc.constantFrom(0, 1, 1, 2, 2, 3))
    .map(([low, more, ...rest]) => [low, low + more, ...rest]),
  { maxLength: 4, size: "max" },
);

const resourceOf = (tasks, starts, capacity) => ({
  starts,
  durations: Int32Array.from(tasks, (task) => task[2]),
  uses: Int32Array.from(tasks, (task) => task[3] ?? 1),
  capacity,
});

function checkResource(post, holds) {
  checkConstraint(
    fc.tuple(drawnTasks, fc.nat(4)).map(([tasks, capacity]) => ({
      tasks,
      capacity,
      universes: tasks.map(([low, high]) => upTo(high, low)),
      post: (starts) => post(resourceOf(tasks, starts, capacity)),
      holds: (starts) => holds(tasks, starts, capacity),
      consistency: "checking",
    })),
    300,
  );
}

/** The use at each time from the first start to the last end. */
function loads(tasks, starts) {
  const lasting = upTo(tasks.length - 1).filter((task) => tasks[task][2] > 0);
  if (lasting.length === 0) return [];
  const endOf = (task) => starts[task] + tasks[task][2];
  return upTo(Math.max(...lasting.map(endOf)) - 1, Math.min(...lasting.map((task) => starts[task]))).map(
    (time) =>
      lasting.reduce(
        (load, task) => load + (starts[task] <= time && time < endOf(task) ? tasks[task][3] : 0),
        0,
      ),
  );
}

test.each(Object.keys(UNARY))("a unary resource by %s has the right schedules", (name) => {
  checkResource(UNARY[name], (tasks, starts) =>
    everyPair(tasks.length, (i, j) => areApart(starts[i], tasks[i][2], starts[j], tasks[j][2])),
  );
});

test.each(Object.keys(CUMULATIVE))("a shared resource by %s has the right schedules", (name) => {
  checkResource(CUMULATIVE[name], (tasks, starts, capacity) =>
    loads(tasks, starts).every((load) => load <= capacity),
  );
});

test("a covered resource has the right schedules", () => {
  checkResource(postCovering, (tasks, starts, capacity) =>
    loads(tasks, starts).every((load) => load >= capacity),
  );
});

/** The tasks after propagation, or undefined if it fails. */
function narrowed(post, tasks, capacity = 1) {
  resetStore();
  const starts = tasks.map(([low, high]) => newInteger(low, high));
  if (!post(resourceOf(tasks, starts, capacity)) || !propagate()) return undefined;
  return starts.map((x, task) => [min(x), max(x), ...tasks[task].slice(2)]);
}

describe("no textbook rule, tried on every set of tasks, narrows further than", () => {
  const subsets = (items) =>
    items.reduce((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]]).slice(1);
  const earliest = (set) => Math.min(...set.map(([low]) => low));
  const deadline = (set) => Math.max(...set.map(([, high, duration]) => high + duration));
  const energy = (set) => set.reduce((total, [, , duration, use]) => total + duration * use, 0);
  const mirror = (tasks) =>
    tasks.map(([low, high, duration, use]) => [-high - duration, -low - duration, duration, use]);

  /** Each rule says whether it holds of a task and a set of other tasks. */
  const edgeFinding = (task, set, capacity) =>
    energy([task, ...set]) <= capacity * (deadline(set) - earliest([task, ...set])) ||
    subsets(set).every((part) => {
      const rest = energy(part) - (capacity - task[3]) * (deadline(part) - earliest(part));
      return rest <= 0 || task[0] >= earliest(part) + Math.ceil(rest / task[3]);
    });
  const precedences = (task, set) =>
    set.some(([, high]) => task[0] + task[2] <= high) || task[0] >= earliest(set) + energy(set);
  const notLast = (task, set) =>
    earliest(set) + energy(set) <= task[1] || set.some(([, high]) => task[1] + task[2] <= high);
  const timetable = ([low, , duration, use], set, capacity) =>
    upTo(low + duration - 1, low).every(
      (time) =>
        set.reduce(
          (load, other) => load + (other[1] <= time && time < other[0] + other[2] ? other[3] : 0),
          use,
        ) <= capacity,
    );
  const energetic = (task, set, capacity) => {
    const all = [task, ...set];
    const inside = (start, [, , duration, use], from, to) =>
      use * Math.max(0, Math.min(to, start + duration) - Math.max(from, start));
    return all.every(([from]) =>
      all.every(([, high, duration]) => {
        const to = high + duration;
        const least = (other) =>
          Math.min(inside(other[0], other, from, to), inside(other[1], other, from, to));
        return (
          from >= to ||
          set.reduce((total, other) => total + least(other), inside(task[0], task, from, to)) <=
            capacity * (to - from)
        );
      }),
    );
  };

  test.each([
    ["unary edge-finding", UNARY.edgeFinding, 1, [edgeFinding, precedences]],
    ["unary task intervals", UNARY.taskIntervals, 1, [edgeFinding, precedences, notLast]],
    ["the timetable", CUMULATIVE.timetable, 3, [timetable]],
    ["cumulative edge-finding", CUMULATIVE.edgeFinding, 3, [timetable, edgeFinding]],
    ["cumulative task intervals", CUMULATIVE.taskIntervals, 3, [timetable, edgeFinding, energetic]],
  ])("%s", (_, post, capacity, rules) => {
    const task = fc
      .tuple(fc.nat(8), fc.nat(12), fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: capacity }))
      .map(([low, more, ...rest]) => [low, low + more, ...rest]);
    fc.assert(
      fc.property(fc.noBias(fc.array(task, { minLength: 4, maxLength: 5 })), (given) => {
        const tasks = narrowed(post, given, capacity) ?? [];
        return [tasks, mirror(tasks)].every((view) =>
          view.every((one) =>
            subsets(view.filter((other) => other !== one)).every((set) =>
              rules.every((rule) => rule(one, set, capacity)),
            ),
          ),
        );
      }),
      { seed: 7, numRuns: 400 * Number(process.env.OZVM_THOROUGH ?? 1) },
    );
  });
});

test("times and uses may reach the largest domain value", () => {
  const half = SUP / 2;
  const tasks = [
    [0, 0, half, SUP],
    [0, half, half, SUP],
    [0, SUP, SUP, SUP],
  ];
  for (const post of [...Object.values(UNARY), ...Object.values(CUMULATIVE)]) {
    expect(narrowed(post, tasks, SUP).map(([low]) => low)).toEqual([0, half, SUP]);
  }
});
