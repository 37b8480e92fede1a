/** What a message may take out of a space: nothing that belongs to a space that it leaves. */
import { isSituated } from "../../../vm/heap/entities.ts";
import { UNIT } from "../../../vm/heap/literals.ts";
import { arityOf, fieldsOf, isRecord, itemsOf, labelOf, makeList } from "../../../vm/heap/records.ts";
import { FAILED, hasFlag, READ_ONLY } from "../../../vm/heap/variables.ts";
import { deref, field, isLiteral, isName, isSmall, isVariable, type Word } from "../../../vm/heap/words.ts";
import { raiseKernelError } from "../../../vm/terms/errors.ts";
import { currentScope, homeOf, homeOfVariable, isWithin, NAMES } from "../../../vm/threads/scopes.ts";
import { waitFor } from "../../../vm/threads/waiting.ts";

function namesBelow(destination: Word): Set<Word> {
  const names = new Set<Word>();
  for (let scope = currentScope(); scope !== destination; scope = homeOf(scope)) {
    for (const name of itemsOf(field(scope, NAMES))) names.add(name);
  }
  return names;
}

/** The variables, names and entities in a message that an ancestor of the installed space cannot see. */
function invisibleParts(message: Word, destination: Word): Word[] {
  const invisible: Word[] = [];
  const seen = new Set<Word>();
  const pending = [message];
  let names: Set<Word> | undefined;
  while (pending.length > 0) {
    const word = deref(pending.pop() as Word);
    if (isSmall(word) || seen.has(word)) continue;
    seen.add(word);
    if (isName(word)) {
      names ??= namesBelow(destination);
      if (names.has(word)) invisible.push(word);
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
