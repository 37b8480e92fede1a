/** Saving changes only the bytes of what was edited. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { normalizeSource } from "../../compiler/source/decode.ts";
import { encodeAsUtf8, encodeLike, encodingOf, misfit, textOf } from "../../tools/web/server/encoding.ts";
import { withCodes } from "../../tools/web/windows-1252.ts";

const bytes = (text: string) => Buffer.from(text, "latin1");
const MARK = "\xef\xbb\xbf";

test.for([
  ["Windows-1252", "\x80 \x9c \x92 \x81 \xe9\na", "€ œ ’ \x81 é\na…", "\x80 \x9c \x92 \x81 \xe9\na\x85"],
  ["a byte-order mark", `${MARK}a\n`, "é\n", `${MARK}\xc3\xa9\n`],
  ["two marks", `${MARK}${MARK}a`, "b", `${MARK}${MARK}b`],
  ["UTF-16LE", "\xff\xfea\0\r\0\n\0", "a\n€\n", "\xff\xfea\0\r\0\n\0\xac\x20\r\0\n\0"],
  ["UTF-16BE", "\xfe\xff\0a\0\n", "€a\n", "\xfe\xff\x20\xac\0a\0\n"],
  ["lone returns", "a\rb", "a\nnew\nb", "a\rnew\rb"],
  ["edited lines", "a\r\nb\nc\rd\r\ne", "A\nb\nC\nd\ne", "A\r\nb\nC\rd\r\ne"],
  ["a new line", "a\nb\r\nc\r\n", "a\nnew\nb\nc\n", "a\nnew\r\nb\r\nc\r\n"],
  ["a deleted line", "a\nb\r\nc\rd", "a\nc\nd", "a\nc\rd"],
  ["moved lines", "a\nb\r\nc\r", "c\na\nb\n", "c\ra\nb\r\n"],
  ["joined lines", "a\nb\r\nc\n", "ab\nc\n", "ab\r\nc\n"],
  ["equal lines", "a\nend\r\nend\nb\nc\n", "x\ny\nend\nend\nz\n", "x\ny\nend\r\nend\nz\n"],
  ["a return that meets a line feed", "a\rb\n\nc", "a\n\nc", "a\r\rc"],
  ["invalid UTF-8", `${MARK}a\xffb\xe2\x82c\n`, "A\ufffdb\ufffdC\n", `${MARK}A\xffb\xe2\x82C\n`],
  ["a deleted invalid byte", `${MARK}a\xffb\xfec`, "ab\ufffdc", `${MARK}ab\xfec`],
  ["half a surrogate pair", "\xff\xfe\0\xd8a\0", "\ufffdab", "\xff\xfe\0\xd8a\0b\0"],
])("%s", ([, old, text, expected]) => {
  expect(encodeLike(bytes(old), text)?.toString("latin1")).toBe(expected);
});

test("a text that the encoding cannot hold is refused, and UTF-8 keeps the line ends", () => {
  const old = bytes("\x80\r\n");
  expect(encodeLike(old, "€\n😀")).toBeUndefined();
  expect(misfit(old, "€\n😀")).toBe("The file is in Windows-1252, which has no “😀” (line 2).");
  expect(encodeAsUtf8(old, "€\n😀").toString()).toBe("€\r\n😀");
  // These two bytes alone are valid UTF-8, for another character.
  expect(encodeLike(old, "Ã©")).toBeUndefined();
});

test("any file is shown as the compiler reads it, and keeps its bytes around an edit", () => {
  const marks = fc.constantFrom("", MARK, "\xff\xfe", "\xfe\xff");
  const parts = fc.array(
    fc.constantFrom(..."ab\r\n\0\x80\xd8\xdc\xe2\xff", "\xc3\xa9", "\r\0", "\n\0", "\0\n", MARK),
  );
  const property = fc.property(marks, parts, (mark, rest) => {
    const old = bytes(mark + rest.join(""));
    const [text, encoding] = [textOf(old), encodingOf(old)];
    expect(encoding === "Windows-1252" ? withCodes(text) : text).toBe(normalizeSource(old));
    expect(encodeLike(old, text)).toEqual(old);
    const added = { "UTF-16LE": "Z\0", "UTF-16BE": "\0Z" }[encoding] ?? "Z";
    if (old.length % added.length === 0)
      expect(encodeLike(old, `${text}Z`)).toEqual(Buffer.concat([old, bytes(added)]));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
