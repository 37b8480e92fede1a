/**
 * The directive `"no inline"` keeps V8 from compiling a function into its callers. It is for one that leads to much
 * code: each caller would be slow to compile, and would be thrown away whenever any of that code took a new path.
 * V8 has no such directive, but it inlines nothing over 460 bytes, so the build puts in that much that never runs.
 */
import type { Plugin } from "rolldown";

/** Each assignment is 7 bytes. */
const PADDING = `var $never; if ($never) { ${"$never = 1e9;".repeat(66)} }`;

export const noInline: Plugin = {
  name: "no-inline",
  renderChunk: (code, { name }) => (name === "machine" ? code.replaceAll('"no inline";', PADDING) : null),
};
