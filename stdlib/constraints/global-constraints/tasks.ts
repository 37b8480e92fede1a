/** The constraints of FD on tasks and rectangles. */
import { postDisjoint } from "../../../vm/constraints/integer/scheduling/disjoint.ts";
import { postOrdered } from "../../../vm/constraints/integer/scheduling/ordered.ts";
import { postOverlap } from "../../../vm/constraints/integer/scheduling/overlap.ts";
import { postDisjointRectangles } from "../../../vm/constraints/integer/scheduling/rectangles.ts";
import { integer, integerVector, output, variable, variableVector } from "../fd/arguments.ts";
import { checkSameLength, defineConstraint } from "../fd/define.ts";

const TWO_TASKS = [variable, integer, variable, integer] as const;

defineConstraint("FD.disjoint", TWO_TASKS, (x, xLength, y, yLength) =>
  postDisjoint(x, xLength, y, yLength, "domain"),
);
defineConstraint("FD.disjointC", [...TWO_TASKS, output], (x, xLength, y, yLength, swapped) =>
  postOrdered(x, xLength, y, yLength, swapped, "domain"),
);
defineConstraint("FD.tasksOverlap", [...TWO_TASKS, output], postOverlap);

defineConstraint(
  "FD.distinct2",
  [variableVector, integerVector, variableVector, integerVector],
  (xs, widths, ys, heights) => {
    for (const [index, vector] of [widths, ys, heights].entries()) checkSameLength(xs, vector, index + 2);
    return postDisjointRectangles(xs, widths, ys, heights);
  },
);
