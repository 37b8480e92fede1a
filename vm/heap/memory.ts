/**
 * All of the machine's memory is one array of 32-bit words, reserved once; a page costs nothing until
 * it is touched. It is a module-level constant so that V8 folds its address and length into the code.
 *
 *   0            STORE_START        SCRATCH_START  STATIC_START       HEAP_START
 *   | registers  | constraint store | scratch      | constants, which | old objects | young objects | free
 *   |            | in use           |              | never move       |             ^ YOUNG         ^ TOP
 */
import { freeAddressSpace } from "../host.ts";

export type Address = number & { readonly brand: "Address" };

export const STORE_START = 64;
export const STORE_END = 1 << 24;
/** Between the store and the constants lies room for the sets that a propagator computes with. */
export const SCRATCH_START = STORE_END;
export const STATIC_START = SCRATCH_START + (1 << 22);
export const HEAP_START = 1 << 25;

/** A word has 29 bits for an address. */
const FULL_LENGTH = 2 ** 29 + 2 ** 16;

const SHORTEST = HEAP_START + 2 ** 23;

/** Room behind the heap for `reserveTable`, as a part of the heap's length. */
const TABLES_SHARE = 1 / 4;

function reserve(length: number): Int32Array<ArrayBuffer> {
  try {
    return new Int32Array(new ArrayBuffer(4 * length * (1 + TABLES_SHARE)), 0, length);
  } catch (error) {
    // Browsers and small devices refuse a reservation this large.
    if (length === SHORTEST) throw error;
    return reserve(Math.max(length >>> 1, SHORTEST));
  }
}

/** The rest of the process needs address space too. */
function lengthWithin(bytes: number): number {
  const share = Math.max(bytes / 2, bytes - 640 * 2 ** 20);
  return Math.max(
    Math.min(Math.floor(share / (4 * (1 + TABLES_SHARE)) / 1024) * 1024, FULL_LENGTH),
    SHORTEST,
  );
}

export const heap: Int32Array<ArrayBuffer> = reserve(lengthWithin(freeAddressSpace()));

/** Where a constraint store must end. It needs tables in proportion, for which a capped process has less room. */
export const STORE_LIMIT = Math.min(STORE_END, Math.floor(freeAddressSpace() / 256));

let tablesEnd = heap.byteLength;

/** A large array of zeros. It shares the heap's buffer, since each large buffer costs V8 a full collection. */
export function reserveTable(length: number): Int32Array<ArrayBuffer> {
  if (tablesEnd + 4 * length > heap.buffer.byteLength) return new Int32Array(length);
  tablesEnd += 4 * length;
  return new Int32Array(heap.buffer, tablesEnd - 4 * length, length);
}
