/** Arithmetic and order, on the kind of number that the interpreter has seen there. */
import type { Mnemonic } from "../bytecode/instructions.ts";
import { SAW_FLOAT, SAW_NUMBERS, SAW_OTHER, SAW_SMALL, SAW_WIDE } from "../execution/code.ts";
import { isSmall, small, smallValue } from "../heap/words.ts";
import type { Builder, Source } from "./builder.ts";
import { SMALL, VALUE } from "./facts.ts";
import type { Flow } from "./flow.ts";
import { general } from "./general.ts";
import * as text from "./text.ts";

export const OPERATORS: Partial<Record<Mnemonic, string>> = {
  add: "+",
  subtract: "-",
  multiply: "*",
  divide: "/",
  ifLess: "<",
  ifLessEqual: "<=",
  ifGreater: ">",
  ifGreaterEqual: ">=",
};

function kindOf(builder: Builder, source: Source): number {
  const { kind } = builder.factOf(source);
  if (kind === "small") return SAW_SMALL;
  if (kind === "integer") return SAW_WIDE;
  if (kind === "float") return SAW_FLOAT;
  return source.slot < 0 ? SAW_OTHER : 0;
}

function modeOf(builder: Builder, sources: readonly Source[]): "small" | "integer" | "float" | undefined {
  const { op, saw } = builder.step;
  if (builder.expects(SAW_OTHER)) return undefined;
  let kinds =
    (saw & SAW_NUMBERS) | (op === "divide" ? SAW_FLOAT : op === "div" || op === "mod" ? SAW_SMALL : 0);
  for (const source of sources) kinds |= kindOf(builder, source);
  if ((kinds & ~SAW_SMALL) === 0) return "small";
  if ((kinds & ~(SAW_SMALL | SAW_WIDE)) === 0) return "integer";
  return kinds === SAW_FLOAT ? "float" : undefined;
}

/** Twice a small integer, which is its word without the tag. */
const doubled = (source: Source, word: string): string =>
  source.slot < 0 ? text.number(source.constant - 1) : `(${word}-1)`;

const untagged = (source: Source, word: string): string =>
  source.slot < 0 ? text.number(smallValue(source.constant)) : text.smallValue(word);

function onSmalls(builder: Builder, sources: readonly Source[], [left, right]: readonly string[]): void {
  const { op, targets } = builder.step;
  const checked = (value: string, word: string): void => {
    builder.detourIf(`(v=${value})!==(v|0)`);
    builder.set(targets[0], word, SMALL);
  };
  if (op === "negate") {
    checked(`2-${left}`, "v|0");
  } else if (op === "add" || op === "subtract") {
    checked(`${left}${OPERATORS[op]}${doubled(sources[1], right)}`, "v|0");
  } else if (op === "multiply") {
    checked(`${untagged(sources[0], left)}*${doubled(sources[1], right)}`, "v|1");
  } else {
    const [dividend, divisor] = [untagged(sources[0], left), untagged(sources[1], right)];
    const { constant } = sources[1];
    if (!isSmall(constant) || constant === small(0)) builder.detourIf(`${right}===${small(0)}`);
    if (op === "mod") builder.set(targets[0], text.small(`${dividend}%${divisor}`), SMALL);
    else checked(`(${dividend}/${divisor}|0)*2`, "v|1");
  }
}

function onIntegers(builder: Builder, sources: readonly Source[], [left, right]: readonly string[]): void {
  const { op, targets } = builder.step;
  if (op === "negate") {
    builder.setNumber(targets[0], `0-${left}`, "integer");
  } else if (op === "div" || op === "mod") {
    builder.detourIf(`${right}===0`);
    // Exact, as vm/terms/arithmetic.ts explains.
    const quotient = `Math.trunc(${left}/${right})`;
    const remainder = `${left}-${quotient}*${right}`;
    if (op === "div") builder.setNumber(targets[0], quotient, "integer");
    else if (builder.factOf(sources[1]).kind === "small")
      builder.set(targets[0], text.small(remainder), SMALL);
    else builder.setNumber(targets[0], remainder, "integer");
  } else {
    builder.detourIf(`Math.abs(w=${left}${OPERATORS[op]}${right})>${Number.MAX_SAFE_INTEGER}`);
    builder.setNumber(targets[0], "w", "integer");
  }
}

export function arithmetic(builder: Builder, flow: Flow): void {
  const { op, targets } = builder.step;
  const sources = builder.sources();
  const mode = modeOf(builder, sources);
  if (mode === undefined) {
    general(builder, flow, sources, VALUE);
    return;
  }
  const operands = sources.map((source) => builder[mode](source));
  const [left, right] = operands;
  if (targets.length === 0) flow.jumpIf(builder, `!(${left}${OPERATORS[op]}${right})`);
  else if (mode === "small") onSmalls(builder, sources, operands);
  else if (mode === "integer") onIntegers(builder, sources, operands);
  else
    builder.setNumber(targets[0], op === "negate" ? `-${left}` : `${left}${OPERATORS[op]}${right}`, "float");
}
