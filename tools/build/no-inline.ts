/**
 * The directive `"no inline"` keeps V8 from compiling a function into its callers. It is for one that leads to much
 * code: each caller would be slow to compile, and would be thrown away whenever any of that code took a new path.
 * V8 has no such directive, but it inlines nothing over 460 bytes, so the build puts in that much that never runs.
 */
import type { Plugin } from "rolldown";
import { descendants, directivesOf, edited, insertion, isFunction, parsed, unusedText } from "./syntax.ts";

export const noInline: Plugin = {
  name: "no-inline",
  renderChunk(code, { name }) {
    if (name !== "machine") return null;
    const never = unusedText(code, "$never");
    // Each assignment is 7 bytes.
    const padding = `var ${never}; if (${never}) { ${`${never} = 1e9;`.repeat(66)} }`;
    const edits = descendants(parsed(this, code))
      .filter((node) => isFunction(node) && !node.expression)
      .map(directivesOf)
      .filter((directives) => directives.some(({ directive }) => directive === "no inline"))
      .map((directives) => insertion(directives[directives.length - 1].end, padding));
    return edited(code, edits);
  },
};
