/** Atoms and names. Both are numbers inside a word, so they need no heap and compare as integers. */

import { addTableWeight, Numbers } from "./tables.ts";
import { dropWeight } from "./weight.ts";
import { ATOM_TAG, isAtom, isName, NAME_TAG, NONE, type Word } from "./words.ts";

const atomNumbers = new Numbers(2 ** 24 - 1, "atoms");
const texts: string[] = [];
const atoms = new Map<string, Word>();

const weightOfAtom = (text: string): number => 20 + (text.length >> 1);

export function atom(text: string): Word {
  let word = atoms.get(text);
  if (word === undefined) {
    const number = atomNumbers.take();
    word = ((number << 5) | ATOM_TAG) as Word;
    addTableWeight(weightOfAtom(text));
    texts[number] = text;
    atoms.set(text, word);
  }
  return word;
}

export const atomText = (word: Word): string => texts[word >>> 5];

const NAME_WEIGHT = 4;
const nameNumbers = new Numbers(2 ** 27, "names");

class Names {
  made = 0;
  hasFamilies = false;
  /** By a name's number, which is given out again: how many names were made before it. */
  births = new Float64Array(1024);
  families = new Int32Array(1024);

  grow(): void {
    const { births, families } = this;
    this.births = new Float64Array(2 * births.length);
    this.births.set(births);
    this.families = new Int32Array(2 * families.length);
    this.families.set(families);
  }
}

const names = new Names();

/**
 * `family` stands for the space that the name belongs to, and for that space's clones. It is itself a name, or
 * NONE for the top level. A program's own names come from `newName`.
 */
export function freshName(family: Word = NONE): Word {
  const number = nameNumbers.take();
  if (number === names.births.length) names.grow();
  names.births[number] = names.made++;
  names.families[number] = family;
  if (family !== NONE) names.hasFamilies = true;
  addTableWeight(NAME_WEIGHT);
  return ((number << 5) | NAME_TAG) as Word;
}

export const birthOf = (name: Word): number => names.births[name >>> 5];
export const familyOf = (name: Word): Word => names.families[name >>> 5] as Word;
/** If not, there is no need to look for one. */
export const hasSpaceMadeName = (): boolean => names.hasFamilies;
export const isNameOfSpace = (word: Word): boolean => isName(word) && familyOf(word) !== NONE;

export function reachLiteral(literal: Word): void {
  if (isAtom(literal)) atomNumbers.reach(literal >>> 5);
  else if (nameNumbers.reach(literal >>> 5) && familyOf(literal) !== NONE) reachLiteral(familyOf(literal));
}

export const isNameReached = (name: Word): boolean => nameNumbers.isReached(name >>> 5);

export function sweepLiterals(): void {
  atomNumbers.sweep((number) => {
    dropWeight(weightOfAtom(texts[number]));
    atoms.delete(texts[number]);
    texts[number] = "";
  });
  dropWeight(NAME_WEIGHT * nameNumbers.sweep());
}

export const FALSE = freshName();
export const TRUE = freshName();
export const UNIT = freshName();
export const NIL = atom("nil");
export const PAIR_LABEL = atom("#");
export const CONS_LABEL = atom("|");

export const bool = (value: boolean): Word => (value ? TRUE : FALSE);
export const isBool = (word: Word): boolean => word === TRUE || word === FALSE;

/** Orders two texts by code point, which `<` on strings does not do beyond the first plane. */
function compareTexts(left: string, right: string): number {
  const length = Math.min(left.length, right.length);
  for (let index = 0; index < length; index++) {
    if (left.charCodeAt(index) !== right.charCodeAt(index)) {
      return (left.codePointAt(index) as number) - (right.codePointAt(index) as number);
    }
  }
  return left.length - right.length;
}

/** Atoms in alphabetical order, then names from the oldest. */
export function compareLiterals(left: Word, right: Word): number {
  if (isAtom(left)) return isAtom(right) ? compareTexts(atomText(left), atomText(right)) : -1;
  return isAtom(right) ? 1 : birthOf(left) - birthOf(right);
}
