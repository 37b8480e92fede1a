/**
 * A cache file: the code that V8 compiled for each chunk, under the key of what it is valid for.
 *
 *     file   body body
 *     body   length:word index code…      the index is JSON
 *
 * V8 runs damaged code unchecked, and crashes. The body is stored twice since comparing two copies is several times
 * quicker than loading any of Node's checksums.
 */
import { closeSync, fstatSync, openSync, readSync, writeFileSync } from "node:fs";

interface Index {
  readonly key: string;
  /** Each one's start after the index, and its length. */
  readonly chunks: Readonly<Record<string, readonly [number, number]>>;
}

const WORD = 4;

export function writeCache(path: string, key: string, codes: ReadonlyMap<string, Uint8Array>): void {
  const chunks: Record<string, [number, number]> = {};
  let start = 0;
  for (const [name, { length }] of codes) {
    chunks[name] = [start, length];
    start += length;
  }
  const index = Buffer.from(JSON.stringify({ key, chunks } satisfies Index));
  const body = [new Uint8Array(Uint32Array.of(index.length).buffer), index, ...codes.values()];
  writeFileSync(path, Buffer.concat([...body, ...body]));
}

/** Takes the second copy piece by piece: fresh memory would cost more than reading does. */
const spare = new Uint8Array(1 << 16);

/** It stays open, so that a file which replaces it is not mixed with it. What is wrong with it throws. */
export class CacheFile {
  readonly owner: number;
  private readonly descriptor: number;
  private readonly bodyLength: number;
  private readonly codeStart: number;
  private readonly chunks: Index["chunks"];

  constructor(path: string, key: string) {
    this.descriptor = openSync(path, "r");
    try {
      const { size, uid } = fstatSync(this.descriptor);
      this.owner = uid;
      this.bodyLength = size / 2;
      const [length] = new Uint32Array(this.read(0, WORD).buffer);
      const index: Index = JSON.parse(Buffer.from(this.read(WORD, length).buffer).toString());
      if (index.key !== key) throw new Error("the code cache is another's");
      this.codeStart = WORD + length;
      this.chunks = index.chunks;
    } catch (error) {
      closeSync(this.descriptor);
      throw error;
    }
  }

  names(): string[] {
    return Object.keys(this.chunks);
  }

  /** Undefined for a chunk that few programs load. */
  code(name: string): Uint8Array | undefined {
    const place = this.chunks[name];
    return place && this.read(this.codeStart + place[0], place[1]);
  }

  private read(start: number, length: number): Uint8Array {
    const { descriptor, bodyLength } = this;
    let isSound = Number.isInteger(bodyLength) && start + length <= bodyLength;
    const bytes = Buffer.allocUnsafeSlow(isSound ? length : 0);
    isSound &&= readSync(descriptor, bytes, 0, length, start) === length;
    for (let at = 0; isSound && at < length; at += spare.length) {
      const copy = spare.subarray(0, length - at);
      const isWhole = readSync(descriptor, copy, 0, copy.length, bodyLength + start + at) === copy.length;
      isSound = isWhole && bytes.compare(copy, 0, copy.length, at, at + copy.length) === 0;
    }
    if (!isSound) throw new Error("the code cache is damaged");
    return bytes;
  }
}
