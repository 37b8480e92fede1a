/**
 * In Mozart a compiled functor is a pickle, so a functor that a program has saved can be run and imported.
 * `ozc` loads this file too, so it imports nothing of the machine.
 */
import type { Program } from "../../../vm/bytecode/format.ts";
import { constantOperand } from "../../../vm/bytecode/unit.ts";
import { mainFunction } from "./extract.ts";

/** A program whose value is that of the pickle, which is checked when the program runs. */
export function programOfPickle(name: string, bytes: Uint8Array): Program {
  const main = mainFunction("tailCallFunction", [constantOperand(0), constantOperand(1)]);
  const constants = [
    { kind: "global", path: "Pickle.unpack" },
    { kind: "atom", value: Array.from(bytes, (byte) => String.fromCharCode(byte)).join("") },
  ] as const;
  return {
    unit: { kind: "functor", files: [name], constants, shapes: [], procedures: [main] },
    linked: new Map(),
  };
}
