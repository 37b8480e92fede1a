/** The functions and other objects that Oz was given, each for as long as Oz has it. */
import type { Loan, Return } from "./packet.ts";
import { isSealed, unsealed } from "./values.ts";

/** A call with many more arguments would overflow the host's stack. */
const MAX_PARAMETERS = 1000;

interface Entry {
  /** As it was given, which may be sealed. */
  readonly given: unknown;
  readonly value: unknown;
  readonly loan: Loan;
  /** How many packets have taken it to Oz, less how often it was given back. */
  count: number;
}

export class Lender {
  private readonly byId = new Map<number, Entry>();
  private readonly byValue = new Map<unknown, Entry>();
  private lastId = 0;

  /** Looks at the value, which may throw, and gives a function that lends it once more. */
  prepare(given: object): () => Loan {
    const value = isSealed(given) ? unsealed(given) : given;
    const looks =
      typeof given === "function"
        ? { text: nameOf(given), arity: parameterCount(given) + 1 }
        : { text: value === undefined || value === null ? String(value) : nameOf(value.constructor) };
    return () => {
      let entry = this.byValue.get(given);
      if (entry === undefined) {
        entry = { given, value, loan: { kind: "javascript", id: ++this.lastId, ...looks }, count: 0 };
        this.byValue.set(given, entry);
        this.byId.set(entry.loan.id, entry);
      }
      entry.count++;
      return entry.loan;
    };
  }

  lentAs(id: number): unknown {
    return this.byId.get(id)?.value;
  }

  takeBack(returns: readonly Return[]): void {
    for (const [id, count] of returns) {
      const entry = this.byId.get(id);
      if (entry === undefined) continue;
      entry.count -= count;
      if (entry.count > 0) continue;
      this.byId.delete(id);
      this.byValue.delete(entry.given);
    }
  }

  clear(): void {
    this.byId.clear();
    this.byValue.clear();
  }
}

function nameOf(named: { readonly name?: unknown } | undefined): string {
  const name = named?.name;
  return typeof name === "string" ? name : "";
}

function parameterCount({ length }: { readonly length: number }): number {
  if (Number.isInteger(length) && length >= 0 && length <= MAX_PARAMETERS) return length;
  throw new RangeError(`the length of a function for Oz is an integer from 0 to ${MAX_PARAMETERS}`);
}
