import {
  COST_CONSTANT,
  ENTAILED,
  FAILED,
  install,
  Propagator,
  type Renaming,
  SLEEPING,
  type Status,
  type Variable,
} from "../../kernel/index.ts";
import { ON_BOUNDS } from "../domain/index.ts";
import { postForPairs } from "./pairs.ts";
import { canPrecede, clampDistance, mustPrecede, precede } from "./tasks.ts";

const TRAITS = { cost: COST_CONSTANT, wakeOn: ON_BOUNDS, idempotent: true } as const;

/**
 * Two rectangles do not overlap. The variables are the two x and the two y coordinates, so that side s
 * of the four says that `variables[s] + lengths[s] ≤ variables[s ^ 1]`.
 */
class Apart extends Propagator {
  constructor(
    corners: readonly Variable[],
    private readonly lengths: readonly number[],
  ) {
    super(corners, TRAITS);
  }

  propagate(): Status {
    const { variables, lengths } = this;
    let possible = 0;
    let count = 0;
    for (let side = 0; side < 4; side++) {
      const x = variables[side];
      const y = variables[side ^ 1];
      if (x === y ? lengths[side] <= 0 : mustPrecede(x, lengths[side], y)) return ENTAILED;
      if (x === y || !canPrecede(x, lengths[side], y)) continue;
      possible = side;
      count++;
    }
    if (count > 1) return SLEEPING;
    return count === 0 ? FAILED : precede(variables[possible], lengths[possible], variables[possible ^ 1]);
  }

  repost(rename: Renaming): boolean {
    return install(new Apart(this.variables.map(rename), this.lengths));
  }
}

/** No two of the rectangles overlap. */
export function postDisjointRectangles(
  xs: readonly Variable[],
  widths: readonly number[],
  ys: readonly Variable[],
  heights: readonly number[],
): boolean {
  const axes = [
    { starts: xs, lengths: widths },
    { starts: ys, lengths: heights },
  ];
  return postForPairs(axes, (first, second) => {
    const lengths = [widths[first], widths[second], heights[first], heights[second]].map(clampDistance);
    return install(new Apart([xs[first], xs[second], ys[first], ys[second]], lengths));
  });
}
