/** Messages for the errors of the base language and its modules. */
import {
  arityOf,
  featuresOf,
  isCons,
  isRecord,
  NONE,
  small,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { lengthOf, lowOf, OzArray } from "../../base/state/Array.ts";
import { didYouMean, explain, labelText, textOf } from "../program/messages.ts";
import { printedInMessage as show } from "../program/property.ts";

explain("kernel .", 2, ([holder, feature]) => {
  const record = featuresOf(holder);
  const features = record !== NONE && isRecord(record) ? arityOf(record).features() : [];
  const meant = didYouMean(feature, features);
  if (labelText(holder) === "export") {
    const listed = `it has ${features.map((each) => show(each)).join(", ") || "none"}`;
    return [`the module has no feature ${show(feature)}`, ...(meant.length > 0 ? meant : [listed])];
  }
  const lines = [`there is no feature ${show(feature)} in ${show(holder)}`, ...meant];
  if (isCons(holder)) lines.push("a list has only .1, its head, and .2, its tail; Nth gives any element");
  if (textOf(holder) === "nil") lines.push("the list is empty");
  return lines;
});

explain("kernel noElse", 2, ([, , value]) => [
  value === undefined
    ? "no clause applies, and there is no `else`"
    : `no clause matches ${show(value)}, and there is no \`else\``,
]);
explain("kernel boolCaseType", 2, ([, , value]) => [
  `a condition must be true or false${value === undefined ? "" : `, not ${show(value)}`}`,
]);
explain("for noDefaultValue", 0, () => ["this loop ended without `return`, and has no `default`"]);

explain("kernel div0", 1, ([dividend]) => [`division by zero in ${show(dividend)} div 0`]);
explain("kernel mod0", 1, ([dividend]) => [`division by zero in ${show(dividend)} mod 0`]);
explain("kernel integerTooLarge", 0, () => [
  "an integer has grown too large",
  "an integer may have about 300 million digits",
]);

const quoted = (text: Word): string => (isCons(text) ? JSON.stringify(textOf(text)) : '""');
const signNote = (text: Word): string[] =>
  textOf(text).includes("-") ? ["Oz writes a minus sign as ~"] : [];

explain("kernel stringNoInt", 1, ([text]) => [
  `the string ${quoted(text)} is not an integer`,
  ...signNote(text),
]);
explain("kernel stringNoFloat", 1, ([text]) => [
  `the string ${quoted(text)} is not a float`,
  ...(textOf(text).includes(".") ? signNote(text) : ["a float has a point, as in 1.0"]),
]);
explain("kernel stringNoAtom", 1, ([text]) => [
  `the string ${quoted(text)} has a NUL character, which no atom has`,
]);

explain("kernel recordConstruction", 2, ([label, pairs]) => [
  `the record ${show(label)} would have a feature twice: ${show(pairs)}`,
]);
explain("kernel dict", 2, ([, key]) => [
  `the dictionary has no key ${show(key)}`,
  "Dictionary.condGet takes a default, and Dictionary.member tests for a key",
]);
explain("kernel array", 2, ([array, index]) => {
  if (!OzArray.is(array)) return undefined;
  const [low, high] = [lowOf(array), lowOf(array) + lengthOf(array) - 1].map((bound) => show(small(bound)));
  return [`the index ${show(index)} is outside the array, which goes from ${low} to ${high}`];
});
explain("kernel BitArray.index", 2, ([, index]) => [`the index ${show(index)} is outside the bit array`]);
explain("kernel BitArray.new", 2, ([low, high]) => [
  `a bit array cannot go from ${show(low)} down to ${show(high)}`,
]);
explain("kernel BitArray.binop", 2, () => ["the two bit arrays must have the same bounds"]);
explain("kernel deadThread", 1, () => ["this thread has already ended"]);
explain("kernel terminate", 0, () => ["the thread was terminated"]);

explain("kernel getProperty", 1, ([key]) => [`there is no property ${show(key)}`]);
explain("kernel putProperty", 1, ([key]) => [`the property ${show(key)} is read-only`]);
explain("kernel library", 1, ([path]) => [
  `ozvm does not have ${textOf(path).includes(".") ? "" : "the module "}${textOf(path)}`,
]);
explain("module notFound", 2, ([, url]) => [`cannot find the module ${textOf(url)}`]);
explain("module refused", 2, ([url, reason]) => [`cannot load the module ${textOf(url)}`, textOf(reason)]);
explain("module alreadyInstalled", 1, ([url]) => [`the manager already has a module ${textOf(url)}`]);
