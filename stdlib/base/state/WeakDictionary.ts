import { cons, setField } from "../../../vm/heap/allocation.ts";
import { EntityKind, FIRST_FIELD } from "../../../vm/heap/entities.ts";
import { NIL, UNIT } from "../../../vm/heap/literals.ts";
import { makePair } from "../../../vm/heap/records.ts";
import { Handle } from "../../../vm/heap/roots.ts";
import { defineWeakKind, weakItem } from "../../../vm/heap/weak.ts";
import { deref, field, head, NONE, small, tail, type Word } from "../../../vm/heap/words.ts";
import { defineFunction, defineProcedure } from "../../../vm/primitives/define.ts";
import { anything, entity } from "../../../vm/primitives/parameters.ts";
import { bindReadOnly } from "../../../vm/terms/binding.ts";
import { raiseGlobalState } from "../../../vm/terms/errors.ts";
import { homeOf, isLocal, TOP_SCOPE } from "../../../vm/threads/scopes.ts";
import { defineDictionaryOperations, keyedBy, type Storage } from "./dictionaries.ts";
import { append, openStream } from "./streams.ts";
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
