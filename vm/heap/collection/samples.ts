/** Objects that between them take every common path through the collector. They mean nothing to a program. */
import { cons } from "../allocation.ts";
import { defineLayout, newBox, newVector, SCOPE_TYPE } from "../layouts.ts";
import { NIL } from "../literals.ts";
import { makeFloat } from "../numbers.ts";
import { newReadOnly, newVariable, setContent } from "../variables.ts";
import { addressOf, initField, small, type Word } from "../words.ts";

const GROUPS = 12;

/** `baseOffset` is where a scope keeps an address. Garbage lies between the groups, but not before the first. */
export function makeSamples(baseOffset: number): Word {
  const header = defineLayout(SCOPE_TYPE, baseOffset + 1, undefined);
  let list = NIL;
  for (let group = 0; group < GROUPS; group++) {
    const scope = newBox(header, baseOffset + 1);
    for (let offset = 1; offset <= baseOffset; offset++) initField(scope, offset, small(addressOf(scope)));
    const items = [scope, makeFloat(0.5), newVariable(), newReadOnly(), newVector(33, scope)];
    for (const item of items) list = cons(item, list);
    if (group < GROUPS / 2) continue;
    const bound = newVariable();
    setContent(bound, list);
    list = cons(bound, list);
    newVector(70, NIL);
  }
  return list;
}
