/**
 * The machine's registers are the first words of the heap, where translated code reaches them with one
 * untagged load. Words 0 and 1 stay zero, so that NONE reads as an unbound variable of no space.
 */
import { HEAP_START, heap } from "./memory.ts";

/** The next free address. */
export const TOP = 2;
/** The address where the young objects begin. */
export const YOUNG = 3;
/** The address past which a collection is due. Allocation may overrun it. */
export const LIMIT = 4;
/** The steps left in the running thread's time slice. */
export const FUEL = 5;
/** How much of the host's stack was in use when the running primitive was called. */
export const DEPTH = 6;
/** The scope that is installed, and the thread that runs. */
export const SCOPE = 7;
export const THREAD = 8;
/** While code unwinds: the innermost frame saved, and the address that the next one goes to, at first that of FIRST_SAVED. */
export const FIRST_SAVED = 9;
export const NEXT_SAVED = 10;
/** The first of 16 for the queue of propagators. */
export const PROPAGATION = 16;

heap[TOP] = HEAP_START;
heap[YOUNG] = HEAP_START;
heap[NEXT_SAVED] = FIRST_SAVED;
