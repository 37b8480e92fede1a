/** Making set values and variables, and telling what needs no propagator. */
import { FULL_RANGE, type Ranges } from "../../../vm/constraints/integer/domain/index.ts";
import { ANY_SET, type SetDomain, setKind, setsBetween } from "../../../vm/constraints/set/domain/index.ts";
import { SetValue, sets } from "../../../vm/constraints/set/terms.ts";
import { isLocalVariable, openStore } from "../../../vm/interface/constraints.ts";
import {
  anything,
  bool,
  converted,
  defineFunction,
  deref,
  determined,
  isVariable,
  makeString,
  mustTell,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { integer, natural, plain, specification } from "../fd/arguments.ts";
import { defineConstraint, isFree } from "../fd/define.ts";
import { domainOf, set, setValue } from "./arguments.ts";

/** Of what `set` accepts. It does not propagate, and leaves the installed space's store open. */
export function tellDomain(domain: SetDomain, word: Word): boolean {
  const known = deref(word);
  if (isFree(known)) {
    if (!setKind.intersects(domain, ANY_SET)) return false;
    mustTell(known, sets.create(domain));
    return true;
  }
  if (isVariable(known) && isLocalVariable(known)) return setKind.narrow(sets.local(known), domain);
  // What an ancestor knows already needs no stand-in.
  const isKnown = setKind.includes(domain, domainOf(known));
  openStore();
  return isKnown || (isVariable(known) && setKind.narrow(sets.local(known), domain));
}

export function tellValue(elements: Ranges, word: Word): true {
  mustTell(word, SetValue.make(elements));
  openStore();
  return true;
}

export const tellCard = (minCard: number, maxCard: number, word: Word): boolean =>
  tellDomain({ ...ANY_SET, minCard, maxCard }, word);

export const tellBounds = (lower: Ranges, upper: Ranges, word: Word): boolean =>
  tellDomain(setsBetween(lower, upper), word);

defineConstraint("FS.var.decl", [set], (word) => tellDomain(ANY_SET, word));
defineConstraint("FS.var.bounds", [specification, specification, set], tellBounds);
defineConstraint("FS.var.lowerBound", [specification, set], (lower, word) =>
  tellBounds(lower, FULL_RANGE, word),
);
defineConstraint("FS.var.upperBound", [specification, set], (upper, word) => tellBounds([], upper, word));
defineConstraint("FS.cardRange", [integer, integer, set], tellCard);
defineFunction("FS.var.is", [anything], (word) => bool(sets.has(word)));

const result = plain(set.expected, (word) => word);

defineConstraint("FS.value.make", [specification, result], tellValue);
defineConstraint("FS.value.singl", [natural, result], (element, word) => tellValue([element, element], word));
defineFunction("FS.value.is", [determined], (value) => bool(SetValue.is(value)));
defineFunction("FS.value.toString", [converted(setValue.expected, SetValue.is, SetValue.read)], (elements) =>
  makeString(SetValue.traits.print(elements)),
);
