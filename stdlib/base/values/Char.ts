/** A character is a Unicode code point, and its class is Unicode's. Only `0` to `9` are digits. */
import { atom, bool, defineFunction, small } from "../../../vm/interface/primitives.ts";
import { character, defineTypeTest } from "./parameters.ts";
import { isCharacter } from "./virtual-string.ts";

const UNKNOWN = 0;
const MEMBER = 1;
const OUTSIDER = 2;

/** Compiles the pattern on first use, which spares start-up, and remembers its answers for Latin-1. */
function characterClass(pattern: string): (code: number) => boolean {
  const answers = new Uint8Array(256);
  let expression: RegExp | undefined;
  return (code) => {
    if (code < answers.length && answers[code] !== UNKNOWN) return answers[code] === MEMBER;
    expression ??= new RegExp(pattern, "u");
    const isMember = expression.test(String.fromCodePoint(code));
    if (code < answers.length) answers[code] = isMember ? MEMBER : OUTSIDER;
    return isMember;
  };
}

const INVISIBLE = String.raw`\p{Cc}\p{Cs}\p{Cn}\p{Zl}\p{Zp}`;

const classes = {
  Lower: characterClass(String.raw`\p{Ll}`),
  Upper: characterClass(String.raw`\p{Lu}`),
  Digit: characterClass("[0-9]"),
  XDigit: characterClass("[0-9A-Fa-f]"),
  Alpha: characterClass(String.raw`\p{L}`),
  AlNum: characterClass(String.raw`[\p{L}0-9]`),
  Space: characterClass(String.raw`[\t-\r\p{Z}]`),
  Cntrl: characterClass(String.raw`\p{Cc}`),
  Print: characterClass(`[^${INVISIBLE}]`),
  Graph: characterClass(String.raw`[^${INVISIBLE}\p{Zs}]`),
  Punct: characterClass(String.raw`[^${INVISIBLE}\p{Zs}\p{L}0-9]`),
};

defineTypeTest("Char", isCharacter);

for (const [name, contains] of Object.entries(classes)) {
  defineFunction(`Char.is${name}`, [character], (code) => bool(contains(code)));
}

const TYPES = ["Lower", "Upper", "Digit", "Space", "Punct"] as const;

defineFunction("Char.type", [character], (code) =>
  atom(TYPES.find((name) => classes[name](code))?.toLowerCase() ?? "other"),
);

/** A character whose other case is several characters, such as ß, stays as it is. */
function singleCharacter(text: string, otherwise: number): number {
  const code = text.codePointAt(0) as number;
  return text.length === (code > 0xffff ? 2 : 1) ? code : otherwise;
}

defineFunction("Char.toLower", [character], (code) =>
  small(classes.Upper(code) ? singleCharacter(String.fromCodePoint(code).toLowerCase(), code) : code),
);

defineFunction("Char.toUpper", [character], (code) =>
  small(classes.Lower(code) ? singleCharacter(String.fromCodePoint(code).toUpperCase(), code) : code),
);

defineFunction("Char.toAtom", [character], (code) => atom(code === 0 ? "" : String.fromCodePoint(code)));
