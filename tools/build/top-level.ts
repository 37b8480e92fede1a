/** Rewrites the top level of a chunk into the form that V8 turns into constants. */
import type { Plugin } from "rolldown";

/**
 * V8 takes a `var` that is assigned once for a constant, just as a `const`. But it tests at every use that
 * a `const` or `let` has been initialised, and in a loop that test keeps it from folding an array's address.
 */
export const plainVariables: Plugin = {
  name: "plain-variables",
  renderChunk(code) {
    let plain = "";
    let copied = 0;
    for (const node of this.parse(code).body) {
      if (node.type !== "VariableDeclaration") continue;
      plain += `${code.slice(copied, node.start)}var`;
      copied = node.start + node.kind.length;
    }
    return plain + code.slice(copied);
  },
};

/** The interpreter calls functions of the common chunk. This reads each once, instead of at every call. */
export const constantImports: Plugin = {
  name: "constant-imports",
  renderChunk(code, { name, exports }) {
    const variable =
      name === "common" && exports.find((each) => new RegExp(`^let ${each}\\b`, "m").test(code));
    if (variable) this.error(`the common chunk exports ${variable}, which is not a constant`);
    if (name !== "machine") return null;
    const used = new Set<string>();
    const rewritten = code.replace(/\brequire_common\.(\w+)/g, (_, member: string) => {
      used.add(`${member}$common = require_common.${member}`);
      return `${member}$common`;
    });
    return rewritten.replace(
      /^const require_common = .*$/m,
      (line) => `${line}\nconst ${[...used].join(", ")};`,
    );
  },
};
