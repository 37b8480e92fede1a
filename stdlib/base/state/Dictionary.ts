import { EntityKind } from "../../../vm/interface/entities.ts";
import { defineFunction, entity } from "../../../vm/interface/primitives.ts";
import { defineDictionaryOperations, keyedBy, type Storage } from "./dictionaries.ts";
import { copyTable, lookUp, newTable, rehash, remove, removeAll, store, TABLE_FIELDS } from "./table.ts";

const storage: Storage = { lookUp, store, remove, removeAll };

export const Dictionary = new EntityKind({
  name: "dictionary",
  fields: TABLE_FIELDS,
  isChunk: true,
  keyed: keyedBy(storage),
  renamed: rehash,
});

defineDictionaryOperations("Dictionary", Dictionary, storage);
defineFunction("Dictionary.new", [], () => newTable(Dictionary));
defineFunction("Dictionary.clone", [entity(Dictionary)], (table) => copyTable(Dictionary, table));
