/** The module RecordC, but for `monitorArity`. */
import { SUP } from "../../../vm/constraints/integer/domain/index.ts";
import { countFields, sortFields } from "../../../vm/constraints/record/fields.ts";
import {
  addField,
  isOpenRecord,
  knownFields,
  newOpenRecord,
  openRecords,
  tellLabel,
} from "../../../vm/constraints/record/open-records.ts";
import { integers, isDomainValue } from "../../../vm/interface/constraints.ts";
import {
  anything,
  arityOf,
  bool,
  defineFunction,
  defineProcedure,
  demand,
  deref,
  FAILED,
  failTell,
  feature,
  fieldOf,
  globalValue,
  hasFlag,
  integer,
  interrupt,
  isConstrained,
  isRecord,
  isVariable,
  LAZY,
  labelOf,
  literal,
  makeList,
  mustTell,
  NONE,
  newVariable,
  READ_ONLY,
  raiseTypeError,
  recordFromEntries,
  small,
  smallInteger,
  smallValue,
  spawn,
  UNIT,
  type Word,
  waitFor,
  waitQuietlyFor,
  widthOf,
} from "../../../vm/interface/primitives.ts";

/** Waits until a word is determined or constrained. */
function demandKinded(word: Word): Word {
  return isVariable(word) && !isConstrained(word) ? interrupt(waitFor(word)) : word;
}

/** The argument at a position, counted from 1, which must be a record, open or not, or become one. */
function recordArgument(operation: string, args: Word[], position: number): Word {
  const word = demandKinded(deref(args[position - 1]));
  if (isRecord(word) || isOpenRecord(word)) return word;
  return interrupt(raiseTypeError(operation, args, "record", position));
}

/** The same, but it makes a free variable an open record. */
function toldRecord(operation: string, args: Word[], position: number): Word {
  const word = args[position - 1];
  if (isVariable(word) && !isConstrained(word) && !hasFlag(word, READ_ONLY | FAILED | LAZY)) {
    mustTell(word, newOpenRecord());
  }
  return recordArgument(operation, args, position);
}

function tellRecord(label: Word, record: Word): Word {
  const holds = isVariable(record) ? tellLabel(record, label) : labelOf(record) === label;
  return holds
    ? UNIT
    : failTell(
        record,
        openRecordWith((expected) => tellLabel(expected, label)),
      );
}

/** For the message of a failure. */
function openRecordWith(describe: (record: Word) => void): Word {
  const record = newOpenRecord();
  describe(record);
  return record;
}

defineProcedure("RecordC.tell", [literal, anything], (label, word) =>
  tellRecord(label, toldRecord("RecordC.tell", [label, word], 2)),
);

defineProcedure("RecordC.tellSize", [literal, integer, anything], (label, size, word) =>
  tellRecord(label, toldRecord("RecordC.tellSize", [label, size, word], 3)),
);

defineFunction("RecordC.^", [anything, feature], (word, key) => {
  const record = toldRecord("RecordC.^", [word, key], 1);
  const known = isVariable(record) ? openRecords.fieldOf(record, key) : fieldOf(record, key);
  if (known !== NONE) return known;
  const value = newVariable();
  if (!isVariable(record))
    return failTell(
      record,
      openRecordWith((expected) => addField(expected, key, value)),
    );
  addField(record, key, value);
  return value;
});

defineFunction("RecordC.is", [anything], (word) => bool(isRecord(demandKinded(word)) || isOpenRecord(word)));

defineFunction("RecordC.hasLabel", [anything], (word) => {
  const record = recordArgument("RecordC.hasLabel", [word], 1);
  return bool(!isVariable(record) || openRecords.labelOf(record) !== NONE);
});

function listFeatures(record: Word): Word {
  return makeList(
    isVariable(record) ? sortFields(knownFields(record)).map(([key]) => key) : arityOf(record).features(),
  );
}

defineFunction("RecordC.reflectArity", [anything], (word) =>
  listFeatures(recordArgument("RecordC.reflectArity", [word], 1)),
);

defineFunction("Boot.knownFeatures", [anything], (word) =>
  listFeatures(recordArgument("RecordC.monitorArity", [word], 1)),
);

/** Waits until the record is determined, or has more than `count` features, or `stop` is bound. */
defineProcedure("Boot.awaitFeatures", [anything, smallInteger, anything], (record, count, stop) => {
  if (!isVariable(record) || !isVariable(stop) || countFields(knownFields(record)) > count) return UNIT;
  waitQuietlyFor(stop);
  return waitQuietlyFor(record, true);
});

/** Tells what a record and its width say of each other so far. Gives whether there is more to come. */
function narrowWidth(record: Word, width: Word): boolean {
  if (!isVariable(record)) {
    mustTell(width, small(widthOf(record)));
    return false;
  }
  const count = countFields(knownFields(record));
  // Only a real change is told, since that wakes this very propagator if the width is an ancestor's.
  if (leastValue(width) < count) mustTell(width, integers.create([count, SUP]));
  const label = openRecords.labelOf(deref(record));
  if (deref(width) !== small(count) || label === NONE) return true;
  mustTell(record, recordFromEntries(label, sortFields(knownFields(record))));
  return false;
}

const leastValue = (width: Word): number =>
  integers.has(width) ? integers.domainOfVariable(width)[0] : isVariable(width) ? -1 : smallValue(width);

defineProcedure("RecordC.width", [anything, anything], (word, given) => {
  const record = recordArgument("RecordC.width", [word, given], 1);
  const width = isVariable(given) && hasFlag(given, READ_ONLY | FAILED | LAZY) ? demand(given) : given;
  if (isVariable(width) ? isConstrained(width) && !integers.has(width) : !isDomainValue(width)) {
    return raiseTypeError("RecordC.width", [word, given], "finite domain integer", 2);
  }
  if (narrowWidth(deref(record), width)) spawn(globalValue("Boot.trackWidth"), [record, width]);
});

/** The propagator is a thread that blocks in here, and so starts over at every change. */
defineProcedure("Boot.trackWidth", [anything, anything], (record, width) => {
  if (!narrowWidth(record, width)) return UNIT;
  if (isVariable(deref(width))) waitQuietlyFor(deref(width));
  return waitQuietlyFor(deref(record), true);
});
