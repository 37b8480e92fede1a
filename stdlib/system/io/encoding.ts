/**
 * Text is UTF-8 outside the machine. A byte that is not part of any character is read as the code
 * 0xDC00 + byte, which no character has, and written back as that byte: so copying changes nothing.
 */
import { interrupt, raiseTypeError, type Word } from "../../../vm/interface/primitives.ts";
import { BATCH, ByteString, latin1Bytes, virtualString } from "../../base/values/virtual-string.ts";

const ESCAPE = 0xdc00;
const ESCAPES = /([\udc80-\udcff]+)/u;

export const hasRawBytes = (text: string): boolean => ESCAPES.test(text);

/** The byte, if the code stands for one. */
export const unescaped = (code: number): number => (code >> 8 === ESCAPE >> 8 ? code - ESCAPE : code);

/** How many bytes a character has that starts with this one; 1 if none does. */
export const sequenceLength = (lead: number): number =>
  lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;

export const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

const LEAST_CODES = [0, 0, 0x80, 0x800, 0x10000];

export function decodeCharacters(bytes: Uint8Array): Int32Array {
  const codes = new Int32Array(bytes.length);
  let decoded = 0;
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at];
    const length = sequenceLength(lead);
    let code = lead & (0xff >> (length + 1));
    let count = 1;
    while (count < length && isContinuation(bytes[at + count]))
      code = (code << 6) | (bytes[at + count++] & 63);
    const isCharacter =
      length > 1 &&
      count === length &&
      code >= LEAST_CODES[length] &&
      code <= 0x10ffff &&
      code >> 11 !== 0x1b;
    codes[decoded++] = isCharacter ? code : lead < 0x80 ? lead : ESCAPE + lead;
    at += isCharacter ? length : 1;
  }
  return codes.subarray(0, decoded);
}

export function decodeUtf8(bytes: Uint8Array): string {
  const codes = decodeCharacters(bytes);
  let text = "";
  for (let at = 0; at < codes.length; at += BATCH)
    text += String.fromCodePoint(...codes.subarray(at, at + BATCH));
  return text;
}

function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function encodeUtf8(text: string): Uint8Array {
  const encoder = new TextEncoder();
  const encodeRun = (run: string, index: number): Uint8Array =>
    index % 2 === 0 ? encoder.encode(run) : Uint8Array.from(run, (raw) => raw.charCodeAt(0) - ESCAPE);
  return concatenate(text.split(ESCAPES).map(encodeRun));
}

const escaped = (text: string): string =>
  text.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(ESCAPE + byte.charCodeAt(0)));

/** For a primitive. A byte string is taken as it is; a character is a byte if `isBinary`, and else UTF-8. */
export function bytesOf(value: Word, isBinary: boolean, operation: string, position: number): Uint8Array {
  if (ByteString.is(value)) return ByteString.read(value);
  if (!isBinary) return encodeUtf8(virtualString(value, operation, position, escaped));
  return (
    latin1Bytes(virtualString(value, operation, position)) ??
    interrupt(raiseTypeError(operation, [value], "virtualString with codes up to 255", 1))
  );
}
