/** A procedure is a box of header, home and captured values. Its layout stands for its code. */
import {
  defineLayout,
  defineTransientLayout,
  detailOf,
  type Header,
  headerOf,
  layoutOf,
  MAX_LAYOUTS,
  MAX_TYPED_ARITY,
  PROCEDURE_TYPE,
  type Transient,
  typeOf,
} from "./layouts.ts";
import { reserveTable } from "./memory.ts";
import { isBox, type Word } from "./words.ts";

export const FIRST_CAPTURE = 2;

/** What compiled code and primitives have in common. */
export interface Callable {
  readonly name: string;
  readonly arity: number;
  /** Whether its last argument is only ever its result. */
  readonly isFunction: boolean;
  /** Whether it only does part of the work of the operation whose frame follows it. Messages name that one. */
  readonly isAid?: boolean;
}

export const procedureType = (arity: number): number => PROCEDURE_TYPE + Math.min(arity, MAX_TYPED_ARITY);

const functionsOfNothing = reserveTable(MAX_LAYOUTS);

function noted(header: Header, { isFunction, arity }: Callable): Header {
  if (isFunction && arity === 1) functionsOfNothing[layoutOf(header)] = 1;
  return header;
}

export const defineProcedureLayout = (callable: Callable, captures: number): Header =>
  noted(defineLayout(procedureType(callable.arity), FIRST_CAPTURE + captures, callable), callable);

export const defineCodeLayout = (code: Callable & Transient, captures: number): Header =>
  noted(defineTransientLayout(procedureType(code.arity), FIRST_CAPTURE + captures, code), code);

/** The layout's number may go to a box of another type, which `isFunctionOfNothing` is asked about too. */
export function forgetCodeLayout(header: Header): void {
  functionsOfNothing[layoutOf(header)] = 0;
}

/** Whether a box is a function without arguments, as a lazy computation is. */
export const isFunctionOfNothing = (box: Word): boolean => functionsOfNothing[layoutOf(headerOf(box))] === 1;

export const isProcedure = (word: Word): boolean => isBox(word) && typeOf(word) >= PROCEDURE_TYPE;
export const callableOf = (procedure: Word): Callable => detailOf(headerOf(procedure));
export const isProcedureOfArity = (word: Word, arity: number): boolean =>
  isProcedure(word) && callableOf(word).arity === arity;
