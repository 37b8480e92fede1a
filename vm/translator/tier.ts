/** The second tier: hot procedures become JavaScript functions. */
import type { Code, Point } from "../execution/code.ts";
import type { Entry } from "../execution/entries.ts";
import { setSecondTier } from "../execution/loader.ts";
import { primitivePolicy } from "../primitives/define.ts";
import { specialize } from "./primitives.ts";
import { translate } from "./procedure.ts";

const THRESHOLD = 100;

/** `eager` translates everything before its first run, which is for testing. */
export function useTranslator(eager: boolean, whenHot: (() => void) | undefined): void {
  const threshold = eager ? 0 : THRESHOLD;
  let isFirst = true;
  const translateHot = (code: Code, point?: Point): Entry | undefined => {
    if (isFirst) whenHot?.();
    isFirst = false;
    return translate(code, point, !eager);
  };
  setSecondTier({
    threshold,
    translate: translateHot,
    translateFrom: (point) => translateHot(point.code, point),
  });
  primitivePolicy.threshold = threshold;
  primitivePolicy.specialize = specialize;
}
