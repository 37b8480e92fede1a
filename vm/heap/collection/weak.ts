/**
 * How a program learns that nothing else uses a value. The collector only knows whether a pointer is reached, so a
 * name or a small integer is put in a wrapper, which every full collection finds unreached. The integer then expires,
 * as a copy of it would; the name does if a sweep finds it nowhere else.
 */
import { defineLayout, detailOf, hasHeader, headerOf, newBox, PART_TYPE, WEAK_TYPE } from "../layouts.ts";
import { isBool, UNIT } from "../literals.ts";
import { field, initField, isName, isSmall, type Word } from "../words.ts";

export const WEAK_TARGET = 1;
export const WEAK_NOTE = 2;

export const WRAPPER = defineLayout(PART_TYPE, 2, undefined);

function wrapped(item: Word): Word {
  if (!isSmall(item) && (!isName(item) || isBool(item) || item === UNIT)) return item;
  const wrapper = newBox(WRAPPER, 2);
  initField(wrapper, 1, item);
  return wrapper;
}

export function weakItem(reference: Word): Word {
  const target = field(reference, WEAK_TARGET);
  return hasHeader(target, WRAPPER) ? field(target, 1) : target;
}

type Expiry = (item: Word, note: Word) => void;

/**
 * Makes references that hold an item weakly and a note strongly. When a full collection finds a live reference
 * whose item nothing else reaches, it keeps the item, and afterwards calls `expire`, which runs in the top-level
 * space and should drop the reference.
 */
export function defineWeakKind(expire: Expiry): (item: Word, note: Word) => Word {
  const header = defineLayout(WEAK_TYPE, 3, expire);
  return (item, note) => {
    const target = wrapped(item);
    const reference = newBox(header, 3);
    initField(reference, WEAK_TARGET, target);
    initField(reference, WEAK_NOTE, note);
    return reference;
  };
}

export function expire(reference: Word): void {
  detailOf<Expiry>(headerOf(reference))(weakItem(reference), field(reference, WEAK_NOTE));
}
