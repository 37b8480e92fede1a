import type { Tables } from "./model.ts";
import { COST_CONSTANT, ENTAILED, FAILED, install, Propagator, SLEEPING, type Status } from "./propagator.ts";
import { kindOf, type Renaming, type Variable } from "./variable.ts";

/**
 * Keeps a variable that `alias` has retired equal to its successor, for what is still posted on it. It says nothing
 * of its own, so it does not count as a live propagator.
 */
export class Mirror extends Propagator {
  constructor(successor: Variable, retired: Variable) {
    super([successor, retired], { cost: COST_CONSTANT, wakeOn: -1 });
  }

  propagate(): Status {
    const [x, y] = this.variables;
    const kind = kindOf(x);
    if (!kind.narrow(x, kind.read(y)) || !kind.narrow(y, kind.read(x))) return FAILED;
    return kind.isFixed(x) ? ENTAILED : SLEEPING;
  }

  repost(rename: Renaming): boolean {
    return install(new Mirror(rename(this.variables[0]), rename(this.variables[1])));
  }

  override addTo(given: Tables): void {
    super.addTo(given);
    given.mirrors.push(this);
  }

  override removeFrom(given: Tables): void {
    super.removeFrom(given);
    given.mirrors.pop();
  }
}
