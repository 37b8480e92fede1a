import {
  append,
  bindReadOnly,
  defineWeakKind,
  EntityKind,
  FIRST_FIELD,
  field,
  homeOf,
  isLocal,
  openStream,
  setField,
  TOP_SCOPE,
  weakItem,
} from "../../../vm/interface/entities.ts";
import {
  anything,
  cons,
  defineFunction,
  defineProcedure,
  deref,
  entity,
  Handle,
  head,
  makePair,
  NIL,
  NONE,
  raiseGlobalState,
  small,
  tail,
  UNIT,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { defineDictionaryOperations, keyedBy, type Storage } from "./dictionaries.ts";
import { lookUp, newTable, rehash, remove, removeAll, sizeOf, store, TABLE_FIELDS } from "./table.ts";

/** The end of the finalization stream, or `unit` once that is closed. */
const STREAM = FIRST_FIELD + TABLE_FIELDS;
/** Its key among the `promising`, or `unit`. */
const TICKET = STREAM + 1;

/** Dictionaries that may yet send to their streams. They stay alive, since a thread may be waiting there. */
const promising = new Map<Word, Handle>();
const freeTickets: Word[] = [];

function keepWhilePromising(table: Word): void {
  const ticket = field(table, TICKET);
  const isPromising = sizeOf(table) > 0 && field(table, STREAM) !== UNIT && homeOf(table) === TOP_SCOPE;
  if (isPromising && ticket === UNIT) {
    const fresh = freeTickets.pop() ?? small(promising.size);
    promising.set(fresh, new Handle(table));
    setField(table, TICKET, fresh);
  } else if (!isPromising && ticket !== UNIT) {
    promising.get(ticket)?.release();
    promising.delete(ticket);
    freeTickets.push(ticket);
    setField(table, TICKET, UNIT);
  }
}

const newReference = defineWeakKind((item, place) => {
  const table = head(place);
  storage.remove(table, tail(place));
  if (field(table, STREAM) !== UNIT) append(table, STREAM, makePair(tail(place), item));
});

const storage: Storage = {
  lookUp(table, key) {
    const reference = lookUp(table, key);
    return reference === NONE ? NONE : weakItem(reference);
  },
  store(table, key, item) {
    store(table, key, newReference(deref(item), cons(table, key)));
    keepWhilePromising(table);
  },
  remove(table, key) {
    remove(table, key);
    keepWhilePromising(table);
  },
  removeAll(table) {
    removeAll(table);
    keepWhilePromising(table);
  },
};

export const WeakDictionary = new EntityKind({
  name: "weakDictionary",
  fields: TABLE_FIELDS + 2,
  isChunk: true,
  keyed: keyedBy(storage),
  renamed: rehash,
});

function newWeakDictionary(stream: Word): Word {
  const table = newTable(WeakDictionary);
  if (stream !== NIL) openStream(table, STREAM, stream);
  return table;
}

function close(table: Word): Word {
  if (!isLocal(table)) return raiseGlobalState("dict");
  if (field(table, STREAM) !== UNIT) bindReadOnly(field(table, STREAM), NIL);
  setField(table, STREAM, UNIT);
  keepWhilePromising(table);
  return UNIT;
}

for (const module of ["WeakDictionary", "Dictionary.weak"]) {
  defineDictionaryOperations(module, WeakDictionary, storage);
  defineFunction(`${module}.new`, [anything], newWeakDictionary);
  defineProcedure(`${module}.close`, [entity(WeakDictionary)], close);
}
