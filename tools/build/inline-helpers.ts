/**
 * Replaces calls of one-line helpers, such as `field` and `isSmall`, by their bodies. V8 would inline them
 * too, but only in hot code, and each uses up a budget that larger functions then lack.
 *
 * A helper is a top-level function of one expression, or of one assignment, that calls nothing but other helpers
 * and `Math`. Operators and `Math` are taken to have no effect, so no `valueOf` or `toString` may have one.
 */
import type { Plugin } from "rolldown";
import { numberConstants } from "./numbers.ts";
import { type Assigned, assignedNames, declaredBy, declaredNames } from "./scopes.ts";
import { type Expression, optional, READ, type Step, Substitution } from "./substitution.ts";
import { isFunction, type Node, parsed, rewritten, unusedText, withoutParentheses } from "./syntax.ts";

/** Of a helper's body, in characters, after its own helpers are inlined. */
const MAX_LENGTH = 130;

const OPERATION = /^(Member|Binary|Logical|Unary|Conditional|Parenthesized)Expression$/;
const A_READ: Step = { what: READ, isOptional: false };

interface Helper {
  readonly body: Expression;
  readonly arity: number;
  readonly isStatement: boolean;
  /** The top-level names that it uses, its own included. */
  readonly names: ReadonlySet<string>;
}

/** Where an expression stands. */
interface Place {
  /** The names that are not the top level's here. */
  readonly shadowed: ReadonlySet<string>;
  /** Those of them that a call may change. */
  readonly captured?: ReadonlySet<string>;
  /** In the body of a helper: its parameters, and the top-level names that were met so far. */
  readonly parameters: readonly string[];
  readonly names: Set<string>;
  /** Whether a function is at hand to declare variables. */
  readonly isInBody: boolean;
}

/** Whether an identifier is a property's name or a label, and no variable. */
const isMereName = (child: Node, node: Node): boolean =>
  child === node.label || (!node.computed && (child === node.property || child === node.key));

/** Whether the node would treat a property in this place differently from its value. */
const takesReference = (child: Node, node: Node): boolean =>
  child === node.callee || child === node.tag || node.operator === "delete";

class Inliner {
  private readonly definitions = new Map<string, Node>();
  private readonly helpers = new Map<string, Helper | undefined>();
  private readonly numbers: ReadonlyMap<string, string>;
  private readonly assigned: Assigned;
  private readonly substitution: Substitution;
  private readonly hasOwnMath: boolean;

  constructor(
    private readonly code: string,
    private readonly program: Node,
  ) {
    const statements = program.body as Node[];
    this.numbers = numberConstants(code, program);
    this.assigned = assignedNames(program);
    this.substitution = new Substitution(unusedText(code, "$$"));
    this.hasOwnMath = statements.flatMap(declaredBy).includes("Math");
    for (const statement of statements) {
      if (statement.type === "FunctionDeclaration") this.definitions.set(statement.id.name, statement);
      for (const { id, init } of statement.kind === "const" ? statement.declarations : []) {
        if (id.type === "Identifier" && init !== null && isFunction(init))
          this.definitions.set(id.name, init);
      }
    }
  }

  run(): string {
    return rewritten(this.code, this.program, (statement) => {
      const place = {
        shadowed: declaredNames(statement),
        captured: this.assigned.captured.get(statement),
        parameters: [],
        names: new Set<string>(),
        isInBody: false,
      };
      return this.print(statement, place).text;
    });
  }

  private helper(name: string): Helper | undefined {
    if (!this.helpers.has(name)) {
      // A recursive function finds this, and so is none.
      this.helpers.set(name, undefined);
      const definition = this.definitions.get(name);
      if (definition && !this.assigned.topLevel.has(name))
        this.helpers.set(name, this.define(name, definition));
    }
    return this.helpers.get(name);
  }

  private define(name: string, { id, params, body, expression, async, generator }: Node): Helper | undefined {
    if (async || generator || params.some(({ type }) => type !== "Identifier")) return undefined;
    const statements = expression ? [] : ((body as Node).body as Node[]);
    const only = statements.length === 1 ? statements[0] : undefined;
    const isStatement = only?.type === "ExpressionStatement";
    const root = (
      expression ? body : isStatement ? only.expression : only?.type === "ReturnStatement" && only.argument
    ) as Node | false | null;
    if (!root) return undefined;
    const parameters = params.map((each) => each.name);
    const place = { shadowed: new Set<string>(), parameters, names: new Set<string>(), isInBody: true };
    const printed = this.print(root, place, isStatement);
    const { names } = place;
    // These two mean something else in any other function.
    if (printed.steps === undefined || names.has("arguments") || names.has(id?.name)) return undefined;
    if (this.substitution.lengthOf(printed.text) > MAX_LENGTH) return undefined;
    return { body: printed, arity: parameters.length, isStatement, names: names.add(name) };
  }

  private calledHelper(node: Node, { shadowed, parameters, isInBody }: Place): Helper | undefined {
    if (!isInBody || node.type !== "CallExpression" || node.optional || parameters.includes(node.callee.name))
      return undefined;
    const helper = this.helper(node.callee.name);
    if (helper?.arity !== node.arguments.length) return undefined;
    if (node.arguments.some(({ type }) => type === "SpreadElement")) return undefined;
    return [...helper.names].some((name) => shadowed.has(name)) ? undefined : helper;
  }

  private isMathCall({ type, callee }: Node, { shadowed, parameters }: Place): boolean {
    if (type !== "CallExpression" || callee.object?.name !== "Math" || callee.computed) return false;
    return (
      callee.property.name !== "random" &&
      !(this.hasOwnMath || shadowed.has("Math") || parameters.includes("Math"))
    );
  }

  /** `isDiscarded` is for the whole of a statement: only there may a helper store. */
  private print(node: Node, place: Place, isDiscarded = false): Expression {
    if (isFunction(node)) return { text: this.printFunction(node, place), steps: undefined, form: "other" };
    if (node.type === "Identifier") return this.printVariable(node.name, place);
    const helper = this.calledHelper(node, place);
    if (helper && (isDiscarded || !helper.isStatement)) {
      for (const name of helper.names) place.names.add(name);
      return this.substitution.apply(
        helper.body,
        node.arguments.map((each) => this.printArgument(each, place)),
      );
    }
    const inner = node.type === "ClassBody" ? { ...place, isInBody: false } : place;
    const parts: Expression["steps"][] = [];
    const text = rewritten(this.code, node, (child) => {
      if (isMereName(child, node)) return this.code.slice(child.start, child.end);
      const { text, steps } = this.print(child, inner, node.type === "ExpressionStatement");
      parts.push(steps);
      const isValue = takesReference(child, node) && this.calledHelper(withoutParentheses(child), inner);
      return isValue ? `(0, ${text})` : text;
    });
    // Each evaluation of a pattern makes another object.
    if (node.type === "Literal" && !node.regex) return { text, steps: [], form: "literal" };
    const steps = parts.every((part) => part !== undefined)
      ? this.stepsOf(node, parts, place, isDiscarded)
      : undefined;
    return { text, steps, form: "other" };
  }

  private stepsOf(
    node: Node,
    parts: (readonly Step[])[],
    place: Place,
    isDiscarded: boolean,
  ): Step[] | undefined {
    const [first = [], ...rest] = parts;
    if (this.isMathCall(node, place)) return rest.flat();
    const isStore =
      isDiscarded && node.type === "AssignmentExpression" && node.left.type === "MemberExpression";
    // A plain store does not read its property, but it too may throw.
    if (isStore && node.operator === "=") return [...first.slice(0, -1), ...rest.flat(), A_READ];
    if (!isStore && (!OPERATION.test(node.type) || node.operator === "delete")) return undefined;
    const isBranch = node.type === "ConditionalExpression" || /^(&&|\|\||\?\?)/.test(node.operator ?? "");
    const reads =
      node.type === "MemberExpression" || node.operator === "in" || node.operator === "instanceof";
    return [...first, ...(isBranch ? optional(rest.flat()) : rest.flat()), ...(reads ? [A_READ] : [])];
  }

  private printVariable(
    name: string,
    { shadowed, captured, parameters, names, isInBody }: Place,
  ): Expression {
    const index = parameters.indexOf(name);
    if (index >= 0)
      return {
        text: this.substitution.parameter(index),
        steps: [{ what: index, isOptional: false }],
        form: "name",
      };
    const number = isInBody && !shadowed.has(name) && this.numbers.get(name);
    if (number) return { text: number, steps: [], form: "literal" };
    names.add(name);
    const mayChange = this.assigned.topLevel.has(name) || captured?.has(name);
    return { text: name, steps: mayChange ? [A_READ] : [], form: "name" };
  }

  private printArgument(node: Node, place: Place): Expression {
    const printed = this.print(node, place);
    // An anonymous function or class would take the name of its variable.
    const isNameless = /Function|Class/.test(withoutParentheses(node).type);
    return isNameless ? { ...printed, text: `0, ${printed.text}` } : printed;
  }

  private printFunction(node: Node, place: Place): string {
    return rewritten(this.code, node, (child) => {
      const { text } = this.print(child, { ...place, isInBody: child === node.body });
      const variables = child === node.body ? this.substitution.variablesOf(text) : [];
      if (variables.length === 0) return text;
      return node.expression
        ? `{ var ${variables}; return ${text}; }`
        : `${text.slice(0, -1)};var ${variables};}`;
    });
  }
}

export const inlineHelpers: Plugin = {
  name: "inline-helpers",
  renderChunk(code, { name }) {
    return name === "machine" ? new Inliner(code, parsed(this, code)).run() : null;
  },
};
