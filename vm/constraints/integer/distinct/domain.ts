import {
  COST_QUADRATIC,
  ENTAILED,
  FAILED,
  install,
  Propagator,
  type Renaming,
  SLEEPING,
  type Status,
  type Variable,
} from "../../kernel/index.ts";
import { isFixed, ON_DOMAIN } from "../domain/index.ts";
import { MOST_EDGES } from "../support/graph.ts";
import { hasRepeats } from "../support/vectors.ts";
import { Candidates } from "./candidates.ts";
import { postDistinct } from "./distinct.ts";
import { GraphMatching } from "./graph-matching.ts";
import { filterInWord, WORD_VALUES } from "./word-matching.ts";

const TRAITS = { cost: COST_QUADRATIC, wakeOn: ON_DOMAIN, idempotent: true } as const;

/**
 * Removes the values that are in no matching of the open variables. It works beside the cheaper
 * `Distinct`, which deals with the fixed ones, and which is enough for two.
 */
class HallSets extends Propagator {
  private readonly candidates = new Candidates(this.variables);
  private graphMatching: GraphMatching | undefined;

  propagate(): Status {
    const { candidates } = this;
    candidates.collect();
    if (candidates.count === 0) return candidates.open <= 2 ? ENTAILED : SLEEPING;
    if (candidates.high - candidates.low < WORD_VALUES) return filterInWord(candidates) ? SLEEPING : FAILED;
    if (candidates.edges > MOST_EDGES) return SLEEPING;
    this.graphMatching ??= new GraphMatching(candidates);
    return this.graphMatching.filter() ? SLEEPING : FAILED;
  }

  repost(rename: Renaming): boolean {
    return postHallSets(this.variables.map(rename));
  }
}

function postHallSets(variables: readonly Variable[]): boolean {
  const open = variables.filter((x) => !isFixed(x));
  return !hasRepeats(open) && (open.length <= 2 || install(new HallSets(open, TRAITS)));
}

/** All the variables differ, domain consistent. */
export function postDistinctDomain(variables: readonly Variable[]): boolean {
  return postDistinct(variables) && postHallSets(variables);
}
