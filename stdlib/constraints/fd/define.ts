/**
 * Primitives that post constraints. Such a primitive first waits for and checks all its arguments, and
 * only then touches the store, because a primitive that has blocked starts again from the beginning.
 */
import {
  abandonPropagation,
  ConstraintLimitError,
  conclude,
  flagsOf,
  NEEDED,
  openStore,
  waitForDomain,
} from "../../../vm/interface/constraints.ts";
import {
  anything,
  atom,
  defineProcedure,
  deref,
  interrupt,
  isVariable,
  newPrimitive,
  raiseError,
  raiseTypeError,
  term,
  type Word,
} from "../../../vm/interface/primitives.ts";

export interface Argument<Value, Checked = unknown> {
  /** For the type error. */
  readonly expected: string;
  /** Waits as long as it must, and gives undefined for a wrong type. It changes no store. */
  check(word: Word): Checked | undefined;
  /** What the post function gets. It may make variables in the installed space's store, and never blocks. */
  make(checked: Checked): Value;
  /** Of the arguments so marked, one may be a free variable, which `make` constrains. */
  readonly isNestable?: boolean;
}

type Arguments = readonly Argument<unknown>[];
type Values<List extends Arguments> = { [Index in keyof List]: ReturnType<List[Index]["make"]> };

/** Thrown by a check or a post function for a type error with a remark. Positions count from 1. */
export class WrongArgument {
  constructor(
    readonly remark: string,
    readonly position = 0,
  ) {}
}

/** Whether a dereferenced word is a variable that may be given a domain: not kinded, read-only or lazy. */
export const isFree = (word: Word): boolean => isVariable(word) && (flagsOf(word) & ~NEEDED) === 0;

/** For parallel vectors. `position` is that of the second. */
export function checkSameLength(
  first: readonly unknown[],
  second: readonly unknown[],
  position: number,
): void {
  if (first.length === second.length) return;
  const remark = `the vectors must be of one length, but have ${first.length} and ${second.length} elements`;
  throw new WrongArgument(remark, position);
}

function waitForNestable(parameters: Arguments, args: readonly Word[]): void {
  const free = args.map(deref).filter((word, index) => parameters[index].isNestable && isFree(word));
  if (free.length > 1) interrupt(free.map((word) => waitForDomain(word))[0]);
}

type Body = (...args: Word[]) => Word;

function bodyOf<List extends Arguments>(
  name: string,
  parameters: List,
  run: (...values: Values<List>) => Word,
): Body {
  return (...args) => {
    const values: unknown[] = [];
    try {
      let hasNestable = false;
      for (let index = 0; index < args.length; index++) {
        const checked = parameters[index].check(deref(args[index]));
        if (checked === undefined) throw new WrongArgument("");
        values.push(checked);
        hasNestable ||= parameters[index].isNestable === true;
      }
      if (hasNestable) waitForNestable(parameters, args);
      for (let index = 0; index < args.length; index++) values[index] = parameters[index].make(values[index]);
      openStore();
      return run(...(values as Values<List>));
    } catch (thrown) {
      if (!(thrown instanceof WrongArgument)) return raiseLimit(name, thrown);
      const position = thrown.position || Math.min(values.length + 1, args.length);
      return raiseTypeError(name, args, parameters[position - 1].expected, position, thrown.remark);
    }
  };
}

const unread = (parameters: Arguments) => parameters.map(() => anything);

/**
 * Defines a primitive whose arguments are checked and made as for a constraint. `run` finds the installed
 * space's store open, must leave it settled, and returns as a procedure primitive does.
 */
export function defineOnStore<const List extends Arguments>(
  path: string,
  parameters: List,
  run: (...values: Values<List>) => Word,
  shownName = path,
): void {
  defineProcedure(path, unread(parameters), bodyOf(shownName, parameters, run));
}

/** What `defineConstraint` registers, for a primitive that has a faster way for some arguments. */
export function constraintBody<const List extends Arguments>(
  name: string,
  parameters: List,
  post: (...values: Values<List>) => boolean,
): Body {
  return bodyOf(name, parameters, (...values) => conclude(post(...values)));
}

/** `post` gives false if it finds the constraint inconsistent. It need not propagate. */
export function defineConstraint<const List extends Arguments>(
  path: string,
  parameters: List,
  post: (...values: Values<List>) => boolean,
): void {
  defineProcedure(path, unread(parameters), constraintBody(path, parameters, post));
}

/** The same as an Oz value, outside the library. */
export function constraintProcedure<const List extends Arguments>(
  name: string,
  parameters: List,
  post: (...values: Values<List>) => boolean,
): Word {
  return newPrimitive(
    { name, arity: parameters.length, isFunction: false },
    constraintBody(name, parameters, post),
  );
}

/** Raises `error(fd(limit Operation Message))` for a ConstraintLimitError, and throws anything else again. */
export function raiseLimit(operation: string, thrown: unknown): Word {
  if (!(thrown instanceof ConstraintLimitError)) throw thrown;
  abandonPropagation();
  return raiseError(term("fd", [atom("limit"), atom(operation), atom(thrown.message)]));
}
