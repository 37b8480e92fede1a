/**
 * Collects the constraints of the top level, whose store would otherwise only grow. Variables that propagators connect
 * live or die together: narrowing one may bind another, and wake a thread. For the time of one full collection the
 * scope lets go of its variables, and each such group is linked in a ring; what is left is then posted in a new store.
 */
import { setField } from "../../heap/allocation.ts";
import { collect, wordsInUse } from "../../heap/collection/collector.ts";
import { boxesWith } from "../../heap/collection/sweeper.ts";
import { defineLayout, ITEMS, newBox, newVector, PART_TYPE } from "../../heap/layouts.ts";
import { UNIT } from "../../heap/literals.ts";
import { STORE_LIMIT } from "../../heap/memory.ts";
import { DATA } from "../../heap/variables.ts";
import { field, initField, NONE, small, type Word } from "../../heap/words.ts";
import { CONSTRAINED, OWNER, TOP_SCOPE } from "../../threads/scopes.ts";
import { wakeWaiters } from "../../threads/waiting.ts";
import {
  ConstraintLimitError,
  clearEqualities,
  clearNotices,
  exportStore,
  importStore,
  isAtFixpoint,
  kindOf,
  labelOf,
  listLivePropagators,
  livePropagators,
  postedPropagators,
  propagate,
  resetStore,
  storeSize,
  type Transfer,
  type Variable,
  WATCH_ANY,
  watch,
  watchLevelOf,
} from "../kernel/index.ts";
import { PostponedBox } from "./postponed.ts";
import { labelCount, link, publishAllFixed, storeVariableOf, unboundTerms } from "./publish.ts";
import { changeStore, discardChanges, readStore, saveStore, storeSizeOf, topStore } from "./stores.ts";

const SMALLEST_GROWTH = topStore.dueSize;
/** A word of the store has many more in its model, and is copied at each change of store. */
const HEAP_WORDS_FOR_A_WORD = 64;

/** Meanwhile the data of an Oz variable: the variable, its store variable, and the next of its ring. */
const LINK = defineLayout(PART_TYPE, 4, undefined);
const TERM = 1;
const STORE_VARIABLE = 2;
const NEXT = 3;

const topSpace = (): Word => field(TOP_SCOPE, OWNER);

export const hasTopConstraints = (): boolean => field(TOP_SCOPE, CONSTRAINED) !== NONE;
export const isTopStoreDue = (): boolean => storeSizeOf(topSpace()) > topStore.dueSize;

/** The variables that live propagators connect. A fixed one connects nothing. */
class Groups {
  private readonly parents = new Map<Variable, Variable>();

  constructor() {
    for (const { variables } of listLivePropagators()) {
      const open = variables.filter(isOpen);
      for (const x of open) this.join(x, open[0]);
    }
  }

  leaderOf(x: Variable): Variable {
    let leader = x;
    for (let next = this.parents.get(x); next !== undefined; next = this.parents.get(next)) leader = next;
    for (let step = x; step !== leader; ) {
      const next = this.parents.get(step) as Variable;
      this.parents.set(step, leader);
      step = next;
    }
    return leader;
  }

  private join(x: Variable, y: Variable): void {
    if (this.leaderOf(x) !== this.leaderOf(y)) this.parents.set(this.leaderOf(x), this.leaderOf(y));
  }
}

const isOpen = (x: Variable): boolean => !kindOf(x).isFixed(x);

function linkInRings(terms: readonly Word[], groups: Groups): void {
  const rings = new Map<Variable, Word>();
  for (const term of terms) {
    const leader = groups.leaderOf(storeVariableOf(term));
    const box = newBox(LINK, 4);
    const ring = rings.get(leader) ?? box;
    initField(box, TERM, term);
    initField(box, STORE_VARIABLE, field(term, DATA));
    initField(box, NEXT, ring === box ? box : field(ring, NEXT));
    initField(ring, NEXT, box);
    rings.set(leader, ring);
    setField(term, DATA, box);
  }
}

/** Gives the scope back the variables that have survived, under the labels that they had. */
function unlinkRings(labels: number): void {
  const table = newVector(labels + 2, UNIT);
  initField(table, ITEMS, small(labels));
  for (const box of boxesWith(LINK)) {
    const term = field(box, TERM);
    initField(term, DATA, field(box, STORE_VARIABLE));
    initField(table, ITEMS + labelOf(storeVariableOf(term)), term);
  }
  setField(TOP_SCOPE, CONSTRAINED, table);
}

/** Undefined if posting again does not come to a consistent end: it may reason better, or take long. */
function postAgain(transfer: Transfer): ReadonlyMap<Variable, Variable> | undefined {
  resetStore();
  try {
    const { consistent, variables } = importStore(transfer);
    return consistent && propagate() && isAtFixpoint() ? variables : undefined;
  } catch (error) {
    if (error instanceof ConstraintLimitError) return undefined;
    throw error;
  }
}

function rebuild(terms: readonly Word[], groups: Groups): void {
  const wanted = terms.map(storeVariableOf);
  const leaders = new Set(wanted.map((x) => groups.leaderOf(x)));
  const propagators = listLivePropagators().filter(({ variables }) =>
    variables.some((x) => isOpen(x) && leaders.has(groups.leaderOf(x))),
  );
  const transfer = exportStore(wanted, propagators, []);
  const levels = wanted.map(watchLevelOf);
  saveStore();
  const successors = postAgain(transfer);
  if (successors === undefined) {
    discardChanges();
    return;
  }
  changeStore(topSpace());
  clearNotices();
  clearEqualities();
  initField(TOP_SCOPE, CONSTRAINED, NONE);
  for (const [index, term] of terms.entries()) {
    const { variable, kind, domain } = transfer.variables[index];
    const x = successors.get(variable) as Variable;
    link(TOP_SCOPE, term, x);
    watch(x, levels[index]);
    if (levels[index] === WATCH_ANY && !kind.includes(kind.read(x), domain)) wakeWaiters(term);
  }
  publishAllFixed(TOP_SCOPE);
}

/** If half of its variables or propagators have ended, or it is nearly full. */
const isWorthRebuilding = (liveTerms: number, labels: number): boolean =>
  2 * liveTerms < labels || 2 * livePropagators() < postedPropagators() || storeSize() > STORE_LIMIT / 2;

const isPropagating = (): boolean =>
  boxesWith(PostponedBox.header).some((box) => !PostponedBox.read(box).isDone);

/** A full collection that includes the top level's constraints. No space may be installed. */
export function collectWithConstraints(extent: "heap" | "tables"): void {
  readStore(topSpace());
  const groups = new Groups();
  const labels = labelCount(TOP_SCOPE);
  linkInRings(unboundTerms(TOP_SCOPE), groups);
  initField(TOP_SCOPE, CONSTRAINED, NONE);
  try {
    collect(extent);
  } finally {
    unlinkRings(labels);
  }
  const terms = unboundTerms(TOP_SCOPE);
  if (isWorthRebuilding(terms.length, labels) && !isPropagating()) rebuild(terms, groups);
  const size = storeSizeOf(topSpace());
  const growth = Math.max(SMALLEST_GROWTH, size, wordsInUse() / HEAP_WORDS_FOR_A_WORD);
  topStore.dueSize = size + Math.min(growth, Math.max((STORE_LIMIT - size) / 2, SMALLEST_GROWTH));
}
