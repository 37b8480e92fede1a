/** What rewrites the machine for V8, in the order that it must run: the later ones work on what is inlined. */
import type { Plugin } from "rolldown";
import { inlineHelpers } from "./inline-helpers.ts";
import { loopConstants } from "./loop-constants.ts";
import { noInline } from "./no-inline.ts";
import { constantImports, plainVariables } from "./top-level.ts";

export const rewriters: readonly Plugin[] = [
  constantImports,
  inlineHelpers,
  noInline,
  loopConstants,
  plainVariables,
];
