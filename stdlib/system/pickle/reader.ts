/** Reads the body of a pickle (format.ts). Whatever the bytes, it gives a sound value or throws a `PickleError`. */

import { ByteReader } from "../../../vm/bytecode/bytes.ts";
import { BytecodeError } from "../../../vm/bytecode/error.ts";
import { readUnit } from "../../../vm/bytecode/reader.ts";
import {
  Cell,
  Chunk,
  CLASS_ATTRIBUTES,
  CLASS_FEATURES,
  CLASS_LOCKING,
  CLASS_METHODS,
  Class,
  CONTENT,
  FIRST_FIELD,
  field,
  initField,
} from "../../../vm/interface/entities.ts";
import {
  atom,
  compareFeatures,
  cons,
  globalValue,
  isBool,
  isFeature,
  isLiteral,
  isRecord,
  makeBigInt,
  makeFloat,
  NONE,
  type Shape,
  small,
  sortedArity,
  UNIT,
  type Word,
} from "../../../vm/interface/primitives.ts";
import {
  addressOf,
  allocateChecked,
  CONS_SHAPE,
  currentScope,
  FIRST_CAPTURE,
  fillSlot,
  type Header,
  HOME,
  type LoadedUnit,
  loadUnit,
  newLargeBox,
  whenSwept,
} from "../../../vm/interface/system.ts";
import { textOfBytes } from "../../base/values/virtual-string.ts";
import { malformed } from "./envelope.ts";
import { foreignFormats } from "./foreign.ts";
import * as Format from "./format.ts";
import { boxWith, enterBox, type Identity, nameWith } from "./identities.ts";

interface StoredShape {
  readonly shape: Shape;
  /** Where each stored field goes: another process may have its names in another order. */
  readonly offsets: readonly number[];
}

/** Code that is in use is not loaded again, and so stays hot. */
const loadedUnits = new Map<string, LoadedUnit>();

whenSwept((survivors) => {
  for (const [key, unit] of loadedUnits) if (!unit.survives(survivors)) loadedUnits.delete(key);
});

const entry = <Entry>(table: readonly Entry[], index: number): Entry =>
  table[index] ?? malformed("a reference leads nowhere");

function blankBox(header: Header, size: number): Word {
  const box = newLargeBox(header, size);
  for (let offset = 1; offset < size; offset++) initField(box, offset, UNIT);
  return box;
}

function isSound(box: Word): boolean {
  if (Chunk.is(box)) return isRecord(field(box, FIRST_FIELD));
  if (!Class.is(box)) return true;
  const tables = [CLASS_METHODS, CLASS_ATTRIBUTES, CLASS_FEATURES].map((offset) => field(box, offset));
  return tables.every(isRecord) && isBool(field(box, CLASS_LOCKING));
}

class Reader {
  private readonly origins: readonly string[];
  private readonly names: readonly Word[];
  private readonly constants: readonly Word[];
  private readonly shapes: readonly StoredShape[];
  private readonly units: readonly LoadedUnit[];
  /** Each node that was read; for one that is only announced, the address of the field that gets it. */
  private readonly nodes: Int32Array;
  /** How many nodes the references so far have announced. */
  private announced = 0;
  /** Rows of holder, offset and node, for the further references to nodes. */
  private readonly links: number[] = [];
  private readonly newcomers: { readonly box: Word; readonly identity: Identity }[] = [];

  constructor(private readonly input: ByteReader) {
    this.origins = input.table(() => input.text());
    const identities = input.table(() => this.identity());
    // New names keep the order that they had where they were made.
    for (const identity of identities.toSorted((left, right) => left.serial - right.serial))
      nameWith(identity);
    this.names = identities.map(nameWith);
    this.constants = input.table(() => this.constant());
    this.shapes = input.table(() => this.shape());
    this.units = input.table(() => this.unit());
    this.nodes = new Int32Array(input.rest().length);
  }

  read(): Word {
    const root = cons(UNIT, UNIT);
    this.field(root, 0);
    const { links, nodes } = this;
    for (let index = 0; index < this.announced; index++) {
      const node = this.node();
      fillSlot(nodes[index], node);
      nodes[index] = node;
    }
    this.input.expectEnd();
    for (let row = 0; row < links.length; row += 3) {
      if (links[row + 2] >= this.announced) malformed("a reference leads nowhere");
      initField(links[row] as Word, links[row + 1], nodes[links[row + 2]] as Word);
    }
    if (!this.newcomers.every(({ box }) => isSound(box))) malformed("a class or chunk is not well formed");
    for (const { box, identity } of this.newcomers) if (boxWith(identity) === NONE) enterBox(box, identity);
    return field(root, 0);
  }

  private identity(): Identity {
    return { origin: entry(this.origins, this.input.natural()), serial: this.input.natural() };
  }

  private constant(): Word {
    const { input } = this;
    allocateChecked(0);
    switch (input.byte()) {
      case Format.ATOM:
        return atom(input.text());
      case Format.INTEGER: {
        const [, sign, digits] = /^(-?)([0-9a-f]+)$/.exec(input.text()) ?? malformed("a bad integer");
        return makeBigInt(sign ? -BigInt(`0x${digits}`) : BigInt(`0x${digits}`));
      }
      case Format.FLOAT:
        return makeFloat(input.float());
      case Format.BUILT_IN_NAME:
        return entry(Format.builtInNames, input.natural());
      case Format.LIBRARY_VALUE:
        return globalValue(input.text());
      case Format.FOREIGN: {
        const name = input.text();
        const format = foreignFormats.find((each) => each.name === name);
        return (format ?? malformed("a value is of an unknown type")).read(input.block());
      }
      default:
        return malformed("a constant is of an unknown kind");
    }
  }

  /** What a reference to anything but a node stands for. */
  private leaf(reference: number): Word {
    const number = reference >>> 2;
    switch (reference & 3) {
      case Format.TO_INTEGER:
        return small((number >>> 1) ^ -(number & 1));
      case Format.TO_CONSTANT:
        return entry(this.constants, number);
      case Format.TO_NAME:
        return entry(this.names, number);
      default:
        return malformed("a label or feature is not a constant");
    }
  }

  private shape(): StoredShape {
    const label = this.leaf(this.input.natural());
    const features = this.input.naturals().map((reference) => this.leaf(reference));
    if (!isLiteral(label) || features.length === 0 || !features.every(isFeature)) malformed("a bad record");
    const sorted = features.toSorted(compareFeatures);
    if (sorted.some((feature, at) => at > 0 && compareFeatures(sorted[at - 1], feature) === 0)) {
      malformed("a record has a feature twice");
    }
    const shape = sortedArity(sorted).withLabel(label);
    if (shape === CONS_SHAPE) malformed("a bad record");
    return { shape, offsets: features.map((feature) => shape.arity.positionOf(feature) + 1) };
  }

  private unit(): LoadedUnit {
    const { input } = this;
    const isLibrary = input.byte() === 1;
    const files = input.table(() => input.text());
    const bytes = input.block().rest();
    const key = JSON.stringify([isLibrary, files]) + textOfBytes(bytes);
    let loaded = loadedUnits.get(key);
    if (loaded === undefined) {
      const unit = readUnit(bytes);
      loaded = loadUnit(unit, isLibrary ? undefined : unit.files.map((file, index) => files[index] ?? file));
      loadedUnits.set(key, loaded);
    }
    return loaded;
  }

  private field(holder: Word, offset: number): void {
    const reference = this.input.natural();
    if ((reference & 3) !== Format.TO_NODE) initField(holder, offset, this.leaf(reference));
    else if (reference === Format.TO_NODE) this.nodes[this.announced++] = addressOf(holder) + offset;
    else this.links.push(holder, offset, (reference >>> 2) - 1);
  }

  private withFields(holder: Word, first: number, count: number): Word {
    allocateChecked(0);
    for (let offset = first; offset < first + count; offset++) this.field(holder, offset);
    return holder;
  }

  /** The value that this process already has under the identity, or else the new box. */
  private identified(identity: Identity, box: Word): Word {
    const known = boxWith(identity);
    if (known === NONE) this.newcomers.push({ box, identity });
    return known === NONE ? box : known;
  }

  private procedure(): Word {
    const unit = entry(this.units, this.input.natural());
    const index = this.input.natural();
    const { captures } = entry(unit.unit.procedures, index);
    const box = blankBox(unit.code(index).header, FIRST_CAPTURE + captures);
    initField(box, HOME, currentScope());
    return this.withFields(box, FIRST_CAPTURE, captures);
  }

  private node(): Word {
    switch (this.input.byte()) {
      case Format.CONS:
        return this.withFields(cons(UNIT, UNIT), 0, 2);
      case Format.RECORD: {
        const { shape, offsets } = entry(this.shapes, this.input.natural());
        const record = blankBox(shape.header, shape.width + 1);
        for (const offset of offsets) this.field(record, offset);
        return record;
      }
      case Format.PROCEDURE:
        return this.identified(this.identity(), this.procedure());
      case Format.CHUNK:
        return this.identified(this.identity(), this.withFields(Chunk.make(), FIRST_FIELD, 1));
      case Format.CLASS:
        return this.identified(
          this.identity(),
          this.withFields(Class.make(), FIRST_FIELD, Class.traits.fields),
        );
      case Format.CELL:
        return this.withFields(Cell.make(), CONTENT, 1);
      default:
        return malformed("a node is of an unknown kind");
    }
  }
}

/** The library's values in it are variables until the machine has linked them. */
export function readBody(body: Uint8Array): Word {
  try {
    return new Reader(new ByteReader(body)).read();
  } catch (error) {
    if (!(error instanceof BytecodeError)) throw error;
    return malformed(error.fault === "invalid" ? error.message.replace(/^.*?: /, "") : "its code is damaged");
  }
}
