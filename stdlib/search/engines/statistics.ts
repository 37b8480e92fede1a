/** What the searches of a program have done so far, in words. */
import { propagatorRuns, searchCounts, spaceCounts } from "../../../vm/interface/constraints.ts";

export const COUNT_NAMES = [
  "nodes",
  "failures",
  "solutions",
  "depth",
  "propagations",
  "clones",
  "recomputations",
] as const;
export type Counts = Record<(typeof COUNT_NAMES)[number], number>;

/** The propagations of other machines that have searched for this one. */
let delegatedPropagations = 0;

export function currentCounts(): Counts {
  const propagations = propagatorRuns() + delegatedPropagations;
  return { ...searchCounts, propagations, clones: spaceCounts.cloned };
}

/** Adds the work of another machine. */
export function addCounts(counts: Counts): void {
  for (const name of ["nodes", "failures", "solutions", "recomputations"] as const)
    searchCounts[name] += counts[name];
  searchCounts.depth = Math.max(searchCounts.depth, counts.depth);
  spaceCounts.cloned += counts.clones;
  delegatedPropagations += counts.propagations;
}

const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");
const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

export function progressText({ nodes, failures, solutions, depth }: Counts, seconds: number): string {
  const parts = [counted(nodes, "node"), counted(failures, "failure"), counted(solutions, "solution")];
  return `${parts.join(", ")}, depth ${grouped(depth)}, ${Math.floor(seconds)} s`;
}

/** One figure a line, without separators in the numbers, so that a script can read them. */
export function statisticsText(counts: Counts, seconds: number, bytes: number): string {
  const rows = [
    ...COUNT_NAMES.map((name) => [name, String(counts[name])]),
    ["time", `${seconds.toFixed(3)} s`],
    ["memory", `${(bytes / 2 ** 20).toFixed(1)} MB`],
  ];
  return rows.map(([name, figure]) => `${`${name}:`.padEnd(16)}${figure}\n`).join("");
}
