/**
 * What never changes once posted: variables' kinds, propagators, subscriptions and branchers.
 *
 * A model is an immutable list of additions, so clones share their common past and posting in one
 * costs its siblings nothing. Propagation needs arrays instead: all models that descend from one empty
 * store share one set of tables, which show a single model at a time. Adopting another takes back
 * additions down to the common ancestor and makes those of the other branch.
 */
import type { Brancher } from "./brancher.ts";
import type { Propagator } from "./propagator.ts";
import type { Variable, VariableKind } from "./variable.ts";

export class Tables {
  readonly variables: Variable[] = [];
  /** For each event of each variable, the propagators that it wakes: pairs of a group and some of its members. */
  readonly subscribers: number[][] = [];
  /** Runs parallel to `subscribers`. */
  readonly kinds: VariableKind<unknown>[] = [];
  /** The members of each group of propagators. */
  readonly groups: Propagator[][] = [];
  /** Runs parallel to `groups`: the number of each member's class. */
  readonly classes: number[][] = [];
  readonly branchers: Brancher[] = [];
  /** From each variable that `alias` has retired to the one that took its place. */
  readonly successors = new Map<Variable, Variable>();
  readonly mirrors: Propagator[] = [];
  readonly constants = new Map<unknown, Variable>();
  shown: Model = { tables: this, parent: null, depth: 0, addition: NOTHING };
}

/** Additions are taken back in the reverse of the order in which they were made. */
export interface Addition {
  addTo(tables: Tables): void;
  removeFrom(tables: Tables): void;
}

export interface Model {
  readonly tables: Tables;
  readonly parent: Model | null;
  readonly depth: number;
  readonly addition: Addition;
}

const NOTHING: Addition = { addTo() {}, removeFrom() {} };

/** The tables of the store in use. */
export let tables: Tables = new Tables();

export function currentModel(): Model {
  return tables.shown;
}

export function startModel(): void {
  tables = new Tables();
}

export function extendModel(addition: Addition): void {
  const parent = tables.shown;
  addition.addTo(tables);
  tables.shown = { tables, parent, depth: parent.depth + 1, addition };
}

export function showModel(model: Model): void {
  if (tables !== model.tables) tables = model.tables;
  if (tables.shown !== model) switchBranch(model);
}

function switchBranch(model: Model): void {
  const missing: Addition[] = [];
  let shown = tables.shown;
  let wanted = model;
  while (shown !== wanted) {
    if (shown.depth >= wanted.depth) {
      shown.addition.removeFrom(tables);
      shown = shown.parent as Model;
    } else {
      missing.push(wanted.addition);
      wanted = wanted.parent as Model;
    }
  }
  for (let index = missing.length - 1; index >= 0; index--) missing[index].addTo(tables);
  tables.shown = model;
}
