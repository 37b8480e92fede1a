import { resolve } from "node:path";
import type { Plugin } from "rolldown";

/**
 * The parser needs only the part of Ohm that runs a compiled grammar. The package's entry also builds the
 * grammars that read grammars, which takes longer than compiling a short program.
 */
export const ohmKernel: Plugin = {
  name: "ohm-kernel",
  resolveId: { filter: { id: /^ohm-js$/ }, handler: () => resolve("node_modules/ohm-js/src/main-kernel.js") },
};
