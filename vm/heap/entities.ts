/** Values with an identity and a home space: cells, ports, threads and their like. */
import {
  defineLayout,
  detailOf,
  ENTITY_TYPE,
  FIRST_SITUATED_TYPE,
  type Header,
  hasHeader,
  hasType,
  headerOf,
  newBox,
  typeOf,
} from "./layouts.ts";
import { UNIT } from "./literals.ts";
import { heap } from "./memory.ts";
import { SCOPE } from "./registers.ts";
import { initField, isBox, type Word } from "./words.ts";

/** The offset of the home in every situated box. An entity's own fields follow, from FIRST_FIELD. */
export const HOME = 1;
export const FIRST_FIELD = 2;

export interface EntityTraits {
  /** What `Value.type` answers. */
  readonly name: string;
  readonly fields: number;
  readonly isChunk?: boolean;
  /** The offset of a record whose fields `.` selects. */
  readonly features?: number;
  /** For `E.Key` and `E.Key := V`, on a determined key. Each gives NONE after raising; `exchange` gives the old item, if `wanted`. */
  readonly keyed?: {
    has(entity: Word, key: Word): boolean;
    get(entity: Word, key: Word): Word;
    exchange(entity: Word, key: Word, item: Word, wanted: boolean): Word;
  };
  /** Called when names in it may have been replaced by others, for a kind that depends on their numbers. */
  renamed?(entity: Word): void;
}

/** The collector and the cloning of spaces treat every kind alike, so a new kind is only a definition. */
export class EntityKind {
  readonly header: Header;

  constructor(readonly traits: EntityTraits) {
    this.header = defineLayout(ENTITY_TYPE, FIRST_FIELD + traits.fields, this);
  }

  readonly is = (word: Word): boolean => hasHeader(word, this.header);

  /** A new entity of the installed space. Fields that are not given are `unit`. */
  make(...fields: Word[]): Word {
    const entity = newBox(this.header, FIRST_FIELD + this.traits.fields);
    initField(entity, HOME, heap[SCOPE] as Word);
    for (let index = 0; index < this.traits.fields; index++) {
      initField(entity, FIRST_FIELD + index, index < fields.length ? fields[index] : UNIT);
    }
    return entity;
  }
}

export const isEntity = (word: Word): boolean => hasType(word, ENTITY_TYPE);
export const entityKindOf = (entity: Word): EntityKind => detailOf(headerOf(entity));
export const isSituated = (word: Word): boolean => isBox(word) && typeOf(word) >= FIRST_SITUATED_TYPE;

export const Cell = new EntityKind({ name: "cell", fields: 1 });
export const CONTENT = FIRST_FIELD;

export const Chunk = new EntityKind({ name: "chunk", fields: 1, isChunk: true, features: FIRST_FIELD });
