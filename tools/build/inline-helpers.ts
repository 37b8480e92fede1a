/**
 * Replaces calls of one-line helpers, such as `field` and `isSmall`, by their bodies. V8 would inline them
 * too, but only in hot code, and each uses up a budget that larger functions then lack.
 *
 * A helper is a top-level function of one expression, or of one assignment, that calls nothing
 * but other helpers and `Math`. An argument that cannot simply be put in its place goes into a variable.
 */
import { runInThisContext } from "node:vm";
import type { Plugin } from "rolldown";
import { children, declaredNames, isFunction, type Node, rewritten } from "./syntax.ts";

/** Of a helper's body, in characters, after its own helpers are inlined. */
const MAX_LENGTH = 130;

const PURE = new Set(
  "Identifier Literal MemberExpression BinaryExpression LogicalExpression UnaryExpression ConditionalExpression ParenthesizedExpression".split(
    " ",
  ),
);

interface Helper {
  /** With `§N§` for parameter N. */
  readonly body: string;
  readonly arity: number;
  readonly isStatement: boolean;
  /** The top-level names that it uses, its own included. */
  readonly names: ReadonlySet<string>;
}

/** The function that is being rewritten. */
interface Frame {
  inUse: number;
  variables: number;
}

const filled = (body: string, args: readonly string[]): string =>
  `(${body.replace(/§(\d+)§/g, (_, index) => args[index])})`;

class Inliner {
  private readonly definitions = new Map<string, Node>();
  private readonly helpers = new Map<string, Helper | undefined>();
  private readonly numbers = new Map<string, number>();
  /** The names that the top-level statement in hand declares inside itself. */
  private shadowed = new Set<string>();

  constructor(
    private readonly code: string,
    private readonly program: Node,
  ) {
    for (const statement of program.body as Node[]) {
      if (statement.type === "FunctionDeclaration") this.declare(statement.id.name, statement);
      for (const { id, init } of statement.kind === "const" ? statement.declarations : []) {
        if (init !== null) this.declare(id.name, init);
      }
    }
  }

  private declare(name: string, value: Node): void {
    const number = this.numberOf(value);
    if (number !== undefined) this.numbers.set(name, number);
    if (isFunction(value) && !value.async && !value.generator) this.definitions.set(name, value);
  }

  run(): string {
    return rewritten(this.code, this.program, (statement) => {
      this.shadowed = declaredNames(statement);
      return this.print(statement, undefined);
    });
  }

  /** The value of an expression made of numbers alone. Rolldown inlines only those that a module exports. */
  private numberOf(node: Node): number | undefined {
    const text = this.code.slice(node.start, node.end);
    const digits = text.replace(/\b[A-Z][\w$]*/g, (name) => `(${this.numbers.get(name)})`);
    return /^[\d\s()+\-*<>|&~e]+$/.test(digits) && /\d/.test(digits)
      ? Number(runInThisContext(digits))
      : undefined;
  }

  private helper(name: string): Helper | undefined {
    if (!this.helpers.has(name)) {
      // A recursive function finds this, and so is none.
      this.helpers.set(name, undefined);
      this.helpers.set(name, this.define(name));
    }
    return this.helpers.get(name);
  }

  private define(name: string): Helper | undefined {
    const definition = this.definitions.get(name);
    if (definition === undefined || definition.params.some(({ type }) => type !== "Identifier"))
      return undefined;
    const statements = definition.expression ? [] : ((definition.body as Node).body as Node[]);
    const only = statements.length === 1 ? statements[0] : undefined;
    const isStatement = only?.type === "ExpressionStatement";
    const root = only?.type === "ReturnStatement" ? only.argument : (only?.expression ?? definition.body);
    const parameters = definition.params.map((each) => each.name);
    const names = new Set([name]);
    let isLeaf = true;
    const expand = (node: Node): string => {
      const inner = node.type === "CallExpression" ? this.helper(node.callee.name) : undefined;
      const isLast = isStatement && node === root;
      if (inner?.arity === node.arguments?.length && inner !== undefined && inner.isStatement === isLast) {
        for (const each of inner.names) names.add(each);
        if (parameters.includes(node.callee.name)) isLeaf = false;
        return filled(
          inner.body,
          node.arguments.map((argument) => `(${expand(argument)})`),
        );
      }
      if (node.type === "Identifier") {
        if (parameters.includes(node.name)) return `§${parameters.indexOf(node.name)}§`;
        if (this.numbers.has(node.name)) return `(${this.numbers.get(node.name)})`;
        names.add(node.name);
      }
      if (node.type === "MemberExpression" && !node.computed)
        return `${expand(node.object)}.${node.property.name}`;
      const isStore = isLast && node.type === "AssignmentExpression" && node.left.type === "MemberExpression";
      if (!PURE.has(node.type) && !isStore && !isMathCall(node)) isLeaf = false;
      return isLeaf ? rewritten(this.code, node, expand) : "";
    };
    const body = root ? expand(root as Node) : "";
    const isShort = body !== "" && body.replace(/[()\s]/g, "").length <= MAX_LENGTH;
    return isLeaf && isShort ? { body, arity: parameters.length, isStatement, names } : undefined;
  }

  private calledHelper(node: Node): Helper | undefined {
    const helper =
      node.type === "CallExpression" && !node.optional ? this.helper(node.callee.name) : undefined;
    if (helper === undefined || helper.arity !== node.arguments.length) return undefined;
    if (node.arguments.some(({ type }) => type === "SpreadElement")) return undefined;
    return [...helper.names].some((name) => this.shadowed.has(name)) ? undefined : helper;
  }

  private isPure(node: Node): boolean {
    const isPlain = PURE.has(node.type) || isMathCall(node) || this.calledHelper(node)?.isStatement === false;
    return isPlain && children(node).every((child) => this.isPure(child));
  }

  private inline(call: Node, { body }: Helper, frame: Frame): string {
    const before = frame.inUse;
    const arePure = call.arguments.every((argument) => this.isPure(argument));
    let assignments = "";
    const args = call.arguments.map((argument, index) => {
      const text = this.print(argument, frame);
      const isUsedOnce = body.split(`§${index}§`).length <= 2;
      if (argument.type === "Literal" || (arePure && (argument.type === "Identifier" || isUsedOnce)))
        return `(${text})`;
      const variable = `$$${frame.inUse++}`;
      frame.variables = Math.max(frame.variables, frame.inUse);
      assignments += `${variable} = (${text}), `;
      return variable;
    });
    frame.inUse = before;
    return filled(assignments + body, args);
  }

  private printFunction(node: Node): string {
    const frame = { inUse: 0, variables: 0 };
    return rewritten(this.code, node, (child) => {
      if (child !== node.body) return this.print(child, undefined);
      const text = this.print(child, frame);
      if (frame.variables === 0) return text;
      const declaration = `var ${Array.from({ length: frame.variables }, (_, index) => `$$${index}`)};`;
      return node.expression ? `{ ${declaration} return ${text}; }` : `${text.slice(0, -1)}${declaration}}`;
    });
  }

  private print(node: Node, frame: Frame | undefined, isStatement = false): string {
    if (isFunction(node)) return this.printFunction(node);
    const helper = frame && this.calledHelper(node);
    if (frame && helper && (isStatement || !helper.isStatement)) return this.inline(node, helper, frame);
    if (frame && node.type === "Identifier" && this.numbers.has(node.name) && !this.shadowed.has(node.name)) {
      return `(${this.numbers.get(node.name)})`;
    }
    const inner = node.type === "ClassBody" ? undefined : frame;
    const isName = (child: Node): boolean =>
      !node.computed && (child === node.property || child === node.key);
    return rewritten(this.code, node, (child) =>
      this.print(child, isName(child) ? undefined : inner, node.type === "ExpressionStatement"),
    );
  }
}

const isMathCall = ({ type, callee }: Node): boolean =>
  type === "CallExpression" && callee.object?.name === "Math" && callee.property.name !== "random";

/** It must come before `plainVariables`. */
export const inlineHelpers: Plugin = {
  name: "inline-helpers",
  renderChunk(code, { name }) {
    if (name !== "machine") return null;
    return new Inliner(code, this.parse(code, { preserveParens: true }) as unknown as Node).run();
  },
};
