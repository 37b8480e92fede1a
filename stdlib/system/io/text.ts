/**
 * Characters and lines for `Open.text`, decoded as the compiler decodes source: by the byte-order mark, else as
 * UTF-8, else as Latin-1. A file is judged as a whole. A stream cannot be, so there each stray byte is Latin-1.
 * Neither depends on where a read of the system happens to end.
 */
import { attempt } from "./access.ts";
import type { Channel } from "./capabilities.ts";
import { decodeCharacters, unescaped } from "./encoding.ts";
import type { Input } from "./input.ts";

const MARKS = [
  { encoding: "utf-8", bytes: [0xef, 0xbb, 0xbf] },
  { encoding: "utf-16le", bytes: [0xff, 0xfe] },
  { encoding: "utf-16be", bytes: [0xfe, 0xff] },
] as const;

type Mark = (typeof MARKS)[number];

const LINE_FEED = 10;
const REPLACEMENT = 0xfffd;

const markOf = (byteAt: (index: number) => number | undefined): Mark | undefined =>
  MARKS.find(({ bytes }) => bytes.every((byte, index) => byteAt(index) === byte));

function isUtf8(peek: (position: number) => Uint8Array): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  for (let position = 0; ; ) {
    const chunk = attempt("read", "", () => peek(position));
    try {
      decoder.decode(chunk, { stream: chunk.length > 0 });
    } catch {
      return false;
    }
    if (chunk.length === 0) return true;
    position += chunk.length;
  }
}

/** Each method may leave the running primitive, to wait. It gives codes, and none at the end. */
export class TextInput {
  private isBegun = false;
  private mark: Mark | undefined;
  /** Found out at the first byte that is not ASCII. */
  private isLatin1: boolean | undefined;

  constructor(
    private readonly input: Input,
    private readonly channel: Channel,
  ) {}

  isAtEnd(): boolean {
    this.begin();
    return !this.input.has(1);
  }

  /** Stray bytes may make it several. */
  character(): Int32Array {
    if (this.isAtEnd()) return new Int32Array();
    const { input } = this;
    if (this.isWide) {
      const isPair = this.unitAt(0) >> 10 === 0x36 && this.unitAt(2) >> 10 === 0x37;
      return this.take(isPair ? 4 : 2);
    }
    return this.take(input.at(0) < 0x80 || this.isLatin1File() ? 1 : input.characterLength());
  }

  /** With its line feed, if it has one. */
  line(): Int32Array {
    this.begin();
    if (!this.isWide) return this.take(this.input.lineLength());
    let length = 0;
    while (this.unitAt(length) !== LINE_FEED && this.input.has(length + 2)) length += 2;
    return this.take(length + 2);
  }

  /** Passes over the mark, whenever the position is at the start. */
  private begin(): void {
    const { input, channel } = this;
    if ((channel.seek ? channel.seek(0, "current") - input.length : input.taken) === 0) {
      this.mark = markOf((index) => (input.has(index + 1) ? input.at(index) : undefined));
      this.isLatin1 = undefined;
      input.take(this.mark?.bytes.length ?? 0);
    } else if (!this.isBegun) {
      const start = attempt("read", "", () => channel.peek?.(0));
      this.mark = markOf((index) => start?.[index]);
    }
    this.isBegun = true;
  }

  private get isWide(): boolean {
    return this.mark?.bytes.length === 2;
  }

  /** A unit of UTF-16; -1 at the end. */
  private unitAt(index: number): number {
    const { input } = this;
    if (!input.has(index + 2)) return -1;
    const high = this.mark?.encoding === "utf-16le" ? 1 : 0;
    return (input.at(index + high) << 8) | input.at(index + 1 - high);
  }

  private isLatin1File(): boolean {
    const { peek } = this.channel;
    this.isLatin1 ??= this.mark === undefined && peek !== undefined && !isUtf8(peek);
    return this.isLatin1;
  }

  private take(count: number): Int32Array {
    if (this.isWide) return this.takeUnits(Math.min(count, this.input.length));
    const bytes = this.input.take(count);
    if (bytes.every((byte) => byte < 0x80) || this.isLatin1File()) return new Int32Array(bytes);
    if (this.mark === undefined) return decodeCharacters(bytes).map(unescaped);
    const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
    return Int32Array.from(text, (character) => character.codePointAt(0) as number);
  }

  private takeUnits(count: number): Int32Array {
    let text = "";
    for (let at = 0; at < count; at += 2)
      text += String.fromCharCode(at + 1 < count ? this.unitAt(at) : REPLACEMENT);
    this.input.take(count);
    const codes = Int32Array.from(text, (character) => character.codePointAt(0) as number);
    return codes.map((code) => (code >> 11 === 0x1b ? REPLACEMENT : code));
  }
}
