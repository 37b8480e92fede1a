/** Walking and rewriting JavaScript by its ESTree. The text is what Rolldown prints: strict, with every semicolon. */

/** Any node, with the parts of all the kinds that we look into. Which are there depends on the type. */
export interface Node {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly name: string;
  readonly kind: string;
  readonly operator: string;
  readonly directive?: string | null;
  readonly regex?: object;
  readonly value: unknown;
  readonly async: boolean;
  readonly generator: boolean;
  readonly computed: boolean;
  readonly optional: boolean;
  readonly expression: Node | boolean;
  readonly body: Node | Node[];
  readonly id: Node;
  readonly init: Node | null;
  readonly param: Node | null;
  readonly argument: Node | null;
  readonly label: Node | null;
  readonly callee: Node;
  readonly tag: Node;
  readonly quasi: Node;
  readonly object: Node;
  readonly property: Node;
  readonly key: Node;
  readonly left: Node;
  readonly right: Node;
  readonly quasis: Node[];
  readonly params: Node[];
  readonly arguments: Node[];
  readonly declarations: Node[];
}

interface Parser {
  parse(code: string, options: { preserveParens: boolean }): unknown;
}

export const parsed = (parser: Parser, code: string): Node =>
  parser.parse(code, { preserveParens: true }) as Node;

export const isFunction = ({ type }: Node): boolean => type.includes("Function");

export const withoutParentheses = (node: Node): Node =>
  node.type === "ParenthesizedExpression" ? withoutParentheses(node.expression as Node) : node;

/** In the order of the text. */
export function children(node: Node): Node[] {
  const found: Node[] = [];
  for (const value of Object.values(node)) {
    if (Array.isArray(value)) found.push(...value.filter((item) => item !== null));
    else if (typeof value?.type === "string") found.push(value);
  }
  return found.sort((one, other) => one.start - other.start);
}

/** The node and all below it, each before its children. */
export function descendants(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of children(node)) descendants(child, found);
  return found;
}

/** A node's text, with each child's replaced. */
export function rewritten(code: string, node: Node, replace: (child: Node) => string): string {
  let text = "";
  let copied = node.start;
  for (const child of children(node)) {
    // The key and the value of a shorthand property overlap, and a template's text has no code in it.
    if (child.start < copied || child.type === "TemplateElement") continue;
    text += code.slice(copied, child.start) + replace(child);
    copied = child.end;
  }
  return text + code.slice(copied, node.end);
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** The edits may come in any order, but must not overlap. */
export function edited(code: string, edits: readonly Edit[]): string {
  let text = "";
  let copied = 0;
  for (const edit of edits.toSorted((one, other) => one.start - other.start || one.end - other.end)) {
    text += code.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return text + code.slice(copied);
}

/** Those of a function with a block for its body. Nothing may be put before them. */
export const directivesOf = ({ body }: Node): Node[] =>
  ((body as Node).body as Node[]).filter(({ directive }) => typeof directive === "string");

/** Text that occurs nowhere in the code, so that a name which has it is nobody else's. */
export function unusedText(code: string, wanted: string): string {
  let text = wanted;
  while (code.includes(text)) text += "_";
  return text;
}
