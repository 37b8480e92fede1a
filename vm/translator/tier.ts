/** The second tier: hot procedures become JavaScript functions. */
import type { Code, Point } from "../execution/code.ts";
import type { Entry } from "../execution/entries.ts";
import { installTranslator } from "../execution/tiers.ts";
import { host } from "../host.ts";
import { specialize } from "./primitives.ts";
import { translate } from "./procedure.ts";

const THRESHOLD = 100;

/** `eager` translates everything before its first run, which is for testing. */
export function useTranslator(eager: boolean): void {
  let isFirst = true;
  const translateHot = (code: Code, point?: Point): Entry | undefined => {
    if (isFirst) host.whenHot?.();
    isFirst = false;
    return translate(code, point, !eager);
  };
  installTranslator({ translate: translateHot, specialize }, eager ? 0 : THRESHOLD);
}
