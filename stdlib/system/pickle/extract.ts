/** Cuts some procedures out of a unit, with all that their code refers to and nothing else. */
import { instructionSet, type Mnemonic } from "../../../vm/bytecode/instructions.ts";
import {
  CONSTANT,
  type Constant,
  constantOperand,
  type Instruction,
  type Operand,
  operandKind,
  operandNumber,
  type Procedure,
  type Register,
  registerOperand,
  type Unit,
} from "../../../vm/bytecode/unit.ts";

/** Numbers things in the order in which they are first asked for. */
export class Numbering<Key> {
  readonly keys: Key[] = [];
  private readonly numbers = new Map<Key, number>();

  numberOf(key: Key): number {
    let number = this.numbers.get(key);
    if (number === undefined) {
      number = this.keys.push(key) - 1;
      this.numbers.set(key, number);
    }
    return number;
  }
}

/** A unit's main function that is a single instruction. */
export function mainFunction(op: Mnemonic, sources: readonly Operand[]): Procedure {
  const position = { file: 0, line: 1, column: 1 };
  const code = [{ op, targets: [], sources, index: 0, label: 0, position, names: [] }];
  return { name: "", kind: "function", arity: 2, captures: 0, registers: 1, position, code };
}

/** Procedure `wanted[i]` of the unit becomes procedure `i + 1`. */
export function extract(unit: Unit, wanted: readonly number[]): Unit {
  const procedures = new Numbering<number>();
  const shapes = new Numbering<number>();
  const isUsed = new Uint8Array(unit.constants.length);
  const useShape = (index: number): void => {
    shapes.numberOf(index);
    isUsed[unit.shapes[index].label] = 1;
    for (const feature of unit.shapes[index].features) isUsed[feature] = 1;
  };

  for (const index of wanted) procedures.numberOf(index);
  for (const procedure of procedures.keys) {
    for (const { op, index, sources } of unit.procedures[procedure].code) {
      if (instructionSet[op].index === "procedure") procedures.numberOf(index);
      if (instructionSet[op].index === "shape") useShape(index);
      for (const source of sources) if (operandKind(source) === CONSTANT) isUsed[operandNumber(source)] = 1;
    }
  }
  // A constant refers only to earlier ones, so one pass from the end finds all.
  for (let index = isUsed.length - 1; index >= 0; index--) {
    const constant = unit.constants[index];
    if (isUsed[index] === 0) continue;
    if (constant.kind === "record") useShape(constant.shape);
    for (const part of partsOf(constant)) isUsed[part] = 1;
  }

  const constants = new Numbering<number>();
  for (const [index, used] of isUsed.entries()) if (used) constants.numberOf(index);
  const moved = (index: number): number => constants.numberOf(index);

  function movedConstant(constant: Constant): Constant {
    if (constant.kind === "list")
      return { ...constant, items: constant.items.map(moved), tail: moved(constant.tail) };
    if (constant.kind !== "record") return constant;
    return { ...constant, shape: shapes.numberOf(constant.shape), fields: constant.fields.map(moved) };
  }

  function movedInstruction(instruction: Instruction): Instruction {
    const table = instructionSet[instruction.op].index;
    let { index } = instruction;
    if (table !== undefined)
      index = table === "shape" ? shapes.numberOf(index) : procedures.numberOf(index) + 1;
    const sources = instruction.sources.map((source) =>
      operandKind(source) === CONSTANT ? constantOperand(moved(operandNumber(source))) : source,
    );
    return { ...instruction, index, sources };
  }

  const kept = procedures.keys.map((index) => unit.procedures[index]);
  return {
    kind: "expression",
    files: unit.files,
    constants: constants.keys.map((index) => movedConstant(unit.constants[index])),
    shapes: shapes.keys.map((index) => ({
      label: moved(unit.shapes[index].label),
      features: unit.shapes[index].features.map(moved),
    })),
    procedures: [
      // Every unit must have one; it is never called.
      mainFunction("returnValue", [registerOperand(0 as Register)]),
      ...kept.map((procedure) => ({ ...procedure, code: procedure.code.map(movedInstruction) })),
    ],
  };
}

function partsOf(constant: Constant): readonly number[] {
  if (constant.kind === "list") return [...constant.items, constant.tail];
  return constant.kind === "record" ? constant.fields : [];
}
