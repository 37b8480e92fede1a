/** `Property`: the machine's settings and figures by name, and whatever else a program puts there. */

import {
  anything,
  atom,
  atomText,
  bool,
  checked,
  defineFunction,
  defineProcedure,
  demand,
  entriesOf,
  Handle,
  host,
  interrupt,
  isAtom,
  isBool,
  isLiteral,
  isProcedureOfArity,
  isRecord,
  isSmall,
  isTopLevel,
  makeInt,
  makeList,
  NONE,
  type Parameter,
  printTerm,
  RootedMap,
  raise,
  raiseGlobalState,
  raiseTypeError,
  recordFromEntries,
  SMALL_MAX,
  SMALL_MIN,
  small,
  smallValue,
  systemException,
  TRUE,
  term,
  type Word,
} from "../../../vm/interface/primitives.ts";
import {
  collections,
  errorStyle,
  floatStyle,
  priorityRatios,
  runnableCount,
  threadCounts,
  wordsInUse,
} from "../../../vm/interface/system.ts";

export interface Property {
  get(): Word;
  /** Absent if it is read-only. `put` gets only values that pass the test. */
  readonly change?: { readonly type: Parameter<unknown>; put(value: Word): void };
}

const defined = new Map<string, Property>();
const stored = new RootedMap();

/** A name such as `gc.size` also puts it into the group `gc`. */
export function defineProperty(name: string, property: Property): void {
  defined.set(name, property);
}

export function defineFigure(name: string, read: () => number): void {
  defineProperty(name, { get: () => makeInt(Math.floor(read())) });
}

const count = checked("non-negative int", (word) => isSmall(word) && smallValue(word) >= 0);
const truth = checked("bool", isBool);

/** Gives a way to read it. */
function defineSetting(name: string, type: Parameter<unknown>, initial: Word): () => Word {
  const value = new Handle(initial);
  const get = (): Word => value.word;
  const put = (word: Word): void => {
    value.word = word;
  };
  defineProperty(name, { get, change: { type, put } });
  return get;
}

function definePrinter(group: string, depth: number, width: number): (value: Word) => string {
  const settings = [
    defineSetting(`${group}.depth`, count, small(depth)),
    defineSetting(`${group}.width`, count, small(width)),
  ];
  return (value) => {
    const [depth, width] = settings.map((get) => (get() === small(SMALL_MAX) ? Infinity : smallValue(get())));
    return printTerm(value, { depth, width });
  };
}

/** A value as `Show` prints it, and as a message does. */
export const printed = definePrinter("print", SMALL_MAX, SMALL_MAX);
export const printedInMessage = definePrinter("errors", 6, 20);

const action = checked("procedure/0", (word) => isProcedureOfArity(word, 0));

/** What to call after an uncaught exception has been reported, or NONE if the program has not said. */
export const afterUncaught = defineSetting("errors.toplevel", action, NONE);
export const afterUncaughtInSpace = defineSetting("errors.subordinate", action, NONE);

const precision = checked("int from 0 to 100", (word) => count.test(word) && smallValue(word) <= 100);

defineProperty("print.floatPrecision", {
  get: () => small(floatStyle.precision),
  change: {
    type: precision,
    put(value) {
      floatStyle.precision = smallValue(value);
    },
  },
});

defineProperty("print.scientificFloats", {
  get: () => bool(floatStyle.isScientific),
  change: {
    type: truth,
    put(value) {
      floatStyle.isScientific = value === TRUE;
    },
  },
});

defineProperty("errors.debug", {
  get: () => bool(errorStyle.isDebugging),
  change: {
    type: truth,
    put(value) {
      errorStyle.isDebugging = value === TRUE;
    },
  },
});

const ratio = checked(
  "int from 1 to 100",
  (word) => isSmall(word) && smallValue(word) >= 1 && smallValue(word) <= 100,
);

for (const priority of ["high", "medium"] as const) {
  const put = (value: Word): void => {
    priorityRatios[priority] = smallValue(value);
  };
  defineProperty(`priorities.${priority}`, {
    get: () => small(priorityRatios[priority]),
    change: { type: ratio, put },
  });
}

defineFigure("limits.int.min", () => SMALL_MIN);
defineFigure("limits.int.max", () => SMALL_MAX);
defineFigure("threads.created", () => threadCounts.created);
defineFigure("threads.runnable", () => runnableCount() + 1);
defineFigure("gc.size", () => 4 * wordsInUse());
defineFigure("gc.collections", () => collections.minor + collections.full);
defineFigure("time.total", () => performance.now());

function propertyNamed(name: string): Property | undefined {
  const read = host.properties.get(name);
  return read ? { get: () => wordOf(read()) } : defined.get(name);
}

function wordOf(value: string | number | readonly string[]): Word {
  if (typeof value === "number") return makeInt(Math.floor(value));
  return typeof value === "string" ? atom(value) : makeList(value.map(atom));
}

function membersOf(group: string): string[] {
  return [...defined.keys(), ...host.properties.keys()].filter((name) => name.startsWith(`${group}.`));
}

function get(key: Word): Word {
  const name = isAtom(key) ? atomText(key) : "";
  const value = stored.get(key) ?? propertyNamed(name)?.get();
  if (value !== undefined) return value;
  const entries = membersOf(name)
    .map((member) => [atom(member.slice(name.length + 1)), get(atom(member))] as const)
    .filter((entry) => entry[1] !== NONE);
  return entries.length === 0 ? NONE : recordFromEntries(key, entries);
}

const raiseSystem = (...details: Word[]): Word => raise(systemException(term("kernel", details)));

/** Waits for and checks all that is needed, so that the changes it gives cannot stop half-way. */
function changesFor(key: Word, value: Word): (() => void)[] {
  const name = isAtom(key) ? atomText(key) : "";
  const property = propertyNamed(name);
  if (!property && membersOf(name).length === 0) {
    return [() => stored.set(key, value)];
  }
  const given = demand(value);
  const refuse = (expected: string): never =>
    interrupt(raiseTypeError("Property.put", [key, given], expected, 2));
  if (!property) {
    if (!isRecord(given)) refuse("record");
    return entriesOf(given).flatMap(([feature, item]) =>
      isAtom(feature)
        ? changesFor(atom(`${name}.${atomText(feature)}`), item)
        : refuse("record with atoms as features"),
    );
  }
  const { change } = property;
  if (!change) return interrupt(raiseSystem(atom("putProperty"), key));
  return change.type.test(given) ? [() => change.put(given)] : refuse(change.type.expected);
}

const propertyKey = checked("literal or small int", (word) => isLiteral(word) || isSmall(word));

defineFunction("Property.get", [propertyKey], (key) => get(key) || raiseSystem(atom("getProperty"), key));
defineFunction("Property.condGet", [propertyKey, anything], (key, otherwise) => get(key) || otherwise);

defineProcedure("Property.put", [propertyKey, anything], (key, value) => {
  if (!isTopLevel()) interrupt(raiseGlobalState("property"));
  for (const change of changesFor(key, value)) change();
});
