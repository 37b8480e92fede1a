/** Which variables JavaScript declares and assigns, and where. */
import { children, isFunction, type Node } from "./syntax.ts";

/** The variables that a pattern declares or assigns. */
function namesIn(pattern: Node): string[] {
  switch (pattern.type) {
    case "Identifier":
      return [pattern.name];
    case "MemberExpression":
      return [];
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "Property":
      return namesIn(pattern.value as Node);
    default:
      return children(pattern).flatMap(namesIn);
  }
}

/** At least every name that is declared anywhere inside a top-level statement. */
export function declaredNames(statement: Node): Set<string> {
  const names = new Set<string>();
  const visit = (node: Node, isBinding: boolean): void => {
    if (isBinding && node.type === "Identifier") names.add(node.name);
    for (const child of children(node)) {
      visit(
        child,
        isBinding || child === node.id || child === node.param || node.params?.includes(child) === true,
      );
    }
  };
  visit(statement, false);
  return names;
}

/** What a statement declares for the block or loop that it stands in. A `var` may reach further. */
export function declaredBy(statement: Node): string[] {
  if (statement.type === "VariableDeclaration")
    return statement.declarations.flatMap(({ id }) => namesIn(id));
  return /^(Function|Class)Declaration$/.test(statement.type) ? [statement.id.name] : [];
}

export interface Assigned {
  /** At least each top-level variable that changes after its declaration. */
  readonly topLevel: ReadonlySet<string>;
  /** For each top-level statement, at least its variables that an inner function assigns: any call may change them. */
  readonly captured: ReadonlyMap<Node, ReadonlySet<string>>;
}

export function assignedNames(program: Node): Assigned {
  const topLevel = new Set<string>();
  const captured = new Map<Node, Set<string>>();
  let inStatement = new Set<string>();
  /** The names that the running function declares here, and those that the functions around it do. */
  const visit = (node: Node, own: readonly string[], outer: readonly string[]): void => {
    const parts = children(node);
    const isTarget = /^(AssignmentExpression|ForInStatement|ForOfStatement)$/.test(node.type);
    const target = isTarget ? node.left : node.type === "UpdateExpression" ? node.argument : null;
    for (const name of target && target.type !== "VariableDeclaration" ? namesIn(target) : []) {
      if (!own.includes(name)) (outer.includes(name) ? inStatement : topLevel).add(name);
    }
    const declared = [...(node.params ?? []), ...(node.param ? [node.param] : [])].flatMap(namesIn);
    declared.push(...parts.flatMap(declaredBy));
    for (const part of parts) {
      if (isFunction(node) || node.type === "ClassBody") visit(part, declared, [...outer, ...own]);
      else visit(part, declared.length > 0 ? [...own, ...declared] : own, outer);
    }
  };
  for (const statement of program.body as Node[]) {
    inStatement = new Set();
    captured.set(statement, inStatement);
    visit(statement, [], []);
  }
  return { topLevel, captured };
}
