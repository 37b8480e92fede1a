/** The stateless types that JavaScript implements. Any other such value is a resource, and is refused. */
import type { ByteReader, ByteWriter } from "../../../vm/bytecode/bytes.ts";
import { SetValue, SUP } from "../../../vm/interface/constraints.ts";
import type { Word } from "../../../vm/interface/primitives.ts";
import { BitString } from "../../base/values/BitString.ts";
import { ByteString } from "../../base/values/virtual-string.ts";
import { malformed } from "./envelope.ts";

export interface ForeignFormat {
  /** Stored in pickles. */
  readonly name: string;
  is(value: Word): boolean;
  write(output: ByteWriter, value: Word): void;
  /** Reads all of its input, and trusts none of it. */
  read(input: ByteReader): Word;
}

export const foreignFormats: readonly ForeignFormat[] = [
  {
    name: "byteString",
    is: ByteString.is,
    write: (output, value) => output.bytes(ByteString.read(value)),
    read: (input) => ByteString.make(new Uint8Array(input.rest())),
  },
  {
    name: "bitString",
    is: BitString.is,
    write(output, value) {
      const { width, bytes } = BitString.read(value);
      output.byte(8 * bytes.length - width);
      output.bytes(bytes);
    },
    read(input) {
      const spare = input.byte();
      const bytes = new Uint8Array(input.rest());
      const isSound =
        spare === 0 || (spare < 8 && bytes.length > 0 && bytes[bytes.length - 1] >> (8 - spare) === 0);
      return isSound
        ? BitString.make({ width: 8 * bytes.length - spare, bytes })
        : malformed("a bad bit string");
    },
  },
  {
    name: "fset",
    is: SetValue.is,
    write: (output, value) => output.naturals(SetValue.read(value)),
    read(input) {
      const bounds = input.naturals();
      input.expectEnd();
      // A range may hold one element, and there is a gap between two ranges.
      const follows = (bound: number, at: number): boolean =>
        at === 0 || bound >= bounds[at - 1] + (at % 2 ? 0 : 2);
      const isSound = bounds.length % 2 === 0 && bounds.every(follows) && (bounds.at(-1) ?? 0) <= SUP;
      return isSound ? SetValue.make(bounds) : malformed("a bad set");
    },
  },
];
