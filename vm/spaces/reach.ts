/** Whether a space's constraints can still matter once it is merged. */
import { AddressMap } from "../heap/address-map.ts";
import { FOREIGN_TYPE, SCOPE_TYPE, sizeAt, typeOf } from "../heap/layouts.ts";
import { isRich, RICH_SIZE } from "../heap/variables.ts";
import {
  addressOf,
  countField,
  deref,
  field,
  isCons,
  isPointer,
  isVariable,
  type Word,
} from "../heap/words.ts";
import { BASE, ROOT, Space } from "../threads/scopes.ts";
import { isConstrained } from "../threads/systems.ts";

const seen = new AddressMap();

/** For a stable scope, into which nothing leads but its root. It errs on the side of true. */
export function rootReachesConstraint(scope: Word): boolean {
  const base = countField(scope, BASE);
  seen.clear();
  const pending = [field(scope, ROOT)];
  while (pending.length > 0) {
    const word = deref(pending.pop() as Word);
    if (!isPointer(word) || addressOf(word) < base || seen.get(word) !== 0) continue;
    seen.set(word, 1);
    if (isVariable(word) ? isConstrained(word) : Space.is(word)) return true;
    let size = 2;
    if (isVariable(word)) size = isRich(word) ? RICH_SIZE : 0;
    else if (!isCons(word))
      size = typeOf(word) <= FOREIGN_TYPE || typeOf(word) === SCOPE_TYPE ? 0 : sizeAt(addressOf(word));
    for (let offset = isCons(word) ? 0 : 1; offset < size; offset++) pending.push(field(word, offset));
  }
  return false;
}
