/** Between a file's bytes and the editor's text, so that saving changes only what was edited. */
import { isUtf8 } from "node:buffer";
import { decodeSource, normalizeSource } from "../../../compiler/source/decode.ts";
import type { Encoding } from "../protocol.ts";
import { withCodes, withSigns } from "../windows-1252.ts";
import { originsOf } from "./origins.ts";

const MARK = "\ufeff";
/** What a decoder gives for bytes that are no character. */
const INVALID = "\ufffd";
const LINE_END = /\r\n?|\n/g;
const LEADING_MARKS = /^\ufeff+/;

const ENCODERS: Readonly<Record<Encoding, (text: string) => Buffer>> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(withCodes(text), "latin1"),
};

function hasMark(bytes: Buffer, encoding: Encoding): boolean {
  const mark = ENCODERS[encoding](MARK);
  return encoding !== "Windows-1252" && mark.equals(bytes.subarray(0, mark.length));
}

/** As `decodeSource` decides it. */
export function encodingOf(bytes: Buffer): Encoding {
  const marked = (Object.keys(ENCODERS) as Encoding[]).find((encoding) => hasMark(bytes, encoding));
  return marked ?? (isUtf8(bytes) ? "UTF-8" : "Windows-1252");
}

/** Every character of the file, with marks and line ends as they are. */
function charactersOf(bytes: Buffer): string {
  const [encoding, text] = [encodingOf(bytes), decodeSource(bytes)];
  if (encoding === "Windows-1252") return withSigns(text);
  return hasMark(bytes, encoding) ? MARK + text : text;
}

export const textOf = (bytes: Buffer): string => normalizeSource(charactersOf(bytes).replace(/^\ufeff/, ""));

/** The file's bytes after an edit. There are none if the compiler would not read this text from them. */
export function encodeLike(old: Buffer, text: string): Buffer | undefined {
  const [encoding, characters] = [encodingOf(old), charactersOf(old)];
  const [before, after] = [characters, laidOutLike(characters, text)].map((each) => each.split(INVALID));
  const encode = ENCODERS[encoding];
  const invalid = invalidBytes(old, encoding, before);
  const origins = originsOf(before, after);
  const parts = after.flatMap((piece, index) => [
    encode(piece),
    invalid[origins[index] ?? -1] ?? encode(INVALID),
  ]);
  const bytes = Buffer.concat(parts.slice(0, -1));
  const [read, meant] = [bytes, encoding === "Windows-1252" ? withCodes(text) : text].map((source) =>
    normalizeSource(source).replace(LEADING_MARKS, ""),
  );
  return read === meant ? bytes : undefined;
}

/** Only the line ends stay as they were. */
export const encodeAsUtf8 = (old: Buffer, text: string): Buffer =>
  Buffer.from(laidOutLike(charactersOf(old).replace(LEADING_MARKS, ""), text));

/** Why `encodeLike` has given nothing. */
export function misfit(old: Buffer, text: string): string {
  const encoding = encodingOf(old);
  const found = encoding === "Windows-1252" ? /[^\0-\xff]/u.exec(withCodes(text)) : null;
  if (found === null) return `The file is in ${encoding}, in which this text would be read back as another.`;
  const line = text.slice(0, found.index).split("\n").length;
  return `The file is in ${encoding}, which has no “${found[0]}” (line ${line}).`;
}

/** Gives a text the old one's mark, and each line its old end. A new line ends as most of the others do. */
function laidOutLike(old: string, text: string): string {
  const [marks] = /^\ufeff{0,2}/.exec(old) as RegExpExecArray;
  const ends = old.match(LINE_END) ?? [];
  const count = (end: string): number => ends.filter((each) => each === end).length;
  const [usual] = ["\n", "\r\n", "\r"].sort((left, right) => count(right) - count(left));
  const lines = text.split(LINE_END);
  const origins = originsOf(old.slice(marks.length).split(LINE_END), lines);
  let end = "";
  const ended = lines.slice(0, -1).map((line, index) => {
    const own = ends[origins[index] ?? -1] ?? usual;
    // A return and a line feed with nothing between them would be one line end.
    end = end === "\r" && line === "" && own === "\n" ? "\r" : own;
    return line + end;
  });
  return marks + ended.join("") + lines.at(-1);
}

/** The bytes that follow each of a file's valid pieces but the last. */
function invalidBytes(bytes: Buffer, encoding: Encoding, pieces: readonly string[]): Buffer[] {
  let end = 0;
  return pieces.slice(0, -1).map((piece, index) => {
    const start = end + ENCODERS[encoding](piece).length;
    // At the end, half a surrogate pair and an odd byte count as one.
    if (index === pieces.length - 2 && pieces[index + 1] === "") return bytes.subarray(start);
    const isOne = (length: number): boolean => bytes.toString("utf8", start, start + length) === INVALID;
    end = start + (encoding === "UTF-8" ? ([3, 2].find(isOne) ?? 1) : 2);
    return bytes.subarray(start, end);
  });
}
