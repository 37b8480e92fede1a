/** How nodes look, on the canvas, in the legend and in SVG alike. */
import type { NodeKind } from "../../protocol.ts";
import { HAS_RAISED, HAS_SOLUTION, HAS_SUSPENDED, HAS_UNEXPLORED, type Tree } from "./tree.ts";

/** The distances between nodes, and a node's radius, in pixels at full size. */
export const SLOT = 28;
export const ROW = 48;
export const RADIUS = 9;

type Point = readonly [x: number, y: number];

export interface Shape {
  readonly name: string;
  readonly colour: string;
  /** Drawn as an outline, with a pale inside. */
  readonly isHollow?: boolean;
  /** In radii. A shape without them is a circle of this `size`. */
  readonly corners?: readonly Point[];
  readonly size?: number;
  /** It stays large enough to find in a tree that is drawn very small. */
  readonly standsOut?: boolean;
}

const polygon = (...numbers: number[]): Point[] =>
  numbers.flatMap((x, index): Point[] => (index % 2 === 0 ? [[x, numbers[index + 1]]] : []));

const SQUARE = polygon(-0.8, -0.8, 0.8, -0.8, 0.8, 0.8, -0.8, 0.8);
const DIAMOND = polygon(0, -1.25, 1.25, 0, 0, 1.25, -1.25, 0);
const LARGE_DIAMOND = polygon(0, -1.6, 1.6, 0, 0, 1.6, -1.6, 0);
const TRIANGLE = polygon(0, -1, 1.3, 2.2, -1.3, 2.2);
const CROSS = [0, 1, 2, 3].flatMap((turns) =>
  polygon(0, -0.5, 0.7, -1.2, 1.2, -0.7).map((corner) =>
    Array.from({ length: turns }).reduce<Point>(([x, y]) => [-y, x], corner),
  ),
);
const STAR = Array.from({ length: 10 }, (_, index): Point => {
  const [angle, reach] = [(index * Math.PI) / 5, index % 2 === 0 ? 1.35 : 0.6];
  return [reach * Math.sin(angle), -reach * Math.cos(angle)];
});

const [BLUE, RED, GREEN, ORANGE, PURPLE, GREY, MAGENTA, GOLD] = [
  "#3b7ddd",
  "#e5534b",
  "#1fa463",
  "#f0942a",
  "#9a6ce0",
  "#8b949e",
  "#d6339c",
  "#d9a400",
];

/** Later ones are drawn over earlier ones. */
export const SHAPES = [
  { name: "unexplored", colour: GREY, isHollow: true, size: 0.6 },
  { name: "failed", colour: RED, corners: SQUARE },
  { name: "folded-failed", colour: RED, corners: TRIANGLE },
  { name: "folded-open", colour: PURPLE, corners: TRIANGLE },
  { name: "choice", colour: BLUE, size: 1 },
  { name: "open-choice", colour: BLUE, isHollow: true, size: 0.95 },
  { name: "folded-open-solved", colour: GREEN, isHollow: true, corners: TRIANGLE, standsOut: true },
  { name: "folded-solved", colour: GREEN, corners: TRIANGLE, standsOut: true },
  { name: "folded-raised", colour: MAGENTA, corners: TRIANGLE, standsOut: true },
  { name: "raised", colour: MAGENTA, corners: CROSS, standsOut: true },
  { name: "suspended", colour: ORANGE, corners: STAR, standsOut: true },
  { name: "stuck", colour: GREEN, isHollow: true, corners: DIAMOND, standsOut: true },
  { name: "solved", colour: GREEN, corners: DIAMOND, standsOut: true },
  { name: "best", colour: GOLD, corners: LARGE_DIAMOND, standsOut: true },
] as const satisfies readonly Shape[];

type ShapeName = (typeof SHAPES)[number]["name"];

const PLACES = new Map(SHAPES.map(({ name }, index) => [name, index]));

export const shapeOfKind = (kind: NodeKind | "best"): Shape => SHAPES[PLACES.get(kind) as number];

function shapeName(tree: Tree, node: number): ShapeName {
  if (node === tree.best) return "best";
  if (tree.isFolded(node)) {
    const isOpen = tree.holds(node, HAS_UNEXPLORED | HAS_SUSPENDED);
    if (tree.holds(node, HAS_SOLUTION)) return isOpen ? "folded-open-solved" : "folded-solved";
    if (tree.holds(node, HAS_RAISED)) return "folded-raised";
    return isOpen ? "folded-open" : "folded-failed";
  }
  for (let index = 0; index < tree.widths[node]; index++) {
    if (tree.kinds[tree.firstChildren[node] + index] === "unexplored") return "open-choice";
  }
  return tree.kinds[node];
}

/** A place in SHAPES. */
export const shapeNumber = (tree: Tree, node: number): number => PLACES.get(shapeName(tree, node)) as number;

/** The shape around the origin, as SVG path data. */
export function pathData({ corners, size = 1 }: Shape, radius: number): string {
  const scaled = (length: number): number => Math.round(length * radius * 100) / 100;
  if (corners) return `M${corners.map((corner) => corner.map(scaled).join(" ")).join("L")}Z`;
  const reach = scaled(size);
  return `M${-reach} 0a${reach} ${reach} 0 1 0 ${2 * reach} 0a${reach} ${reach} 0 1 0 ${-2 * reach} 0Z`;
}

export const PALE = 0.22;
