/**
 * Half or more of the calls of a recursive procedure end after a test or two of their arguments, and V8 never
 * inlines a function into itself. So the caller makes those tests, and calls only if none of them decides.
 */
import { CONSTANT, type Operand, operandKind, operandNumber, REGISTER } from "../bytecode/unit.ts";
import { SAW_NUMBERS, SAW_SMALL, type Step } from "../execution/code.ts";
import { UNIT } from "../heap/literals.ts";
import { isLiteral, isPointer, isSmall } from "../heap/words.ts";
import { OPERATORS } from "./arithmetic.ts";
import type { Builder, Source } from "./builder.ts";
import { hasShape } from "./terms.ts";
import * as text from "./text.ts";

const MAX_TESTS = 3;

/** The conditions on which an instruction goes on, and goes to its label. If neither holds, only a call can tell. */
type Outcomes = readonly [string | undefined, string | undefined];

class Search {
  readonly cases: string[] = [];

  constructor(
    private readonly builder: Builder,
    private readonly args: readonly Source[],
  ) {}

  /** Only arguments, and constants that need no memory, are known before the call. */
  private known(operand: Operand): Source | undefined {
    const number = operandNumber(operand);
    if (operandKind(operand) === REGISTER)
      return number < this.builder.code.parameters ? this.args[number] : undefined;
    if (operandKind(operand) !== CONSTANT) return undefined;
    const constant = this.builder.code.owner.constants.words[number];
    return isPointer(constant) ? undefined : { slot: -1, constant };
  }

  private outcomes({ op, saw, shape }: Step, sources: readonly Source[]): Outcomes {
    const [left, right] = sources.map((source) => this.builder.word(source));
    const unless = (kind: (source: Source) => boolean, test: (word: string) => string): string =>
      sources.map((source) => (kind(source) ? "" : `!(${test(this.builder.word(source))})&&`)).join("");
    const determined = unless((source) => this.builder.factOf(source).kind !== "any", text.isVariable);
    // A match that succeeds writes registers.
    if (op === "matchRecord" && shape !== undefined)
      return [undefined, `${determined}!(${hasShape(left, shape)})`];
    if (op === "ifEqual" && sources.some(({ constant }) => isSmall(constant) || isLiteral(constant)))
      return [`${left}===${right}`, `${determined}${left}!==${right}`];
    if (!op.startsWith("if") || OPERATORS[op] === undefined || (saw & SAW_NUMBERS) !== SAW_SMALL)
      return [undefined, undefined];
    const small = unless((source) => this.builder.factOf(source).kind === "small", text.isNotSmall);
    const holds = `${left}${OPERATORS[op]}${right}`;
    return [`${small}${holds}`, `${small}!(${holds})`];
  }

  from(at: number, conditions: readonly string[]): void {
    const step = this.builder.code.steps[at];
    const sources = step.sources.map((operand) => this.known(operand));
    if (this.builder.isCold(at) || !sources.every((source) => source !== undefined)) return;
    if (step.op === "jump" && step.label > at) {
      this.from(step.label, conditions);
    } else if ((step.op === "return" || step.op === "returnValue") && conditions.length > 0) {
      this.cases.push(
        `${conditions.join("&&")}?${sources.length === 0 ? UNIT : this.builder.word(sources[0])}:`,
      );
    } else if (conditions.length < MAX_TESTS) {
      const [onward, aside] = this.outcomes(step, sources);
      if (onward !== undefined) this.from(at + 1, [...conditions, onward]);
      if (aside !== undefined) this.from(step.label, [...conditions, aside]);
    }
  }
}

/** What goes before a procedure's call of itself: `condition?outcome:` for each base case. The arguments have words. */
export function baseCases(builder: Builder, args: readonly Source[]): string {
  const { code, step } = builder;
  if (step.op !== (code.isFunction ? "callFunction" : "call")) return "";
  const search = new Search(builder, args);
  search.from(0, []);
  return search.cases.join("");
}
