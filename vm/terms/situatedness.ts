/** What a message may take out of a space: nothing that belongs to a space that it leaves. */
import { AddressMap } from "../heap/address-map.ts";
import { isSituated } from "../heap/entities.ts";
import { familyOf, UNIT } from "../heap/literals.ts";
import { arityOf, fieldsOf, isRecord, labelOf, makeList } from "../heap/records.ts";
import { FAILED, hasFlag, READ_ONLY } from "../heap/variables.ts";
import { deref, field, isLiteral, isName, isSmall, isVariable, NONE, type Word } from "../heap/words.ts";
import { currentScope, FAMILY, homeOf, homeOfVariable, isWithin } from "../threads/scopes.ts";
import { waitFor } from "../threads/waiting.ts";
import { raiseKernelError } from "./errors.ts";

function isMadeBelow(name: Word, destination: Word): boolean {
  if (familyOf(name) === NONE) return false;
  for (let scope = currentScope(); scope !== destination; scope = homeOf(scope)) {
    if (field(scope, FAMILY) === familyOf(name)) return true;
  }
  return false;
}

/** The variables, names and entities in a message that an ancestor of the installed space cannot see. */
function invisibleParts(message: Word, destination: Word): Word[] {
  const invisible: Word[] = [];
  const seen = new AddressMap(4);
  const pending = [message];
  while (pending.length > 0) {
    const word = deref(pending.pop() as Word);
    if (isSmall(word) || seen.get(word) !== 0) continue;
    seen.set(word, 1);
    if (isName(word)) {
      if (isMadeBelow(word, destination)) invisible.push(word);
    } else if (isVariable(word) || isSituated(word)) {
      if (!isWithin(destination, isVariable(word) ? homeOfVariable(word) : homeOf(word)))
        invisible.push(word);
    } else if (isRecord(word) && !isLiteral(word)) {
      pending.push(labelOf(word));
      if (!arityOf(word).isTuple) for (const feature of arityOf(word).features()) pending.push(feature);
      for (const part of fieldsOf(word).reverse()) pending.push(part);
    }
  }
  return invisible;
}

const isFuture = (word: Word): boolean => isVariable(word) && hasFlag(word, READ_ONLY | FAILED);

/** Gives NONE after raising, or after blocking on a local future, whose value may well be fit to send. */
export function checkVisible(message: Word, destination: Word): Word {
  const invisible = invisibleParts(message, destination);
  const culprits = invisible.filter((word) => !isFuture(word));
  if (culprits.length > 0) return raiseKernelError("spaceSituatedness", makeList(culprits));
  return invisible.length > 0 ? waitFor(invisible[0]) : UNIT;
}
