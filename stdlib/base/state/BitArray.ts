/** A bit array keeps its bits in a vector of small integers. The bits past its upper bound are clear. */
import {
  countField,
  EntityKind,
  FIRST_FIELD,
  field,
  ITEMS,
  isLocal,
  newVector,
  resizedVector,
  setCountField,
  vectorLength,
} from "../../../vm/interface/entities.ts";
import {
  bool,
  defineFunction,
  defineProcedure,
  demand,
  demandList,
  determined,
  entity,
  integer,
  isSmall,
  makeInt,
  makeList,
  NONE,
  raiseGlobalState,
  raiseKernelError,
  raiseTypeError,
  small,
  smallInteger,
  smallValue,
  UNIT,
  type Word,
} from "../../../vm/interface/primitives.ts";

const LOW = FIRST_FIELD;
const HIGH = FIRST_FIELD + 1;
const BLOCKS = FIRST_FIELD + 2;
const BLOCK_BITS = 30;

export const BitArray = new EntityKind({ name: "bitArray", fields: 3, isChunk: true });

const lowOf = (bits: Word): number => countField(bits, LOW);
const highOf = (bits: Word): number => countField(bits, HIGH);
const blockCount = (bits: Word): number => vectorLength(field(bits, BLOCKS));
const blockAt = (bits: Word, block: number): number => countField(field(bits, BLOCKS), ITEMS + block);
const blockOf = (bits: Word, index: number): number => ((index - lowOf(bits)) / BLOCK_BITS) | 0;
const maskOf = (bits: Word, index: number): number => 1 << ((index - lowOf(bits)) % BLOCK_BITS);
const isSet = (bits: Word, index: number): boolean =>
  (blockAt(bits, blockOf(bits, index)) & maskOf(bits, index)) !== 0;

function setBlock(bits: Word, block: number, value: number): void {
  setCountField(field(bits, BLOCKS), ITEMS + block, value);
}

function setBit(bits: Word, index: number, on: boolean): void {
  const block = blockOf(bits, index);
  const mask = maskOf(bits, index);
  setBlock(bits, block, on ? blockAt(bits, block) | mask : blockAt(bits, block) & ~mask);
}

function newBitArray(low: number, high: number): Word {
  if (high < low) return raiseKernelError("BitArray.new", small(low), small(high));
  return BitArray.make(
    small(low),
    small(high),
    newVector(Math.ceil((high - low + 1) / BLOCK_BITS), small(0)),
  );
}

/** Each of these checks gives NONE after raising. */
function checkIndex(bits: Word, index: Word): Word {
  const isInside = isSmall(index) && smallValue(index) >= lowOf(bits) && smallValue(index) <= highOf(bits);
  return isInside ? UNIT : raiseKernelError("BitArray.index", bits, index);
}

function checkSameBounds(left: Word, right: Word): Word {
  const isSame = lowOf(left) === lowOf(right) && highOf(left) === highOf(right);
  return isSame ? UNIT : raiseKernelError("BitArray.binop", left, right);
}

const checkLocal = (bits: Word): Word => (isLocal(bits) ? UNIT : raiseGlobalState("bitArray"));

function indices(bits: Word, on: boolean): Word[] {
  const found: Word[] = [];
  for (let index = lowOf(bits); index <= highOf(bits); index++) {
    if (isSet(bits, index) === on) found.push(small(index));
  }
  return found;
}

const bitArray = entity(BitArray);

defineFunction("BitArray.is", [determined], (value) => bool(BitArray.is(value)));
defineFunction("BitArray.new", [smallInteger, smallInteger], newBitArray);
defineFunction("BitArray.low", [bitArray], (bits) => field(bits, LOW));
defineFunction("BitArray.high", [bitArray], (bits) => field(bits, HIGH));
defineFunction("BitArray.toList", [bitArray], (bits) => makeList(indices(bits, true)));
defineFunction("BitArray.complementToList", [bitArray], (bits) => makeList(indices(bits, false)));

defineFunction("BitArray.test", [bitArray, integer], (bits, index) =>
  checkIndex(bits, index) === NONE ? NONE : bool(isSet(bits, smallValue(index))),
);

function defineSetter(path: string, on: boolean): void {
  defineProcedure(path, [bitArray, integer], (bits, index) =>
    checkIndex(bits, index) === NONE || checkLocal(bits) === NONE
      ? NONE
      : setBit(bits, smallValue(index), on),
  );
}

defineSetter("BitArray.set", true);
defineSetter("BitArray.clear", false);

defineFunction("BitArray.clone", [bitArray], (bits) =>
  BitArray.make(
    field(bits, LOW),
    field(bits, HIGH),
    resizedVector(field(bits, BLOCKS), blockCount(bits), UNIT),
  ),
);

defineFunction("BitArray.card", [bitArray], (bits) => {
  let count = 0;
  for (let block = 0; block < blockCount(bits); block++) {
    for (let rest = blockAt(bits, block); rest !== 0; rest &= rest - 1) count++;
  }
  return makeInt(count);
});

/** The bounds are the least and the greatest member. */
defineFunction("BitArray.fromList", [determined], (list) => {
  const members = demandList(list)?.map(demand);
  if (members === undefined || members.length === 0 || !members.every(isSmall)) {
    return raiseTypeError("BitArray.fromList", [list], "non-empty list of small ints", 1);
  }
  const sorted = Int32Array.from(members, smallValue).sort();
  const bits = newBitArray(sorted[0], sorted[sorted.length - 1]);
  for (const index of sorted) setBit(bits, index, true);
  return bits;
});

type Combination = (left: number, right: number) => number;

function defineUpdate(path: string, combine: Combination): void {
  defineProcedure(path, [bitArray, bitArray], (left, right) => {
    if (checkSameBounds(left, right) === NONE || checkLocal(left) === NONE) return NONE;
    for (let block = 0; block < blockCount(left); block++) {
      setBlock(left, block, combine(blockAt(left, block), blockAt(right, block)));
    }
    return UNIT;
  });
}

defineUpdate("BitArray.conj", (left, right) => left & right);
defineUpdate("BitArray.disj", (left, right) => left | right);
defineUpdate("BitArray.nimpl", (left, right) => left & ~right);

/** A test that holds if no block has a counterexample. */
function defineTest(path: string, counterexamples: Combination): void {
  defineFunction(path, [bitArray, bitArray], (left, right) => {
    if (checkSameBounds(left, right) === NONE) return NONE;
    let block = 0;
    while (block < blockCount(left) && counterexamples(blockAt(left, block), blockAt(right, block)) === 0)
      block++;
    return bool(block === blockCount(left));
  });
}

defineTest("BitArray.disjoint", (left, right) => left & right);
defineTest("BitArray.subsumes", (left, right) => right & ~left);
