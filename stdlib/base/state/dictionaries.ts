/** The operations that ordinary and weak dictionaries have in common. */
import { type EntityKind, type EntityTraits, isLocal } from "../../../vm/interface/entities.ts";
import {
  anything,
  bool,
  defineFunction,
  defineProcedure,
  determined,
  entity,
  feature,
  finishByTelling,
  isFeature,
  literal,
  makeList,
  makePair,
  makeRecord,
  NONE,
  raiseGlobalState,
  raiseKernelError,
  raiseTypeError,
  sortedArity,
  UNIT,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { lookUp, sizeOf, sortedKeys } from "./table.ts";

/** How a kind of dictionary keeps items in its table. */
export interface Storage {
  lookUp(table: Word, key: Word): Word;
  store(table: Word, key: Word, item: Word): void;
  remove(table: Word, key: Word): void;
  removeAll(table: Word): void;
}

type Keyed = NonNullable<EntityTraits["keyed"]>;

export function keyedBy(storage: Storage): Keyed {
  function get(table: Word, key: Word): Word {
    if (!isFeature(key)) return raiseTypeError(".", [table, key], "feature", 2);
    const item = storage.lookUp(table, key);
    return item === NONE ? raiseKernelError("dict", table, key) : item;
  }

  function exchange(table: Word, key: Word, item: Word, wanted: boolean): Word {
    if (!isFeature(key)) return raiseTypeError(":=", [table, key, item], "feature", 2);
    if (!isLocal(table)) return raiseGlobalState("dict");
    const old = wanted ? get(table, key) : UNIT;
    if (old !== NONE) storage.store(table, key, item);
    return old;
  }

  return { has: (table, key) => isFeature(key) && lookUp(table, key) !== NONE, get, exchange };
}

export function defineDictionaryOperations(module: string, kind: EntityKind, storage: Storage): void {
  const { get, exchange } = kind.traits.keyed as Keyed;
  const dictionary = entity(kind);

  function getOr(table: Word, key: Word, fallback: Word): Word {
    const item = storage.lookUp(table, key);
    return item === NONE ? fallback : item;
  }

  defineFunction(`${module}.is`, [determined], (value) => bool(kind.is(value)));
  defineFunction(`${module}.isEmpty`, [dictionary], (table) => bool(sizeOf(table) === 0));
  defineFunction(`${module}.member`, [dictionary, feature], (table, key) =>
    bool(lookUp(table, key) !== NONE),
  );
  defineFunction(`${module}.get`, [dictionary, feature], get);
  defineFunction(`${module}.condGet`, [dictionary, feature, anything], getOr);

  defineProcedure(`${module}.put`, [dictionary, feature, anything], (table, key, item) =>
    isLocal(table) ? storage.store(table, key, item) : raiseGlobalState("dict"),
  );

  defineProcedure(
    `${module}.exchange`,
    [dictionary, feature, anything, anything],
    (table, key, output, item) => {
      const old = exchange(table, key, item, true);
      return old === NONE ? NONE : finishByTelling(output, old);
    },
  );

  defineProcedure(
    `${module}.condExchange`,
    [dictionary, feature, anything, anything, anything],
    (table, key, fallback, output, item) => {
      const old = getOr(table, key, fallback);
      return exchange(table, key, item, false) === NONE ? NONE : finishByTelling(output, old);
    },
  );

  defineProcedure(`${module}.remove`, [dictionary, feature], (table, key) =>
    isLocal(table) ? storage.remove(table, key) : raiseGlobalState("dict"),
  );

  defineProcedure(`${module}.removeAll`, [dictionary], (table) =>
    isLocal(table) ? storage.removeAll(table) : raiseGlobalState("dict"),
  );

  defineFunction(`${module}.keys`, [dictionary], (table) => makeList(sortedKeys(table)));

  defineFunction(`${module}.items`, [dictionary], (table) =>
    makeList(sortedKeys(table).map((key) => storage.lookUp(table, key))),
  );

  defineFunction(`${module}.entries`, [dictionary], (table) =>
    makeList(sortedKeys(table).map((key) => makePair(key, storage.lookUp(table, key)))),
  );

  defineFunction(`${module}.toRecord`, [literal, dictionary], (label, table) => {
    const keys = sortedKeys(table);
    const items = keys.map((key) => storage.lookUp(table, key));
    return makeRecord(sortedArity(keys).withLabel(label), items);
  });
}
