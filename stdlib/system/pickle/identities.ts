/**
 * Names, procedures, chunks and classes are equal only to themselves. Each that passes through a pickle gets
 * an identity that is unique in the world, so that loading it where it is known gives that same value.
 */
import {
  defineWeakKind,
  ITEMS,
  newVector,
  resizedVector,
  setField,
  vectorItem,
  vectorLength,
  weakItem,
} from "../../../vm/interface/entities.ts";
import { Handle, NONE, small, smallValue, UNIT, type Word } from "../../../vm/interface/primitives.ts";
import {
  addTableWeight,
  birthOf,
  collections,
  dropWeight,
  freshName,
  whenSwept,
} from "../../../vm/interface/system.ts";

export interface Identity {
  /** Stands for the process that made the value. */
  readonly origin: string;
  readonly serial: number;
}

const keyOf = ({ origin, serial }: Identity): string => `${serial} ${origin}`;

let ownOrigin: string | undefined;

/** A serial in a pickle has 31 bits, so a process that counts further goes on as another origin. */
const SERIALS = 2 ** 31;

function here(count: number): Identity {
  ownOrigin ??= String.fromCharCode(...crypto.getRandomValues(new Uint8Array(16)).map((byte) => byte & 127));
  return { origin: ownOrigin + (Math.floor(count / SERIALS) || ""), serial: count % SERIALS };
}

const namesByKey = new Map<string, Word>();
const nameIdentities = new Map<Word, Identity>();

/** What an identity takes here, in words. */
const WEIGHT = 60;

whenSwept(({ hasName }) => {
  for (const [name, identity] of nameIdentities) {
    if (hasName(name)) continue;
    nameIdentities.delete(name);
    namesByKey.delete(keyOf(identity));
    dropWeight(WEIGHT);
  }
});

function enterName(name: Word, identity: Identity): Word {
  addTableWeight(WEIGHT);
  namesByKey.set(keyOf(identity), name);
  nameIdentities.set(name, identity);
  return name;
}

/** Serials follow the order of names, which arities show. */
export function identityOfName(name: Word): Identity {
  if (!nameIdentities.has(name)) enterName(name, here(birthOf(name)));
  return nameIdentities.get(name) as Identity;
}

export const nameWith = (identity: Identity): Word =>
  namesByKey.get(keyOf(identity)) ?? enterName(freshName(), identity);

/** Boxes are held weakly, each in a slot of one vector, so that a minor collection need not visit them. */
let boxes: Handle | undefined;
const boxIdentities: Identity[] = [];
const slotsByKey = new Map<string, number>();
const freeSlots: number[] = [];
let serials = 0;

/** Holds until the next collection moves the boxes. */
const slotsByWord = new Map<Word, number>();
let indexedAt = -1;

const newWeakEntry = defineWeakKind((_, note) => {
  const slot = smallValue(note);
  setField((boxes as Handle).word, ITEMS + slot, UNIT);
  slotsByKey.delete(keyOf(boxIdentities[slot]));
  freeSlots.push(slot);
  dropWeight(WEIGHT);
});

const boxAt = (slot: number): Word => weakItem(vectorItem((boxes as Handle).word, slot));

export function enterBox(box: Word, identity: Identity): void {
  const slot = freeSlots.pop() ?? boxIdentities.length;
  boxes ??= new Handle(newVector(16, UNIT));
  if (slot === vectorLength(boxes.word)) boxes.word = resizedVector(boxes.word, 2 * slot, UNIT);
  setField(boxes.word, ITEMS + slot, newWeakEntry(box, small(slot)));
  addTableWeight(WEIGHT);
  boxIdentities[slot] = identity;
  slotsByKey.set(keyOf(identity), slot);
  slotsByWord.set(box, slot);
}

export function identityOfBox(box: Word): Identity {
  if (indexedAt !== collections.minor + collections.full) {
    indexedAt = collections.minor + collections.full;
    slotsByWord.clear();
    for (const slot of slotsByKey.values()) slotsByWord.set(boxAt(slot), slot);
  }
  if (!slotsByWord.has(box)) enterBox(box, here(serials++));
  return boxIdentities[slotsByWord.get(box) as number];
}

/** NONE if this process does not have it. */
export function boxWith(identity: Identity): Word {
  const slot = slotsByKey.get(keyOf(identity));
  return slot === undefined ? NONE : boxAt(slot);
}
