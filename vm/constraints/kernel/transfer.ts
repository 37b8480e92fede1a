/** Moves the content of one store into another, as merging a space needs. */
import { type Brancher, installBrancher, progressOf } from "./brancher.ts";
import { tables } from "./model.ts";
import { listLivePropagators, type Propagator } from "./propagator.ts";
import {
  kindOf,
  labelledVariables,
  labelOf,
  type Renaming,
  type Variable,
  type VariableKind,
} from "./variable.ts";

export interface ExportedVariable {
  readonly variable: Variable;
  readonly label: number;
  readonly kind: VariableKind<unknown>;
  readonly domain: unknown;
}

export interface Transfer {
  readonly variables: readonly ExportedVariable[];
  readonly propagators: readonly Propagator[];
  readonly branchers: readonly { readonly brancher: Brancher; readonly progress: readonly number[] }[];
}

export interface Imported {
  readonly consistent: boolean;
  /** From the exported variables to the new ones, which have no label and are not watched. */
  readonly variables: ReadonlyMap<Variable, Variable>;
  /** The new id of each brancher, indexed by its old one. */
  readonly branchers: readonly number[];
}

/** It takes the `wanted` variables, and those that one of the propagators or branchers needs. */
export function exportStore(
  wanted: readonly Variable[] = labelledVariables(),
  propagators: readonly Propagator[] = listLivePropagators(),
  branchers: readonly Brancher[] = tables.branchers,
): Transfer {
  const needed = new Set(wanted);
  for (const { variables } of [...propagators, ...branchers]) for (const x of variables) needed.add(x);
  return {
    variables: [...needed].map((variable) => {
      const kind = kindOf(variable);
      return { variable, label: labelOf(variable), kind, domain: kind.read(variable) };
    }),
    propagators,
    branchers: branchers.map((brancher) => ({ brancher, progress: progressOf(brancher) })),
  };
}

/** Recreates an exported store in the one in use, without propagating. */
export function importStore(transfer: Transfer): Imported {
  const variables = new Map<Variable, Variable>();
  for (const { variable, kind, domain } of transfer.variables) variables.set(variable, kind.create(domain));
  const rename: Renaming = (x) => variables.get(x) as Variable;
  const branchers = transfer.branchers.map(({ brancher, progress }) =>
    installBrancher(brancher.renamed(rename), progress),
  );
  const consistent = transfer.propagators.every((propagator) => propagator.repost(rename));
  return { consistent, variables, branchers };
}
