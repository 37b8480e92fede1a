/** The constraint kernel. It knows no particular propagator or kind of variable, and nothing of Oz terms. */

export { bitCount, highestBit, lowestBit } from "../../heap/bits.ts";
export { alias } from "./alias.ts";
export { Brancher, chooseBranch, commitBranch, installBrancher } from "./brancher.ts";
export { announce } from "./events.ts";
export { currentModel, type Model } from "./model.ts";
export {
  clearEqualities,
  clearNotices,
  hasEqualities,
  hasNotice,
  hasWatchedNotice,
  requestEquality,
  takeEqualities,
  takeNotices,
} from "./notices.ts";
export { abandonPropagation, lastWork, propagate, propagatorRuns, scheduleAll } from "./propagate.ts";
export {
  COST_CONSTANT,
  COST_CUBIC,
  COST_LINEAR,
  COST_QUADRATIC,
  type Condition,
  type Cost,
  ENTAILED,
  FAILED,
  install,
  listLivePropagators,
  livePropagators,
  Propagator,
  postedPropagators,
  SLEEPING,
  type Status,
  type Traits,
} from "./propagator.ts";
export { isAtFixpoint, schedule, takeQueue } from "./queue.ts";
export {
  ADDRESS_MASK,
  allocate,
  ConstraintLimitError,
  load,
  StoreOverflowError,
  save,
  storeSize,
} from "./store.ts";
export { adoptModel, resetStore } from "./switching.ts";
export { type ExportedVariable, exportStore, type Imported, importStore, type Transfer } from "./transfer.ts";
export {
  allocateVariable,
  FIXED,
  isObserved,
  kindOf,
  labelledVariables,
  labelOf,
  popularityOf,
  type Renaming,
  representative,
  setLabel,
  sharedConstant,
  subscriberCount,
  type Variable,
  type VariableKind,
  WATCH_ANY,
  WATCH_FIXED,
  WATCH_NONE,
  type WatchLevel,
  watch,
  watchLevelOf,
} from "./variable.ts";
