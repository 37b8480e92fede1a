/** Telling domains. */
import {
  FULL_RANGE,
  integerKind,
  narrow,
  type Ranges,
  rangesContain,
} from "../../../vm/constraints/integer/domain/index.ts";
import { integers, isDomainValue, isLocalVariable, openStore } from "../../../vm/interface/constraints.ts";
import {
  anything,
  bool,
  defineFunction,
  deref,
  isInt,
  isVariable,
  mustTell,
  smallValue,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { demandKinded, plain, specification, vectorOf } from "./arguments.ts";
import { defineConstraint, isFree } from "./define.ts";

/** What a domain can be told of. An integer outside every domain is of the right type, and fails. */
const subject = plain("finite-domain integer", (word) => {
  if (isFree(word)) return word;
  const known = demandKinded(word);
  return isInt(known) || integers.has(known) ? known : undefined;
});

/** It does not propagate, and leaves the installed space's store open. */
function tellDomain(ranges: Ranges, word: Word): boolean {
  const known = deref(word);
  if (!isVariable(known)) return isDomainValue(known) && rangesContain(ranges, smallValue(known));
  if (isFree(known)) {
    if (ranges.length > 0) mustTell(known, integers.create(ranges));
    return ranges.length > 0;
  }
  if (isLocalVariable(known)) return narrow(integers.local(known), ranges);
  // What an ancestor knows already needs no stand-in.
  const isKnown = integerKind.includes(ranges, integers.domainOfVariable(known));
  openStore();
  return isKnown || narrow(integers.local(known), ranges);
}

defineConstraint("FD.int", [specification, subject], tellDomain);
defineConstraint("FD.decl", [subject], (word) => tellDomain(FULL_RANGE, word));
defineConstraint("FD.bool", [subject], (word) => tellDomain([0, 1], word));
defineConstraint(
  "FD.dom",
  [specification, vectorOf(subject, "vector of finite-domain integers")],
  (ranges, words) => words.every((word) => tellDomain(ranges, word)),
);

defineFunction("FD.is", [anything], (word) => {
  const known = demandKinded(word);
  return bool(isDomainValue(known) || integers.has(known));
});
