import { renameInBrancher } from "./brancher.ts";
import { Mirror } from "./mirror.ts";
import { extendModel, tables } from "./model.ts";
import { install } from "./propagator.ts";
import { retire } from "./queue.ts";
import { ALIAS_DEBT, load, save } from "./store.ts";
import {
  kindOf,
  labelOf,
  liveSubscribers,
  type Renaming,
  representative,
  setLabel,
  type Variable,
  WATCH_NONE,
  watch,
  watchLevelOf,
} from "./variable.ts";

/**
 * Posting a long constraint again for each of its variables would take quadratic time and memory. So each call has a
 * share of so many operands to post again, and a store may run up a debt; beyond that, a mirror stands in.
 */
const SHARE = 8;
const MAX_DEBT = 1 << 17;

/** Whether something with so many variables may be gone through now. */
function afford(size: number): boolean {
  if (size <= SHARE) return true;
  if (load(ALIAS_DEBT) > MAX_DEBT) return false;
  save(ALIAS_DEBT, load(ALIAS_DEBT) + size);
  return true;
}

/** Moves what is posted on a retired variable to its successor, also for the variables that were retired earlier. */
function handOver(x: Variable, y: Variable): boolean {
  save(ALIAS_DEBT, Math.max(load(ALIAS_DEBT) - SHARE, 0));
  let isLeftInUse = false;
  // It goes on after a failure, so that a store which survives it has lost no propagator but that one.
  let consistent = true;
  for (const propagator of liveSubscribers(y)) {
    if (!afford(propagator.variables.length)) {
      isLeftInUse = true;
      continue;
    }
    retire(propagator.group, propagator.member);
    const rename: Renaming =
      propagator instanceof Mirror ? (each) => (each === y ? x : each) : representative;
    if (!propagator.repost(rename)) consistent = false;
  }
  for (const [id, { variables }] of tables.branchers.entries()) {
    if (!afford(variables.length)) isLeftInUse = true;
    else if (variables.includes(y)) renameInBrancher(id, representative);
  }
  if (isLeftInUse) install(new Mirror(x, y));
  return consistent;
}

/**
 * Makes `y` the same variable as `x`, without propagating. Unless that fixes both, `y` is retired:
 * it loses its label and must not be used again, `x` is watched as closely as either was, and what
 * was posted on `y` is posted again on `x`, where it can exploit the coreference. So let `y` be the
 * one with fewer propagators.
 */
export function alias(x: Variable, y: Variable): boolean {
  if (x === y) return true;
  const kind = kindOf(x);
  if (kind !== kindOf(y) || !kind.narrow(x, kind.read(y))) return false;
  kind.narrow(y, kind.read(x));
  if (kind.isFixed(x)) return true;

  if (labelOf(x) === 0) setLabel(x, labelOf(y));
  if (watchLevelOf(y) > watchLevelOf(x)) watch(x, watchLevelOf(y));
  setLabel(y, 0);
  watch(y, WATCH_NONE);
  extendModel({
    addTo: ({ successors }) => successors.set(y, x),
    removeFrom: ({ successors }) => successors.delete(y),
  });
  return handOver(x, y);
}
