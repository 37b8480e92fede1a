/** `Open.text` against the compiler's decoder. */
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeSource } from "../../compiler/source/decode.ts";
import { folderWith, ozvm } from "../support/commands.ts";

const bytes = (text: string) => Buffer.from(text, "latin1");
const wide = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
const CHUNK = 2 ** 16;

/** These are decoded alike from a file and from a stream. */
const small = [
  Buffer.from("\ufeffnaïve\r\n\ufeff€💀"),
  Buffer.from("\ufeff"),
  Buffer.from("é\n💀\n"),
  bytes("na\xefve\n\x80\xe2\x82\n\xe9"),
  bytes("\xef\xbb"),
  bytes("\xef\xbb\xbfa\xe9\n\xe2\x82b"),
  wide("a\u0a00\u010a\n💀\n\ud800z"),
  wide("é\u0a00\n💀").swap16(),
  Buffer.concat([wide("a\n"), bytes("b")]),
];
const whole = [
  bytes(`\xc3\xa9\n${"_".repeat(CHUNK)}\n\xe9`),
  Buffer.from(`é${"_".repeat(CHUNK - 3)}€\n`),
  wide(`${"_".repeat(CHUNK / 2 - 2)}💀\n`),
];

const prelude = `declare
  fun {Text Class Init} {New class $ from Class Open.text end Init} end
  fun {Characters In} if {In atEnd($)} then nil else {In getC($)}|{Characters In} end end
  fun {Lines In} case {In getS($)} of false then nil [] Line then {Append Line &\\n|{Lines In}} end end
  proc {Say Codes}
    Shown = for C in Codes collect:Collect do if C \\= &_ then {Collect C#','} end end
  in {System.showInfo {Length Codes}#'['#{List.toTuple '#' Shown}#']'} end
  `;

/** The length, and the codes without the padding. */
const listed = (text: string) =>
  `${[...text].length}[${[...text.replaceAll("_", "")].map((each) => `${each.codePointAt(0)},`).join("")}]`;

async function expectDecoded(contents: Buffer[], stored: (content: Buffer) => Buffer, open: string) {
  const main = `${prelude} for I in 0..${contents.length - 1} do {Say {Characters ${open}}} {Say {Lines ${open}}} end`;
  const cwd = folderWith({ ...contents.map(stored), "main.oz": main });
  const { stdout, stderr } = await ozvm(["main.oz"], { cwd });
  expect(stderr).toBe("");
  const texts = contents.map(decodeSource).flatMap((text) => [text, text.replace(/[^\n]$/u, "$&\n")]);
  expect(stdout.trimEnd().split("\n")).toEqual(texts.map(listed));
}

test("a file is judged as a whole, wherever its chunks end", () =>
  expectDecoded([...small, ...whole], (content) => content, "{Text Open.file init(name:I)}"));

test("so is a compressed file", () =>
  expectDecoded([small[0], whole[0]], gzipSync, "{Text Open.compressedFile init(name:I)}"));

test("a stream may come a byte at a time", () => {
  const script = (content) =>
    bytes([...content].map((byte) => `printf '\\${byte.toString(8)}'; sleep 0.003\n`).join(""));
  return expectDecoded(small, script, "{Text Open.pipe init(cmd:sh args:[I])}");
});

test("the mark holds after a seek, and `read` and `binary` stay exact", async () => {
  const main = `${prelude} F = {Text Open.file init(name:wide)}
    {F seek(offset:4)} {Say {Characters F}} {F seek} {Say {Characters F}}
    {Say {{Text Open.file init(name:marked)} read(list:$ size:all)}}
    {Say {Lines {Text Open.file init(name:marked flags:[read binary])}}}`;
  const cwd = folderWith({ wide: wide("ab"), marked: bytes("\xef\xbb\xbf\xe9"), "main.oz": main });
  expect((await ozvm(["main.oz"], { cwd })).stdout).toBe(
    "1[98,]\n2[97,98,]\n2[65279,56553,]\n5[239,187,191,233,10,]\n",
  );
});
