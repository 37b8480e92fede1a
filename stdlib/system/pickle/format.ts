/**
 * The pickle format, whose body `writer.ts` and `reader.ts` implement as twins. Numbers and texts are
 * those of vm/bytecode/bytes.ts, and `x*` is a count followed by so many `x`.
 *
 *     pickle     [header] magic version:word packing:byte length:word checksum:word body
 *     body       origin:text* name* constant* shape* unit* root:reference node…
 *     name       identity
 *     identity   origin serial                     the process that made a value, and its number there
 *     constant   tag, then its parts
 *     shape      label:reference feature:reference*
 *     unit       isLibrary:byte file:text* block   the block is a `.ozb` file
 *     node       tag, then its parts and a reference for each field
 *
 * A reference is a natural number whose two lowest bits give its kind. Nodes come breadth first, so the
 * first reference to each need not say which it is. Tags are stored, so they are only ever added to.
 */

import { FREE_MARK } from "../../../vm/interface/entities.ts";
import { FALSE, TRUE, UNIT } from "../../../vm/interface/primitives.ts";

/** The upper bits are 0 for the next new node, and else an earlier one's number, from 1. */
export const TO_NODE = 0;
/** The upper bits are the integer, folded as a signed number is. */
export const TO_INTEGER = 1;
export const TO_CONSTANT = 2;
export const TO_NAME = 3;
export const INLINE_LIMIT = 2 ** 28;

export const ATOM = 0;
/** In hexadecimal, as text. */
export const INTEGER = 1;
export const FLOAT = 2;
/** An index into `builtInNames`. */
export const BUILT_IN_NAME = 3;
/** A value of the library, by its path. */
export const LIBRARY_VALUE = 4;
/** The name of its type, then a block (foreign.ts). */
export const FOREIGN = 5;

export const builtInNames = [FALSE, TRUE, UNIT, FREE_MARK];

export const CONS = 0;
/** Its shape. */
export const RECORD = 1;
/** Its identity, unit and procedure; the fields are what it captures. */
export const PROCEDURE = 2;
/** Its identity. */
export const CHUNK = 3;
/** Its identity; the fields are those of vm/heap/objects.ts. */
export const CLASS = 4;
export const CELL = 5;
