/** Asks a build what library paths stand for, in the way that a compiled file or a pickle does. */
import { type Constant, constantOperand, type Unit } from "../../vm/bytecode/unit.ts";
import { writeUnit } from "../../vm/bytecode/writer.ts";

/** A compiled file whose value is the list of what the paths name. */
function fileNaming(paths: string[]): Uint8Array {
  const constants: Constant[] = [
    ...paths.map((path) => ({ kind: "global", path }) as const),
    { kind: "atom", value: "nil" },
    { kind: "list", items: paths.map((_, at) => at), tail: paths.length },
  ];
  const position = { file: 0, line: 1, column: 1 };
  const sources = [constantOperand(constants.length - 1)];
  const code = [
    { op: "returnValue", targets: [], sources, index: 0, label: 0, position, names: [] } as const,
  ];
  const main = { name: "", kind: "function", arity: 2, captures: 0, registers: 1, position, code } as const;
  const unit: Unit = { kind: "expression", files: ["paths"], constants, shapes: [], procedures: [main] };
  return writeUnit(unit);
}

/** Files whose `main.oz` prints a line for each path: a procedure's arity, another value's type, or `missing`. */
export const filesDescribing = (paths: string[]) => ({
  "paths.ozb": fileNaming(paths),
  "main.oz": `
    for X in {Pickle.load 'paths.ozb'} do
       {System.showInfo try if {IsProcedure X} then {ProcedureArity X} else {Value.type X} end
                        catch error(kernel(library _) ...) then missing end}
    end`,
});
