/** The outside of a pickle (format.ts): header, version and checksum. It needs nothing of the machine. */
import { ByteReader, ByteWriter } from "../../../vm/bytecode/bytes.ts";
import { checksum } from "../../../vm/bytecode/format.ts";
import { isBytecode, isMozartBinary } from "../../../vm/bytecode/reader.ts";

/** A header that holds these bytes is refused, so their first occurrence ends the header. */
export const MAGIC: readonly number[] = [0x89, 0x4f, 0x5a, 0x50];
export const PICKLE_VERSION = 1;
const PREAMBLE_LENGTH = 17;

const PLAIN = 0;
const DEFLATED = 1;

/** Why bytes are refused. The message reads well after a file's name and a colon. */
export class PickleError extends Error {}

export function malformed(reason: string): never {
  throw new PickleError(`this pickle is invalid: ${reason}`);
}

type Transform = (bytes: Uint8Array) => Uint8Array;

export function seal(
  body: Uint8Array,
  header: Uint8Array = new Uint8Array(),
  deflate?: Transform,
): Uint8Array {
  const stored = deflate ? deflate(body) : body;
  const output = new ByteWriter();
  output.bytes(header);
  output.bytes(MAGIC);
  output.word(PICKLE_VERSION);
  output.byte(deflate ? DEFLATED : PLAIN);
  output.word(stored.length);
  output.word(checksum(stored));
  output.bytes(stored);
  return output.finish();
}

/** Where the magic is, or -1. */
export function findMagic(file: Uint8Array): number {
  let start = file.indexOf(MAGIC[0]);
  while (start >= 0 && !MAGIC.every((byte, at) => file[start + at] === byte)) {
    start = file.indexOf(MAGIC[0], start + 1);
  }
  return start;
}

function refuseForeign(file: Uint8Array): never {
  if (isMozartBinary(file)) throw new PickleError("Mozart wrote this, and ozvm cannot read Mozart's pickles");
  if (isBytecode(file)) throw new PickleError("this is a compiled file, which only Pickle.load reads");
  throw new PickleError(file.length === 0 ? "this is empty, not a pickle" : "this is not a pickle");
}

export const isPickle = (file: Uint8Array): boolean => !isBytecode(file) && findMagic(file) >= 0;

/** `inflater` is asked only if the pickle is compressed. */
export function unseal(
  file: Uint8Array,
  inflater?: () => Transform | undefined,
): { header: Uint8Array; body: Uint8Array } {
  const start = findMagic(file);
  if (start < 0) refuseForeign(file);
  const stored = file.subarray(start + PREAMBLE_LENGTH);
  const truncated = "this pickle is truncated";
  if (file.length < start + PREAMBLE_LENGTH) throw new PickleError(truncated);
  const input = new ByteReader(file, start + MAGIC.length);
  const version = input.word();
  if (version > PICKLE_VERSION) {
    throw new PickleError(
      `this pickle has format version ${version}, and this ozvm reads up to ${PICKLE_VERSION}; update ozvm`,
    );
  }
  const [packing, length, sum] = [input.byte(), input.word(), input.word()];
  if (stored.length < length) throw new PickleError(truncated);
  if (version === 0 || packing > DEFLATED || stored.length > length || checksum(stored) !== sum) {
    throw new PickleError("this pickle was altered or damaged");
  }
  const header = file.subarray(0, start);
  if (packing === PLAIN) return { header, body: stored };
  const inflate = inflater?.();
  if (!inflate) throw new PickleError("this pickle is compressed, which needs a host that grants files");
  try {
    return { header, body: inflate(stored) };
  } catch {
    return malformed("it cannot be decompressed");
  }
}
