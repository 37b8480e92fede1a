/** What the interpreter and the primitives know of the translator, which is built on them. */
import type { Callable } from "../heap/procedures.ts";
import type { Code, Point } from "./code.ts";
import type { Entry } from "./entries.ts";

/** Each method gives undefined for what stays as it is. */
export interface Translator {
  translate(code: Code, from?: Point): Entry | undefined;
  specialize(primitive: Callable): Entry | undefined;
}

class SecondTier {
  /** How many calls, turns of a loop or resumptions at one point make code hot. */
  threshold = Number.POSITIVE_INFINITY;
  translator: Translator | undefined = undefined;
}

const tier = new SecondTier();

export const secondTier: Readonly<SecondTier> = tier;

/** Call it before any code runs. */
export function installTranslator(translator: Translator, threshold: number): void {
  tier.translator = translator;
  tier.threshold = threshold;
}
