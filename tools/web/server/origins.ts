/** Tells which parts of a text have survived an edit. */

/** Over how many replaced pieces a common one, such as a blank line, is looked for. */
const REACH = 100;

/**
 * For each piece of an edited text, such as a line, the index of the piece that it was before, or that it has
 * replaced. A piece that was only inserted has none.
 *
 * Pieces that occur once in each text are the same, and so are equal neighbours of those. Unlike a shortest
 * edit script, this takes no longer for a text that was rewritten, and it follows a piece that has moved.
 */
export function originsOf(before: readonly string[], after: readonly string[]): (number | undefined)[] {
  const origins = new Array<number | undefined>(after.length).fill(undefined);
  const isFree = before.map(() => true);

  function link(index: number, origin: number): void {
    origins[index] = origin;
    isFree[origin] = false;
  }

  /** Goes through the pieces with no origin, and offers each the one next to its neighbour's. */
  function sweep(step: 1 | -1, choose: (index: number, next: number) => number | undefined): void {
    let last = step > 0 ? -1 : before.length;
    for (let index = step > 0 ? 0 : after.length - 1; index in after; index += step) {
      const origin = origins[index] ?? choose(index, last + step);
      if (origin === undefined) continue;
      link(index, origin);
      last = origin;
    }
  }

  const equalWithin = (reach: number, step: number) => (index: number, next: number) => {
    for (let origin = next; isFree[origin] && Math.abs(origin - next) <= reach; origin += step) {
      if (before[origin] === after[index]) return origin;
    }
    return undefined;
  };

  const [onceBefore, onceAfter] = [before, after].map(singlesOf);
  for (const [piece, index] of onceAfter) {
    const origin = onceBefore.get(piece);
    if (origin !== undefined) link(index, origin);
  }
  sweep(1, equalWithin(0, 1));
  sweep(-1, equalWithin(0, -1));
  sweep(1, equalWithin(REACH, 1));
  // Backward, since two lines that are joined keep the end of the second.
  sweep(-1, (_, next) => (isFree[next] ? next : undefined));
  return origins;
}

/** The pieces that occur once, each with its index. */
function singlesOf(pieces: readonly string[]): Map<string, number> {
  const singles = new Map(pieces.map((piece, index) => [piece, index]));
  pieces.forEach((piece, index) => {
    if (singles.get(piece) !== index) singles.delete(piece);
  });
  return singles;
}
