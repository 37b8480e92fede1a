/** For primitives that post constraints or search. The post functions themselves are in their families' files. */
export { conclude } from "../builtins/propagation.ts";
export { SUP } from "../constraints/integer/domain/ranges.ts";
export {
  abandonPropagation,
  ConstraintLimitError,
  propagatorRuns,
  subscriberCount,
  type Variable,
} from "../constraints/kernel/index.ts";
export { SetValue } from "../constraints/set/terms.ts";
export { integers, isDomainValue } from "../constraints/terms/integers.ts";
export { settle } from "../constraints/terms/publish.ts";
export { inspect, openStore } from "../constraints/terms/system.ts";
export { flagsOf, NEEDED } from "../heap/variables.ts";
export { offerChoice, raiseNeedsEngine } from "../spaces/choices.ts";
export { rootOf } from "../spaces/sharing.ts";
export { searchCounts } from "../spaces/statistics.ts";
export { spaceCounts } from "../spaces/status.ts";
export { isLocalVariable, Space } from "../threads/scopes.ts";
export { waitForDomain } from "../threads/waiting.ts";
