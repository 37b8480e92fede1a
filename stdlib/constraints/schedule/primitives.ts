/** The module Schedule. */
import { postCovering } from "../../../vm/constraints/integer/scheduling/covering.ts";
import { postCumulative } from "../../../vm/constraints/integer/scheduling/cumulative.ts";
import { postDisjoint, postPairwiseDisjoint } from "../../../vm/constraints/integer/scheduling/disjoint.ts";
import { postPairBrancher } from "../../../vm/constraints/integer/scheduling/pair-brancher.ts";
import { postRankBrancher } from "../../../vm/constraints/integer/scheduling/rank-brancher.ts";
import type { SharedResource, Tasks } from "../../../vm/constraints/integer/scheduling/tasks.ts";
import { postUnary } from "../../../vm/constraints/integer/scheduling/unary.ts";
import { offerChoice, raiseNeedsEngine, settle } from "../../../vm/interface/constraints.ts";
import { failTell, finishAndStop, isTopLevel, NONE } from "../../../vm/interface/primitives.ts";
import { integer, naturalVector, variable } from "../fd/arguments.ts";
import { defineConstraint, defineOnStore } from "../fd/define.ts";
import { sharedResources, TASKS, unaryResources, uses } from "./arguments.ts";

defineConstraint("Schedule.disjoint", [variable, integer, variable, integer], (x, xLength, y, yLength) =>
  postDisjoint(x, xLength, y, yLength, "bounds"),
);

function defineUnary(name: string, post: (tasks: Tasks) => boolean): void {
  defineConstraint(`Schedule.${name}`, TASKS, (...args) => unaryResources(...args).every(post));
}

defineUnary("serializedDisj", postPairwiseDisjoint);
defineUnary("serialized", (tasks) => postUnary(tasks, "edgeFinding"));
defineUnary("taskIntervals", (tasks) => postUnary(tasks, "taskIntervals"));

function defineShared(name: string, post: (resource: SharedResource) => boolean): void {
  defineConstraint(`Schedule.${name}`, [...TASKS, uses, naturalVector], (...args) =>
    sharedResources(...args).every(post),
  );
}

defineShared("cumulative", (resource) => postCumulative(resource, "timetable"));
defineShared("cumulativeEF", (resource) => postCumulative(resource, "edgeFinding"));
defineShared("cumulativeTI", (resource) => postCumulative(resource, "taskIntervals"));
defineShared("cumulativeUp", postCovering);

function defineDistributor(name: string, post: (resources: Tasks[]) => number | undefined): void {
  const path = `Schedule.${name}`;
  defineOnStore(path, TASKS, (...args) => {
    const resources = unaryResources(...args);
    if (isTopLevel()) return raiseNeedsEngine(path);
    const brancher = post(resources);
    return settle(brancher !== undefined)
      ? finishAndStop(offerChoice(0, NONE, brancher as number))
      : failTell();
  });
}

defineDistributor("firstsDist", (resources) => postRankBrancher(resources, "first"));
defineDistributor("lastsDist", (resources) => postRankBrancher(resources, "last"));
defineDistributor("firstsLastsDist", (resources) => postRankBrancher(resources, "either"));
defineDistributor("taskIntervalsDistP", (resources) => postPairBrancher(resources, "proof"));
defineDistributor("taskIntervalsDistO", (resources) => postPairBrancher(resources, "solution"));
