/** The arguments that Schedule's procedures share: the tasks of each resource, and records that describe tasks. */
import type { SharedResource, Tasks } from "../../../vm/constraints/integer/scheduling/tasks.ts";
import { openStore } from "../../../vm/interface/constraints.ts";
import {
  demand,
  deref,
  fieldOf,
  isFeature,
  isLiteral,
  isRecord,
  NIL,
  NONE,
  printTerm,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { natural, plain, variable, variableFor, vectorOf } from "../fd/arguments.ts";
import { type Argument, checkSameLength, WrongArgument } from "../fd/define.ts";

const task = plain("task name", (word) => {
  const name = demand(word);
  return isFeature(name) ? name : undefined;
});

const recordOf = (what: string): Argument<Word, Word> =>
  plain(`record of ${what}`, (word) => {
    const record = demand(word);
    return isRecord(record) ? record : undefined;
  });

interface Resource {
  readonly vector: Word;
  readonly names: readonly Word[];
}

const tasks = vectorOf(task, "vector of task names");
const resource = plain(tasks.expected, (word): Resource | undefined => {
  const names = tasks.check(word);
  return names && { vector: deref(word), names };
});

export const TASKS = [
  vectorOf(resource, "vector of vectors of task names"),
  recordOf("finite-domain integers"),
  recordOf("durations"),
] as const;

export const uses = recordOf("uses");

/** For each task of each resource, its field of the record that is argument `position`. */
function lookUp<Checked>(
  resources: readonly Resource[],
  record: Word,
  position: number,
  kind: Argument<unknown, Checked>,
): Checked[][] {
  return resources.map(({ names }) =>
    names.map((name) => {
      const field = fieldOf(record, name);
      if (field === NONE)
        throw new WrongArgument(`it has no field for the task ${printTerm(name)}`, position);
      const checked = kind.check(deref(field));
      if (checked !== undefined) return checked;
      throw new WrongArgument(`the field for the task ${printTerm(name)} is no ${kind.expected}`, position);
    }),
  );
}

function checkNames({ vector, names }: Resource, starts: Word): void {
  // A literal is a vector too, so `[a b]` for `[[a b]]` would silently constrain nothing.
  if (isLiteral(vector) && vector !== NIL && fieldOf(starts, vector) !== NONE) {
    throw new WrongArgument(
      `${printTerm(vector)} is a task, where the vector of the tasks of a resource belongs`,
      1,
    );
  }
  const seen = new Set<Word>();
  for (const name of names) {
    if (seen.has(name)) throw new WrongArgument(`the task ${printTerm(name)} is on one resource twice`, 1);
    seen.add(name);
  }
}

/** Waits for all that it needs before it opens the store. */
export function unaryResources(resources: readonly Resource[], starts: Word, durations: Word): Tasks[] {
  for (const each of resources) checkNames(each, starts);
  const lengths = lookUp(resources, durations, 3, natural);
  const terms = lookUp(resources, starts, 2, variable);
  openStore();
  return terms.map((words, index) => ({
    starts: words.map(variableFor),
    durations: Int32Array.from(lengths[index]),
  }));
}

export function sharedResources(
  resources: readonly Resource[],
  starts: Word,
  durations: Word,
  uses: Word,
  capacities: readonly number[],
): SharedResource[] {
  checkSameLength(resources, capacities, 5);
  const amounts = lookUp(resources, uses, 4, natural);
  return unaryResources(resources, starts, durations).map((tasks, index) => ({
    ...tasks,
    uses: Int32Array.from(amounts[index]),
    capacity: capacities[index],
  }));
}
