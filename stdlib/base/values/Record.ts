/** Making records and taking them apart. What calls a procedure for each field is in Record.oz. */
import {
  adjoin,
  adjoinAt,
  anything,
  arityOf,
  checked,
  defineFunction,
  demand,
  deref,
  determined,
  entriesOf,
  feature,
  fieldAt,
  fieldsOf,
  freshRecord,
  hasShape,
  isConstrained,
  isFeature,
  isLiteral,
  isRecord,
  isTuple,
  isVariable,
  labelOf,
  literal,
  makeList,
  makePair,
  makeTuple,
  NONE,
  newVariable,
  outOfMemory,
  PAIR_SHAPE,
  raiseKernelError,
  raiseTypeError,
  record,
  recordFromEntries,
  shapeOf,
  small,
  systemOf,
  tupleShape,
  type Word,
  waitFor,
  waitForAny,
  widthOf,
  withoutFeatures,
} from "../../../vm/interface/primitives.ts";
import { defineTypeTest, natural, readList } from "./parameters.ts";

const tuple = checked("tuple", isTuple);
const properRecord = checked("record with a field", (word) => isRecord(word) && !isLiteral(word));

/** No record that memory can hold is wider. */
const MAX_WIDTH = 2 ** 29;

function readFeature(item: Word): Word | undefined {
  const key = demand(item);
  return isFeature(key) ? key : undefined;
}

function readEntry(item: Word): [Word, Word] | undefined {
  const pair = demand(item);
  const key = hasShape(pair, PAIR_SHAPE) ? readFeature(fieldAt(pair, 0)) : undefined;
  return key === undefined ? undefined : [key, fieldAt(pair, 1)];
}

const readFeatures = (operation: string, first: Word, list: Word): Word[] =>
  readList(operation, [first, list], "list of features", readFeature);
const readEntries = (operation: string, first: Word, list: Word): [Word, Word][] =>
  readList(operation, [first, list], "list of Feature#Value pairs", readEntry);

/** `list` is what the program gave, for the error if a feature occurs twice. */
function fromDistinctEntries(label: Word, entries: readonly [Word, Word][], list: Word): Word {
  const result = recordFromEntries(label, entries);
  return widthOf(result) === entries.length ? result : raiseKernelError("recordConstruction", label, list);
}

defineTypeTest("Record", isRecord);
defineFunction("Record.width", [record], (value) => small(widthOf(value)));
defineFunction("Record.arity", [record], (value) => makeList(arityOf(value).features()));
defineFunction("Record.toList", [record], (value) => makeList(fieldsOf(value)));
defineFunction("Record.toListInd", [record], (value) =>
  makeList(entriesOf(value).map(([key, item]) => makePair(key, item))),
);

defineFunction("Record.label", [anything], (word) => {
  const known = isVariable(word) && isConstrained(word) ? systemOf(word).labelOf?.(word) : undefined;
  if (known !== undefined) return known === NONE ? waitFor(word, true) : known;
  const value = demand(word);
  return isRecord(value) ? labelOf(value) : raiseTypeError("Record.label", [value], "record", 1);
});

defineFunction("Record.clone", [record], (value) => (isLiteral(value) ? value : freshRecord(shapeOf(value))));

defineFunction("Record.make", [literal, determined], (label, list) => {
  const entries = readFeatures("Record.make", label, list).map((key): [Word, Word] => [key, newVariable()]);
  return fromDistinctEntries(label, entries, list);
});

defineFunction("Record.adjoin", [record, record], adjoin);
defineFunction("Record.adjoinAt", [record, feature, anything], adjoinAt);
defineFunction("Record.adjoinList", [record, determined], (base, list) =>
  adjoin(base, recordFromEntries(labelOf(base), readEntries("Record.adjoinList", base, list))),
);

defineFunction("Record.subtract", [record, feature], (base, key) => withoutFeatures(base, [key]));
defineFunction("Record.subtractList", [record, determined], (base, list) =>
  withoutFeatures(base, readFeatures("Record.subtractList", base, list)),
);

defineFunction("Record.waitOr", [properRecord], (value) => {
  const fields = fieldsOf(value);
  const position = fields.findIndex((item) => !isVariable(deref(item)));
  if (position >= 0) return arityOf(value).featureAt(position);
  return waitForAny(fields);
});

defineTypeTest("Tuple", isTuple);

defineFunction("Tuple.make", [literal, natural], (label, width) => {
  if (width > MAX_WIDTH) throw outOfMemory();
  return width === 0 ? label : freshRecord(tupleShape(label, width));
});

defineFunction("Tuple.append", [tuple, tuple], (first, second) =>
  makeTuple(labelOf(second), fieldsOf(first).concat(fieldsOf(second))),
);

defineFunction("List.toTuple", [literal, determined], (label, list) =>
  makeTuple(
    label,
    readList("List.toTuple", [label, list], "list", (item) => item),
  ),
);

defineFunction("List.toRecord", [literal, determined], (label, list) =>
  fromDistinctEntries(label, readEntries("List.toRecord", label, list), list),
);
