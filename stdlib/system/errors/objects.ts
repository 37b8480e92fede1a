/** Messages for the errors of classes and objects, those of `Open` and `ObjectSupport` included. */
import {
  CLASS_ATTRIBUTES,
  CLASS_METHODS,
  Class,
  classOf,
  field,
  isObject,
} from "../../../vm/interface/entities.ts";
import { arityOf, isCons, isRecord, labelOf, type Word } from "../../../vm/interface/primitives.ts";
import { didYouMean, explain, textOf } from "../program/messages.ts";
import { printedInMessage as show } from "../program/property.ts";

/** The names in one of the tables of a class, or of an object's class. */
function namesIn(owner: Word, table: number): readonly Word[] {
  const ofClass = isObject(owner) ? classOf(owner) : owner;
  return Class.is(ofClass) ? arityOf(field(ofClass, table)).features() : [];
}

explain("object lookup", 2, ([owner, message]) => [
  `${show(owner)} has no method for the message ${show(message)}`,
  ...(isRecord(message) ? didYouMean(labelOf(message), namesIn(owner, CLASS_METHODS)) : []),
]);
explain("object arityMismatch", 2, ([message, self]) => [
  `the message ${show(message)} does not fit the method of ${show(self)}`,
  "it must have each field that the method's head names without a default, and no other",
]);
for (const operation of ["@", "<-"]) {
  explain(`object ${operation}`, 2, ([self, name]) => [
    `${show(self)} has no attribute ${show(name)}`,
    ...didYouMean(name, namesIn(self, CLASS_ATTRIBUTES)),
  ]);
}
explain("object locking", 1, ([self]) => [`${show(self)} has no lock`, "give its class `prop locking`"]);
explain("object inheritanceFromNonClass", 1, ([parent]) => [
  `a class cannot inherit from ${show(parent)}, which is no class`,
]);
explain("object final", 1, ([parent]) => [`a class cannot inherit from ${show(parent)}, which is final`]);
explain("object illegalProp", 1, ([names]) => [
  `a class cannot have the properties ${show(names)}`,
  "the properties are final, locking and sited",
]);
explain("object nonLiteralMethod", 1, ([label]) => [
  `a method's label must be a literal, not ${show(label)}`,
]);
explain("object conflicts", 4, ([name, ...conflicts]) => [
  `${textOf(name) ? `the class ${textOf(name)}` : "this class"} inherits different definitions of one name, and must override them`,
  ...conflicts.filter(isCons).map((each) => show(each)),
]);
explain("object slaveNotFree", 0, () => ["this object already has a master"]);
explain("object slaveAlreadyFree", 0, () => ["this object has no master"]);

const OPEN_FAULTS = {
  alreadyInitialized: "it is already open",
  notInitialized: "it has not been opened; send it `init` first",
  alreadyClosed: "it is closed",
  illegalFlags: "a flag is unknown",
  illegalModes: "a mode is written like mode(owner:[read write] all:[read])",
  illegalWhence: "`whence` is set, current or 'end'",
  nameOrUrl: "it needs either `name` or `url`",
  urlIsReadOnly: "a URL can only be read",
};

for (const [kind, reason] of Object.entries(OPEN_FAULTS)) {
  explain(`open ${kind}`, 2, ([self, message]) => [`${show(self)} cannot do ${show(message)}: ${reason}`]);
}
