/** Finds out what the compiler may know of the library, by loading each module and looking at its value. */
import type { GlobalDescription } from "../../compiler/options.ts";
import {
  atom,
  atomText,
  callableOf,
  deref,
  entriesOf,
  globalValue,
  Handle,
  isAtom,
  isBoxedRecord,
  isProcedure,
  isVariable,
  newVariable,
  primitiveNames,
  type Word,
} from "../../vm/machine.ts";
import { nodeFiles } from "../node/files.ts";
import type { Archive, Descriptions } from "../session/archive.ts";
import { Session } from "../session/session.ts";

/** How many features deep a path goes, as in `Search.one.depth`. */
const MAX_DEPTH = 4;

export async function describeLibrary(
  library: Archive,
): Promise<{ descriptions: Descriptions; errors: string[] }> {
  const errors: string[] = [];
  const descriptions: Record<string, GlobalDescription> = {};
  const terminal = { write: (_: string, text: string) => errors.push(text.trimEnd()), refresh() {} };
  const session = new Session({ library, files: nodeFiles, terminal, jit: "off" });

  function describe(path: string, value: Word, depth: number): void {
    if (isProcedure(value)) descriptions[path] = { arity: callableOf(value).arity };
    if (!isBoxedRecord(value) || depth === MAX_DEPTH) return;
    const entries = entriesOf(value).filter(([feature]) => isAtom(feature));
    descriptions[path] = { features: entries.map(([feature]) => atomText(feature)) };
    for (const [feature, part] of entries) describe(`${path}.${atomText(feature)}`, deref(part), depth + 1);
  }

  const ofPrimitives = primitiveNames().map((path) => path.slice(0, path.indexOf(".")));
  for (const name of [...new Set([...library.names(), ...ofPrimitives])].sort()) {
    const module = new Handle(newVariable());
    await session.runQuery(globalValue("Boot.library"), [atom(name), module.word]);
    const value = deref(module.release());
    if (isVariable(value))
      return {
        descriptions,
        errors: [...errors, `the module ${name}, or one that it uses, does not finish loading`],
      };
    describe(name, value, 0);
  }
  return { descriptions, errors };
}
