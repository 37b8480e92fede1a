/** Writes the body of a pickle (format.ts). In one process, the same value gives the same bytes. */
import { ByteWriter } from "../../../vm/bytecode/bytes.ts";
import { writeUnit } from "../../../vm/bytecode/writer.ts";
import {
  Cell,
  Chunk,
  CLASS_INFO,
  Class,
  CONTENT,
  FIRST_FIELD,
  field,
} from "../../../vm/interface/entities.ts";
import {
  atom,
  atomText,
  bigIntValue,
  callableOf,
  deref,
  FAILED,
  fieldOf,
  floatValue,
  hasFlag,
  isAtom,
  isBoxedRecord,
  isCons,
  isFloat,
  isInt,
  isName,
  isProcedure,
  isRecord,
  isSmall,
  isVariable,
  LAZY,
  READ_ONLY,
  type Shape,
  shapeOf,
  smallValue,
  TRUE,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { AddressMap, Code, FIRST_CAPTURE, type LoadedUnit } from "../../../vm/interface/system.ts";
import { extract, Numbering } from "./extract.ts";
import { foreignFormats } from "./foreign.ts";
import * as Format from "./format.ts";
import { type Identity, identityOfBox, identityOfName } from "./identities.ts";
import { indexLibrary, libraryPathOf } from "./library-paths.ts";

/** The parts of a value that cannot be pickled. The words hold until the machine runs again. */
export class UnpicklableError extends Error {
  constructor(readonly parts: readonly Word[]) {
    super("the value has stateful or unbound parts");
  }
}

export interface WriteOptions {
  /** Copy cells, instead of refusing them. */
  readonly withCells?: boolean;
  /** Gives the value of a future or lazy variable. Without it, they are refused. */
  readonly force?: (variable: Word) => Word;
}

function isSitedClass(ofClass: Word): boolean {
  const info = deref(field(ofClass, CLASS_INFO));
  return isRecord(info) && deref(fieldOf(info, atom("sited"))) === TRUE;
}

class Writer {
  private readonly origins = new Numbering<string>();
  private readonly names = new Numbering<Word>();
  private readonly shapes = new Numbering<Shape>();
  private readonly units = new Numbering<LoadedUnit>();
  /** For each unit, the procedures that values have as their code. */
  private readonly procedures: Numbering<number>[] = [];
  private readonly constants = new ByteWriter();
  private constantCount = 0;
  private readonly nodes: Word[] = [];
  private readonly refused = new Set<Word>();
  private readonly graph = new ByteWriter();

  /** `references` has what to write for a word that was met before. */
  constructor(
    private readonly options: WriteOptions,
    private readonly references: AddressMap,
  ) {}

  write(root: Word): Uint8Array {
    indexLibrary();
    this.graph.natural(this.reference(root));
    for (const node of this.nodes) this.node(node);
    if (this.refused.size > 0) throw new UnpicklableError([...this.refused]);

    // Each table may add to those before it.
    const shapes = new ByteWriter();
    shapes.natural(this.shapes.keys.length);
    for (const { label, arity } of this.shapes.keys) {
      shapes.natural(this.reference(label));
      shapes.naturals(arity.features().map((feature) => this.reference(feature)));
    }
    const names = new ByteWriter();
    names.natural(this.names.keys.length);
    for (const name of this.names.keys) this.identity(names, identityOfName(name));

    const body = new ByteWriter();
    body.natural(this.origins.keys.length);
    for (const origin of this.origins.keys) body.text(origin);
    body.bytes(names.finish());
    body.natural(this.constantCount);
    body.bytes(this.constants.finish());
    body.bytes(shapes.finish());
    body.natural(this.units.keys.length);
    for (const [index, { unit, files }] of this.units.keys.entries()) {
      body.byte(files === undefined ? 1 : 0);
      body.natural(files?.length ?? 0);
      for (const file of files ?? []) body.text(file);
      body.block(writeUnit(extract(unit, this.procedures[index].keys)));
    }
    body.bytes(this.graph.finish());
    return body.finish();
  }

  private identity(output: ByteWriter, { origin, serial }: Identity): void {
    output.natural(this.origins.numberOf(origin));
    output.natural(serial);
  }

  private determined(word: Word): Word {
    const value = deref(word);
    const { force } = this.options;
    if (!isVariable(value) || !force || !hasFlag(value, READ_ONLY | LAZY | FAILED)) return value;
    const forced = force(value);
    // An import is a future of a module, which may be one of the library that was not yet loaded.
    if (isBoxedRecord(forced) && !shapeOf(forced).arity.isTuple) indexLibrary();
    return forced;
  }

  private reference(word: Word): number {
    const value = this.determined(word);
    if (isSmall(value) && Math.abs(smallValue(value)) < Format.INLINE_LIMIT) {
      const integer = smallValue(value);
      return (((integer << 1) ^ (integer >> 31)) << 2) | Format.TO_INTEGER;
    }
    const known = this.references.get(value);
    if (known !== 0) return known;
    const path = isCons(value) ? undefined : libraryPathOf(value);
    if (path === undefined && this.isNode(value)) {
      this.references.set(value, (this.nodes.push(value) << 2) | Format.TO_NODE);
      return Format.TO_NODE;
    }
    const reference =
      isName(value) && !Format.builtInNames.includes(value)
        ? (this.names.numberOf(value) << 2) | Format.TO_NAME
        : (this.constant(value, path) << 2) | Format.TO_CONSTANT;
    this.references.set(value, reference);
    return reference;
  }

  private isNode(value: Word): boolean {
    if (isCons(value) || isBoxedRecord(value) || Chunk.is(value)) return true;
    if (isProcedure(value)) return callableOf(value) instanceof Code;
    return Class.is(value) ? !isSitedClass(value) : Cell.is(value) && this.options.withCells === true;
  }

  /** Gives its number. */
  private constant(value: Word, path: string | undefined): number {
    const output = this.constants;
    if (path !== undefined) {
      output.byte(Format.LIBRARY_VALUE);
      output.text(path);
    } else if (isAtom(value)) {
      output.byte(Format.ATOM);
      output.text(atomText(value));
    } else if (isName(value)) {
      output.byte(Format.BUILT_IN_NAME);
      output.natural(Format.builtInNames.indexOf(value));
    } else if (isInt(value)) {
      output.byte(Format.INTEGER);
      output.text(bigIntValue(value).toString(16));
    } else if (isFloat(value)) {
      output.byte(Format.FLOAT);
      output.float(floatValue(value));
    } else this.foreign(value);
    return this.constantCount++;
  }

  private foreign(value: Word): void {
    const format = foreignFormats.find((each) => each.is(value));
    if (format === undefined) {
      this.refused.add(value);
      return;
    }
    const content = new ByteWriter();
    format.write(content, value);
    this.constants.byte(Format.FOREIGN);
    this.constants.text(format.name);
    this.constants.block(content.finish());
  }

  private fields(node: Word, first: number, count: number): void {
    for (let offset = first; offset < first + count; offset++) {
      this.graph.natural(this.reference(field(node, offset)));
    }
  }

  private node(node: Word): void {
    const { graph } = this;
    if (isCons(node)) {
      graph.byte(Format.CONS);
      this.fields(node, 0, 2);
    } else if (isBoxedRecord(node)) {
      graph.byte(Format.RECORD);
      graph.natural(this.shapes.numberOf(shapeOf(node)));
      this.fields(node, 1, shapeOf(node).width);
    } else if (isProcedure(node)) {
      const { owner, index, procedure } = callableOf(node) as Code;
      const unit = this.units.numberOf(owner);
      this.procedures[unit] ??= new Numbering();
      graph.byte(Format.PROCEDURE);
      this.identity(graph, identityOfBox(node));
      graph.natural(unit);
      graph.natural(this.procedures[unit].numberOf(index) + 1);
      this.fields(node, FIRST_CAPTURE, procedure.captures);
    } else if (Cell.is(node)) {
      graph.byte(Format.CELL);
      this.fields(node, CONTENT, 1);
    } else if (Class.is(node)) {
      graph.byte(Format.CLASS);
      this.identity(graph, identityOfBox(node));
      this.fields(node, FIRST_FIELD, Class.traits.fields);
    } else {
      graph.byte(Format.CHUNK);
      this.identity(graph, identityOfBox(node));
      this.chunkFeatures(field(node, FIRST_FIELD));
    }
  }

  /** A chunk needs its record at once, so even a module is written out, and not left to be linked. */
  private chunkFeatures(record: Word): void {
    if (libraryPathOf(record) === undefined) this.graph.natural(this.reference(record));
    else {
      this.nodes.push(record);
      this.graph.natural(Format.TO_NODE);
    }
  }
}

/** A map that has grown is kept for the next pickle, unless it is huge. */
let spare: AddressMap | undefined;
const MAX_SPARE_BYTES = 1 << 20;

/** Throws an `UnpicklableError`. */
export function writeBody(value: Word, options: WriteOptions = {}): Uint8Array {
  const references = spare ?? new AddressMap();
  spare = undefined;
  const body = new Writer(options, references).write(value);
  if (body.length <= MAX_SPARE_BYTES) {
    references.clear();
    spare = references;
  }
  return body;
}
