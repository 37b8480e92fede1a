import {
  COST_CONSTANT,
  ENTAILED,
  install,
  Propagator,
  type Renaming,
  SLEEPING,
  type Status,
  type Variable,
} from "../../kernel/index.ts";
import { isFixed, ON_BOUNDS } from "../domain/index.ts";
import { postForPairs } from "./pairs.ts";
import { canPrecede, clampDistance, cutClashes, mustPrecede, precede, type Tasks } from "./tasks.ts";

const TRAITS = { cost: COST_CONSTANT, wakeOn: ON_BOUNDS, idempotent: true } as const;

/** With "domain" a disjunction is constructive, and cuts holes. */
export type Strength = "bounds" | "domain";

/** x + xLength ≤ y or y + yLength ≤ x */
class Disjoint extends Propagator {
  declare readonly x: Variable;
  declare readonly xLength: number;
  declare readonly y: Variable;
  declare readonly yLength: number;
  declare readonly strength: Strength;

  constructor(x: Variable, xLength: number, y: Variable, yLength: number, strength: Strength) {
    super([x, y], TRAITS);
    this.x = x;
    this.xLength = xLength;
    this.y = y;
    this.yLength = yLength;
    this.strength = strength;
  }

  propagate(): Status {
    const { x, xLength, y, yLength } = this;
    if (!canPrecede(y, yLength, x)) return precede(x, xLength, y);
    if (!canPrecede(x, xLength, y)) return precede(y, yLength, x);
    if (mustPrecede(x, xLength, y) || mustPrecede(y, yLength, x)) return ENTAILED;
    if (this.strength === "bounds") return SLEEPING;
    cutClashes(x, xLength, y, yLength);
    return isFixed(x) || isFixed(y) ? ENTAILED : SLEEPING;
  }

  repost(rename: Renaming): boolean {
    return postDisjoint(rename(this.x), this.xLength, rename(this.y), this.yLength, this.strength);
  }
}

export function postDisjoint(
  x: Variable,
  xLength: number,
  y: Variable,
  yLength: number,
  strength: Strength,
): boolean {
  if (x === y) return xLength <= 0 || yLength <= 0;
  if (xLength + yLength <= 1) return true;
  return install(new Disjoint(x, clampDistance(xLength), y, clampDistance(yLength), strength));
}

/** No two of the tasks overlap, pair by pair. */
export function postPairwiseDisjoint({ starts, durations }: Tasks): boolean {
  return postForPairs([{ starts, lengths: durations }], (first, second) =>
    postDisjoint(starts[first], durations[first], starts[second], durations[second], "bounds"),
  );
}
