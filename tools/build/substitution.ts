/**
 * Puts arguments in the place of a helper's parameters. Whatever can be noticed still happens exactly once, and in
 * its order: an argument for which that would not hold goes into a variable first.
 */

/** Reading a property, which may throw or run a getter, or reading a variable that a getter could change. */
export const READ = -1;

/** What evaluation does that can be noticed: a READ, or the use of the parameter with this number. */
export interface Step {
  readonly what: number;
  /** Whether some evaluations skip it. */
  readonly isOptional: boolean;
}

export interface Expression {
  readonly text: string;
  /** In their order. Undefined if it may do anything, as a call may. */
  readonly steps: readonly Step[] | undefined;
  /** A literal is never worth a variable. Other code is, before it is repeated, but for a name. */
  readonly form: "literal" | "name" | "other";
}

export const optional = (steps: readonly Step[]): Step[] =>
  steps.map(({ what }) => ({ what, isOptional: true }));

const isNoticeable = ({ steps }: Expression): boolean => steps?.some(({ what }) => what === READ) ?? true;

/** Which arguments may stand in the body. The others are evaluated before it, from left to right. */
function staying(body: readonly Step[], args: readonly Expression[]): boolean[] {
  if (args.some(({ steps }) => steps === undefined)) return args.map(({ form }) => form === "literal");
  const usesOf = (index: number): Step[] => body.filter(({ what }) => what === index);
  const stays = args.map(({ form }, index) => form !== "other" || usesOf(index).length <= 1);
  // Those that read stay only as a last few, which the body uses once each, in turn, before any read of its own.
  const readers = args.flatMap((argument, index) => (isNoticeable(argument) ? index : []));
  const fits = (last: readonly number[]): boolean => {
    const order = body.filter(({ what }) => what === READ || last.includes(what));
    return last.every(
      (index, at) => order[at]?.what === index && !order[at].isOptional && usesOf(index).length === 1,
    );
  };
  while (!fits(readers)) stays[readers.shift() as number] = false;
  return stays;
}

export class Substitution {
  private readonly slots: RegExp;

  /** The prefix of parameters and variables must occur nowhere else. */
  constructor(private readonly prefix: string) {
    this.slots = new RegExp(`${prefix.replaceAll("$", "\\$")}(p?)(\\d+)`, "g");
  }

  parameter(index: number): string {
    return `${this.prefix}p${index}`;
  }

  /** Without spaces and parentheses, and whatever the prefix is. */
  lengthOf(text: string): number {
    return text.replace(this.slots, "...").replace(/[()\s]/g, "").length;
  }

  /** All up to the last that the text has. The function that it stands in must declare them. */
  variablesOf(text: string): string[] {
    let length = 0;
    for (const [, isParameter, index] of text.matchAll(this.slots)) {
      if (!isParameter) length = Math.max(length, Number(index) + 1);
    }
    return Array.from({ length }, (_, index) => this.prefix + index);
  }

  apply(body: Expression, args: readonly Expression[]): Expression {
    const bodySteps = body.steps ?? [];
    const stays = staying(bodySteps, args);
    // An argument may run while the variables of this call hold their values, so these come after its own.
    let next = this.variablesOf(args.map(({ text }) => text).join()).length;
    let assignments = "";
    const values = args.map(({ text }, index) => {
      if (stays[index]) return `(${text})`;
      assignments += `${this.prefix}${next} = (${text}), `;
      return this.prefix + next++;
    });
    const filled = body.text.replace(this.slots, (_, isParameter: string, index: string) =>
      isParameter ? values[Number(index)] : this.prefix + (next + Number(index)),
    );
    const steps = [
      ...args.flatMap(({ steps = [] }, index) => (stays[index] ? [] : steps)),
      ...bodySteps.flatMap((step) => {
        if (step.what === READ) return step;
        const inner = stays[step.what] ? (args[step.what].steps ?? []) : [];
        return step.isOptional ? optional(inner) : inner;
      }),
    ];
    const isKnown = args.every((argument) => argument.steps !== undefined);
    return { text: `(${assignments}${filled})`, steps: isKnown ? steps : undefined, form: "other" };
  }
}
