/** The top-level constants that are made of numbers alone. Rolldown inlines only those that a module exports. */
import { runInThisContext } from "node:vm";
import { type Node, rewritten } from "./syntax.ts";

/** Gives the text of each one's value, fit to stand anywhere in an expression. */
export function numberConstants(code: string, program: Node): Map<string, string> {
  const numbers = new Map<string, string>();
  for (const { kind, declarations } of program.body as Node[]) {
    for (const { id, init } of kind === "const" ? declarations : []) {
      let isArithmetic = true;
      const print = (node: Node): string => {
        if (node.type === "Identifier" && numbers.has(node.name)) return numbers.get(node.name) as string;
        const isOperation = /^(Unary|Binary|Parenthesized)Expression$/.test(node.type);
        if (isOperation ? /[a-z]/.test(node.operator ?? "") : typeof node.value !== "number")
          isArithmetic = false;
        return isArithmetic ? rewritten(code, node, print) : "";
      };
      if (id.type !== "Identifier" || init === null) continue;
      const text = print(init);
      const value: unknown = isArithmetic && runInThisContext(text);
      if (Number.isFinite(value)) numbers.set(id.name, Object.is(value, -0) ? "(-0)" : `(${value})`);
    }
  }
  return numbers;
}
