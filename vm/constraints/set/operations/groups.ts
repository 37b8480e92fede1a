import { SHORT_VECTOR } from "../../integer/support/vectors.ts";
import type { Variable } from "../../kernel/index.ts";
import { ANY_SET, setKind } from "../domain/index.ts";

const GROUP = 32;

/**
 * A propagator unites its sets one by one, which is quadratic if they are many and scattered. So a long vector
 * is divided into groups, and `post` makes a new variable the union of each. Gives a short vector with the
 * same union, or undefined if posting has failed.
 */
export function shortened(
  sets: readonly Variable[],
  post: (group: Variable[], union: Variable) => boolean,
): readonly Variable[] | undefined {
  if (sets.length <= SHORT_VECTOR) return sets;
  const unions = Array.from({ length: Math.ceil(sets.length / GROUP) }, () => setKind.create(ANY_SET));
  const isPosted = unions.every((union, index) =>
    post(sets.slice(index * GROUP, (index + 1) * GROUP), union),
  );
  return isPosted ? shortened(unions, post) : undefined;
}
