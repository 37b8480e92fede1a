/** Rewrites the top level of a chunk into the form that V8 turns into constants. */
import type { Plugin } from "rolldown";
import { assignedNames, declaredBy, declaredNames } from "./scopes.ts";
import { descendants, type Edit, edited, insertion, type Node, parsed, unusedText } from "./syntax.ts";

export const asVar = ({ start, kind }: Node): Edit => ({ start, end: start + kind.length, text: "var" });

/**
 * V8 takes a `var` that is assigned once for a constant, just as a `const`. But it tests at every use that
 * a `const` or `let` has been initialised, and in a loop that test keeps it from folding an array's address.
 * A use that comes too early then gives `undefined`: the build without rewriters is what finds one.
 */
export const plainVariables: Plugin = {
  name: "plain-variables",
  renderChunk(code) {
    const statements = parsed(this, code).body as Node[];
    return edited(code, statements.filter(({ kind }) => kind === "const" || kind === "let").map(asVar));
  },
};

const COMMON = "require_common";

/** Rolldown exports by a statement that names `exports` and the variable. */
function changingExports(code: string, program: Node): string[] {
  const { topLevel } = assignedNames(program);
  return (program.body as Node[])
    .filter(({ start, end }) => /^(exports\b|Object\.defineProperty\(exports\b)/.test(code.slice(start, end)))
    .flatMap((statement) => descendants(statement))
    .map((node) => (node.type === "ReturnStatement" ? node.argument : node.right)?.name ?? "")
    .filter((name) => topLevel.has(name));
}

function withImportsReadOnce(code: string, program: Node): string | null {
  const statements = program.body as Node[];
  const importing = statements.find((statement) => declaredBy(statement).includes(COMMON));
  const uses = statements
    .filter((statement) => !declaredNames(statement).has(COMMON))
    .flatMap((statement) => descendants(statement))
    .filter(
      ({ type, object, computed }) => type === "MemberExpression" && object.name === COMMON && !computed,
    );
  if (importing === undefined || uses.length === 0) return null;
  const suffix = unusedText(code, "$common");
  const members = [...new Set(uses.map(({ property }) => property.name))];
  return edited(code, [
    insertion(
      importing.end,
      `\nconst ${members.map((name) => `${name}${suffix} = ${COMMON}.${name}`).join(", ")};`,
    ),
    ...uses.map(({ start, end, property }) => ({ start, end, text: property.name + suffix })),
  ]);
}

/** The interpreter calls functions of the common chunk. This reads each once, instead of at every call. */
export const constantImports: Plugin = {
  name: "constant-imports",
  renderChunk(code, { name }) {
    const [variable] = name === "common" ? changingExports(code, parsed(this, code)) : [];
    if (variable) this.error(`the common chunk exports ${variable}, which is not a constant`);
    return name === "machine" ? withImportsReadOnce(code, parsed(this, code)) : null;
  },
};
