/** Making records and taking them apart. What calls a procedure for each field is in Record.oz. */
import { allocateChecked, outOfMemory } from "../../../vm/heap/allocation.ts";
import { hasHeader, newLargeBox } from "../../../vm/heap/layouts.ts";
import {
  arityOf,
  entriesOf,
  fieldAt,
  fieldsOf,
  isRecord,
  isTuple,
  labelOf,
  makeList,
  makePair,
  makeRecord,
  makeTuple,
  PAIR_SHAPE,
  recordFromEntries,
  shapeOf,
  widthOf,
} from "../../../vm/heap/records.ts";
import { CONS_SHAPE, isFeature, type Shape, tupleShape } from "../../../vm/heap/shapes.ts";
import { newVariable } from "../../../vm/heap/variables.ts";
import { deref, initField, isLiteral, isVariable, NONE, small, type Word } from "../../../vm/heap/words.ts";
import { defineFunction } from "../../../vm/primitives/define.ts";
import { demand } from "../../../vm/primitives/demand.ts";
import {
  anything,
  checked,
  determined,
  feature,
  literal,
  record,
} from "../../../vm/primitives/parameters.ts";
import { adjoin, adjoinAt, withoutFeatures } from "../../../vm/terms/adjoin.ts";
import { raiseKernelError, raiseTypeError } from "../../../vm/terms/errors.ts";
import { RAISE, unwinding } from "../../../vm/threads/signals.ts";
import { isConstrained, systemOf } from "../../../vm/threads/systems.ts";
import { waitFor } from "../../../vm/threads/waiting.ts";
import { defineTypeTest, natural, readList } from "./parameters.ts";

const tuple = checked("tuple", isTuple);
const properRecord = checked("record with a field", (word) => isRecord(word) && !isLiteral(word));

/** No record that memory can hold is wider. */
const MAX_WIDTH = 2 ** 29;

function withFreshFields(shape: Shape): Word {
  if (shape === CONS_SHAPE) return makeRecord(shape, [newVariable(), newVariable()]);
  const result = newLargeBox(shape.header, shape.width + 1);
  for (let offset = 1; offset <= shape.width; offset++) {
    checkMemory();
    initField(result, offset, newVariable());
  }
  return result;
}

function checkMemory(): void {
  allocateChecked(0);
}

function readFeature(item: Word): Word | undefined {
  const key = demand(item);
  return isFeature(key) ? key : undefined;
}

function readEntry(item: Word): [Word, Word] | undefined {
  const pair = demand(item);
  const key = hasHeader(pair, PAIR_SHAPE.header) ? readFeature(fieldAt(pair, 0)) : undefined;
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

defineFunction("Record.clone", [record], (value) =>
  isLiteral(value) ? value : withFreshFields(shapeOf(value)),
);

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
  for (const item of fields) {
    waitFor(deref(item));
    if (unwinding.signal === RAISE) break;
  }
  return NONE;
});

defineTypeTest("Tuple", isTuple);

defineFunction("Tuple.make", [literal, natural], (label, width) => {
  if (width > MAX_WIDTH) throw outOfMemory();
  return width === 0 ? label : withFreshFields(tupleShape(label, width));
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
