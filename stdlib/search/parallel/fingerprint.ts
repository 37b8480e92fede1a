/** A hash of what a space's root looks like, by which one machine can tell that another has got elsewhere. */

import { rootOf } from "../../../vm/interface/constraints.ts";
import {
  arityOf,
  atomText,
  deref,
  fieldsOf,
  isAtom,
  isConstrained,
  isName,
  isRecord,
  isSmall,
  isVariable,
  labelOf,
  smallValue,
  systemOf,
  type Word,
  widthOf,
} from "../../../vm/interface/primitives.ts";

/** It looks at so many terms, which also ends a cycle. */
const MAX_TERMS = 2000;

/** Only what is the same on every machine counts: no address, and no name's number. */
function textOf(word: Word): string {
  if (isVariable(word)) return isConstrained(word) ? systemOf(word).print(word, () => "?") : "_";
  if (isSmall(word)) return String(smallValue(word));
  return isRecord(word) && isAtom(labelOf(word)) ? atomText(labelOf(word)) : "?";
}

/** Fields with names as features come in an order of the machine's own. */
const hasOrderedFields = (word: Word): boolean =>
  isRecord(word) && widthOf(word) > 0 && !isName(arityOf(word).featureAt(widthOf(word) - 1));

/** Of a distributable space. It is a small integer, and never 0. */
export function fingerprint(space: Word): number {
  const terms = [rootOf(space)];
  let hash = 0x811c9dc5;
  for (let index = 0; index < terms.length && index < MAX_TERMS; index++) {
    const word = deref(terms[index]);
    for (const character of `${textOf(word)} `) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
    if (hasOrderedFields(word) && terms.length < MAX_TERMS) terms.push(...fieldsOf(word).slice(0, MAX_TERMS));
  }
  return (hash >>> 6) + 1;
}
