import { bitCount, lowestBit } from "../../heap/bits.ts";
import { type Addition, extendModel, type Tables, tables } from "./model.ts";
import { aliveIn, allocateGroup, COSTS, enrol, GROUP_SIZE, indexOfGroup, weigh } from "./queue.ts";
import { allocate, load, NEWEST_GROUPS, save } from "./store.ts";
import {
  FIXED,
  firstListOf,
  kindOf,
  markObserved,
  type Renaming,
  unvisit,
  type Variable,
  visit,
} from "./variable.ts";

export const FAILED = 0;
/** Nothing more to do until one of its variables changes. */
export const SLEEPING = 1;
/** The constraint holds for all values that are left, or other propagators have taken it over. */
export const ENTAILED = 2;
export type Status = typeof FAILED | typeof SLEEPING | typeof ENTAILED;

/** Cheaper propagators run first. */
export const COST_CONSTANT = 0;
export const COST_LINEAR = 1;
export const COST_QUADRATIC = 2;
export const COST_CUBIC = 3;
export type Cost = typeof COST_CONSTANT | typeof COST_LINEAR | typeof COST_QUADRATIC | typeof COST_CUBIC;

/** A set of a kind's events, with bit n for event n. FIXED always wakes, listed or not. */
export type Condition = number;

export interface Traits {
  readonly cost: Cost;
  /** One condition for all the variables, or one for each. */
  readonly wakeOn: Condition | readonly Condition[];
  /**
   * A promise that a second run straight after the first would change nothing, so that its own
   * narrowing need not wake it. The kernel ignores the promise when a variable occurs twice.
   */
  readonly idempotent?: boolean;
  /** How many words of the store it needs, from `memory` on, for what it remembers. They start as zero. */
  readonly words?: number;
}

/**
 * A propagator object is shared by all clones, so its fields are constants, or scratch space for one
 * run. It must be entailed or fail, at the latest, when all its variables are fixed.
 */
export abstract class Propagator implements Addition {
  // Fields are declared, not defined, so that V8 never sees them undefined and keeps them as integers.
  /** Every variable that it reads or narrows. */
  declare readonly variables: readonly Variable[];
  declare readonly traits: Traits;
  /** The address of its own words, for `load` and `save`, once it is installed. */
  declare memory: number;
  /** For the kernel: the address of its group, its bit there, the group's index, and the lists that it is on. */
  declare group: number;
  declare member: number;
  declare groupIndex: number;
  declare lists: readonly number[];

  constructor(variables: readonly Variable[], traits: Traits) {
    this.variables = variables;
    this.traits = traits;
    this.memory = 0;
    this.group = 0;
    this.member = 0;
    this.groupIndex = 0;
    this.lists = NO_LISTS;
  }

  abstract propagate(): Status;

  /**
   * The recipe: calls the post function again with renamed variables, which may now coincide. It must
   * not read its own words or its old variables, since they may be in another store.
   */
  abstract repost(rename: Renaming): boolean;

  addTo({ groups, classes, subscribers }: Tables): void {
    const { group, member, lists } = this;
    if (member === 1) {
      groups.push([this]);
      classes.push([classNumber(this)]);
    } else {
      groups[this.groupIndex].push(this);
      classes[this.groupIndex].push(classNumber(this));
    }
    for (let index = 0; index < lists.length; index++) {
      const pairs = subscribers[lists[index]];
      const at = findPair(pairs, group);
      if (pairs.length === 0) subscribers[lists[index]] = [group, member];
      else if (at < 0) pairs.push(group, member);
      else pairs[at + 1] |= member;
    }
  }

  removeFrom({ groups, classes, subscribers }: Tables): void {
    const { group, member, lists } = this;
    (member === 1 ? groups : groups[this.groupIndex]).pop();
    (member === 1 ? classes : classes[this.groupIndex]).pop();
    for (let index = 0; index < lists.length; index++) {
      const pairs = subscribers[lists[index]];
      const at = findPair(pairs, group);
      if (at < 0) continue;
      pairs[at + 1] &= ~member;
      // It was the first of its group here, so all later pairs are gone already.
      if (pairs[at + 1] === 0) pairs.length = at;
    }
  }
}

/** By the number of a class. Looking a method up among many classes would cost as much as a short run. */
export const methods: Propagator["propagate"][] = [];

/** Classes are numbered in the order of their first use. */
function classNumber({ propagate }: Propagator): number {
  const number = methods.indexOf(propagate);
  return number < 0 ? methods.push(propagate) - 1 : number;
}

const NO_LISTS: readonly number[] = [];

/** Looks among the last few pairs only. A group that is not found there may get a second pair. */
function findPair(pairs: readonly number[], group: number): number {
  for (let at = pairs.length - 2; at >= 0 && at >= pairs.length - 2 * COSTS; at -= 2) {
    if (pairs[at] === group) return at;
  }
  return -1;
}

function joinGroup(propagator: Propagator): void {
  const { cost } = propagator.traits;
  let group = load(NEWEST_GROUPS + cost);
  let position = group === 0 ? GROUP_SIZE : tables.groups[indexOfGroup(group)].length;
  if (position === GROUP_SIZE) {
    group = allocateGroup(tables.groups.length, cost);
    position = 0;
    save(NEWEST_GROUPS + cost, group);
  }
  propagator.group = group;
  propagator.member = 1 << position;
  propagator.groupIndex = indexOfGroup(group);
}

/** Adds a new propagator to the store and queues it. Returns true, as a post function that ends so must. */
export function install(propagator: Propagator): true {
  const { variables, traits } = propagator;
  const { wakeOn, idempotent = false, words = 0 } = traits;
  propagator.memory = allocate(words);
  joinGroup(propagator);
  const lists: number[] = [];
  let hasRepeats = false;
  for (let position = 0; position < variables.length; position++) {
    const x = variables[position];
    const kind = kindOf(x);
    if (kind.isFixed(x)) continue;
    const first = firstListOf(x);
    const condition = typeof wakeOn === "number" ? wakeOn : wakeOn[position];
    if (condition >> 1 !== 0) markObserved(x);
    if (!visit(x)) hasRepeats = true;
    for (let event = 0; event < kind.events; event++) {
      if (event === FIXED || (condition >> event) & 1) lists.push(first + event);
    }
  }
  for (let position = 0; position < variables.length; position++) unvisit(variables[position]);
  // An array that has grown keeps spare room, and a copy does not.
  propagator.lists = lists.slice();
  extendModel(propagator);
  enrol(propagator.group, propagator.member, idempotent && !hasRepeats);
  weigh(propagator.group, (variables.length + 2) * 4 ** traits.cost);
  return true;
}

/** How many propagators are not yet entailed. */
export function livePropagators(): number {
  let count = 0;
  for (const members of tables.groups) count += bitCount(aliveIn(members[0].group));
  for (const { group, member } of tables.mirrors) if ((aliveIn(group) & member) !== 0) count--;
  return count;
}

/** Those that have ended too. */
export function postedPropagators(): number {
  return tables.groups.reduce((count, members) => count + members.length, 0);
}

export function listLivePropagators(): Propagator[] {
  const live: Propagator[] = [];
  for (const members of tables.groups) {
    for (let bits = aliveIn(members[0].group); bits !== 0; bits &= bits - 1)
      live.push(members[lowestBit(bits)]);
  }
  return live;
}
