/** Rewrites a chunk into what `tools/node/launch.ts` can load. */
import type { Plugin } from "rolldown";
import { descendants, edited, insertion, type Node, parsed } from "./syntax.ts";

/** A script that `node:vm` has compiled cannot use `import()`, so the launcher lends it its own. */
export const importThroughLauncher: Plugin = {
  name: "import-through-launcher",
  renderChunk(code) {
    if (!/\bimport\s*\(/.test(code)) return null;
    const imports = descendants(parsed(this, code)).filter(({ type }) => type === "ImportExpression");
    return edited(
      code,
      imports.map(({ start }) => insertion(start, "$launcher.")),
    );
  },
};

const NOT_ASCII = /[^\0-\x7f]/;
/** A character beyond ASCII with any backslash that escapes it, or else another escape, which is passed over. */
const TO_ESCAPE = /(\\?)([^\0-\x7f])|\\./gsu;

const hexadecimal = (code: number): string => code.toString(16).padStart(4, "0");

function escaped(code: string, patterns: readonly Node[]): string {
  return code.replace(TO_ESCAPE, (whole, backslash: string, character: string | undefined, at: number) => {
    if (character === undefined) return whole;
    if (backslash && /[\u2028\u2029]/.test(character)) return "\\\n";
    // A name may not have the halves of a character, and a pattern without the `u` flag may have nothing else.
    if (character.length === 2 && !patterns.some(({ start, end }) => start <= at && at < end))
      return `\\u{${hexadecimal(character.codePointAt(0) as number)}}`;
    return character.replace(/./gs, (unit) => `\\u${hexadecimal(unit.charCodeAt(0))}`);
  });
}

/** The launcher reads a chunk as Latin-1, which is a mere copy. */
export const onlyAscii: Plugin = {
  name: "only-ascii",
  // Not earlier: Rolldown prints each chunk once more after `renderChunk`, and would undo the escapes.
  generateBundle(_, files) {
    for (const file of Object.values(files)) {
      if (file.type !== "chunk" || !NOT_ASCII.test(file.code)) continue;
      const nodes = descendants(parsed(this, file.code));
      const raw = nodes
        .flatMap((node) => (node.type === "TaggedTemplateExpression" ? node.quasi.quasis : []))
        .map(({ start, end }) => file.code.slice(start, end))
        .find((text) => NOT_ASCII.test(text));
      if (raw) this.error(`a tagged template has text beyond ASCII, which an escape would change: ${raw}`);
      file.code = escaped(
        file.code,
        nodes.filter(({ regex }) => regex !== undefined),
      );
    }
  },
};
