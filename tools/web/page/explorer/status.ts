/** The counts below the tree, which are its legend too. */
import type { NodeKind } from "../../protocol.ts";
import { byId, element, numeral } from "../dom.ts";
import { shapeOfKind } from "./shapes.ts";
import { iconOf } from "./svg.ts";
import { NO_NODE, type Tree } from "./tree.ts";

const ALWAYS: readonly NodeKind[] = ["choice", "failed", "solved"];
const IF_ANY: readonly NodeKind[] = ["stuck", "raised", "suspended", "unexplored"];

function figure(name: string, ...content: (Node | string)[]): HTMLElement {
  const made = element("span", "", ...content);
  made.dataset.figure = name;
  return made;
}

/** What the tree allows one to conclude, where its shapes alone might mislead. */
function verdictOn({ counts, isBest, isComplete, solutions }: Tree): string {
  if (counts.raised > 0)
    return isBest ? "not proved best: an exception was raised" : "incomplete: an exception was raised";
  if (!isBest) return "";
  if (solutions.length === 0) return "branch and bound";
  return isComplete ? "branch and bound: proved best" : "branch and bound: best so far";
}

export function showStatus(tree: Tree, milliseconds: number): void {
  const { counts, depth, size } = tree;
  const count = (value: number): HTMLElement => element("b", "", numeral(value));
  const kinds = [...ALWAYS, ...IF_ANY.filter((kind) => counts[kind] > 0)];
  const nodes = size - counts.unexplored;
  const time =
    milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  byId("counts").replaceChildren(
    ...kinds.map((kind) => figure(kind, iconOf(shapeOfKind(kind)), count(counts[kind]), ` ${kind}`)),
    ...(tree.best === NO_NODE ? [] : [figure("best", iconOf(shapeOfKind("best")), " best")]),
    element(
      "span",
      "totals",
      figure("nodes", count(nodes), nodes === 1 ? " node" : " nodes"),
      figure("depth", "depth ", count(depth)),
      figure("time", time),
    ),
  );
  byId("verdict").textContent = verdictOn(tree);
  byId("verdict").classList.toggle("warning", counts.raised > 0);
  byId("verdict").hidden = verdictOn(tree) === "";
}
