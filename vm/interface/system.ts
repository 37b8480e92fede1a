/** For the primitives of `stdlib/system/`, whose subjects are the running machine and its code. */

// Figures and settings.

export { errorStyle } from "../execution/exceptions.ts";
export { collections, wordsInUse } from "../heap/collection/collector.ts";
export { floatStyle } from "../print/scalars.ts";
export { pause, requestFullCollection } from "../scheduler.ts";
export { priorityRatios, runnableCount, threadCounts } from "../threads/queue.ts";

// Loading code.

export { Code, type LoadedUnit } from "../execution/code.ts";
export { loadUnit, mainOf } from "../execution/loader.ts";
export { awaitLinked, loadedModules } from "../library.ts";

// Tables outside the heap that hold words.

export { AddressMap } from "../heap/address-map.ts";
export { addRoots } from "../heap/collection/roots.ts";
export { whenSwept } from "../heap/collection/sweeper.ts";
export { addTableWeight } from "../heap/tables.ts";
export { dropWeight } from "../heap/weight.ts";

// Building a graph of values, cycles included, before anything can see it.

export { allocateChecked } from "../heap/allocation.ts";
export { HOME, isSituated } from "../heap/entities.ts";
export { type Header, newLargeBox } from "../heap/layouts.ts";
export { birthOf, freshName } from "../heap/literals.ts";
export { staticInt } from "../heap/numbers.ts";
export { FIRST_CAPTURE } from "../heap/procedures.ts";
export { CONS_SHAPE } from "../heap/shapes.ts";
export { dataOf, setContent } from "../heap/variables.ts";
export { addressOf, fillSlot } from "../heap/words.ts";
export { currentScope } from "../threads/scopes.ts";
