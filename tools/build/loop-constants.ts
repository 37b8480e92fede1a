/**
 * V8 compiles the address and length of a constant array into the code that uses it. In nested loops it finds out
 * too late that the array is a constant, and then tests its kind and loads both at every access. So a function
 * reads each top-level constant that its loops look into once, before them.
 */
import type { Plugin } from "rolldown";
import { declaredBy, declaredNames } from "./scopes.ts";
import {
  children,
  descendants,
  directivesOf,
  type Edit,
  edited,
  insertion,
  isFunction,
  type Node,
  parsed,
  unusedText,
} from "./syntax.ts";
import { asVar } from "./top-level.ts";

const isLoop = ({ type }: Node): boolean => /^(For|While|DoWhile)/.test(type);

/** No constant is initialised while such a function runs, since the top level waits for it. */
const runsAtOnce = (node: Node): boolean => isFunction(node) && !node.async && !node.generator;

/** The variables before a `[` or a `.` in the loops of one function. */
function holdersInLoops(node: Node, isInLoop: boolean): Node[] {
  if (isFunction(node) || node.type === "ClassBody") return [];
  const inner = children(node).flatMap((child) => holdersInLoops(child, isInLoop || isLoop(node)));
  const isHolder = isInLoop && node.type === "MemberExpression" && node.object.type === "Identifier";
  return isHolder ? [node.object, ...inner] : inner;
}

function withLocals(code: string, statements: readonly Node[]): string {
  const declarations = statements.filter(({ kind }) => kind === "const");
  const constants = new Set(declarations.flatMap(declaredBy));
  const suffix = unusedText(code, "$local");
  const edits: Edit[] = [];
  const readEarly = new Set<string>();
  for (const statement of statements) {
    const shadowed = declaredNames(statement);
    for (const node of descendants(statement).filter((each) => runsAtOnce(each) && !each.expression)) {
      const body = node.body as Node;
      const holders = holdersInLoops(body, false).filter(
        ({ name }) => constants.has(name) && !shadowed.has(name),
      );
      if (holders.length === 0) continue;
      const locals = new Set(holders.map(({ name }) => `${name}${suffix} = ${name}`));
      edits.push(insertion(directivesOf(node).at(-1)?.end ?? body.start + 1, ` var ${[...locals]};`));
      edits.push(...holders.map(({ end }) => insertion(end, suffix)));
      for (const { name } of holders) readEarly.add(name);
    }
  }
  // A function may be called before a constant is initialised, if its loop then does not come to use it.
  const relaxed = declarations.filter((each) => declaredBy(each).some((name) => readEarly.has(name)));
  return edited(code, [...edits, ...relaxed.map(asVar)]);
}

export const loopConstants: Plugin = {
  name: "loop-constants",
  renderChunk(code, { name }) {
    return name === "machine" ? withLocals(code, parsed(this, code).body as Node[]) : null;
  },
};
