/**
 * V8 compiles the address and length of a constant array into the code that uses it. In nested loops it finds out
 * too late that the array is a constant, and then tests its kind and loads both at every access. So a function
 * reads each top-level constant that its loops look into once, before them.
 */
import type { Plugin } from "rolldown";
import { children, declaredNames, isFunction, type Node, rewritten } from "./syntax.ts";

const isLoop = ({ type }: Node): boolean => /^(For|While|DoWhile)/.test(type);

/** The variables before a `[` or a `.` in the loops of one function. */
function holdersInLoops(node: Node, isInLoop: boolean): Node[] {
  if (isFunction(node) || node.type === "ClassBody") return [];
  const inner = children(node).flatMap((child) => holdersInLoops(child, isInLoop || isLoop(node)));
  const isHolder = isInLoop && node.type === "MemberExpression" && node.object.type === "Identifier";
  return isHolder ? [node.object, ...inner] : inner;
}

function withLocals(code: string, statement: Node, constants: ReadonlySet<string>): string {
  const shadowed = declaredNames(statement);
  const renamed = new Set<Node>();
  const print = (node: Node): string => {
    if (renamed.has(node)) return `${node.name}$local`;
    if (!isFunction(node) || node.expression || node.async || node.generator)
      return rewritten(code, node, print);
    const holders = holdersInLoops(node.body as Node, false).filter(
      ({ name }) => constants.has(name) && !shadowed.has(name),
    );
    for (const holder of holders) renamed.add(holder);
    const locals = [...new Set(holders.map(({ name }) => `${name}$local = ${name}`))];
    return rewritten(code, node, (child) =>
      child === node.body && locals.length > 0 ? `{ var ${locals};${print(child).slice(1)}` : print(child),
    );
  };
  return print(statement);
}

/** It must come after `inlineHelpers`, and before `plainVariables`. */
export const loopConstants: Plugin = {
  name: "loop-constants",
  renderChunk(code, { name }) {
    if (name !== "machine") return null;
    const program = this.parse(code, { preserveParens: true }) as unknown as Node;
    const declarations = (program.body as Node[]).flatMap((each) =>
      each.kind === "const" ? each.declarations : [],
    );
    const constants = new Set(declarations.map(({ id }) => id.name));
    return rewritten(code, program, (statement) => withLocals(code, statement, constants));
  },
};
