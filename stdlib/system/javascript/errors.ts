import type { Value } from "./values.ts";

/** Something went wrong in Oz. The message is what the commands would print. */
export class OzError extends Error {
  override readonly name = "OzError";
  /** From `run`: what the program had printed. */
  declare readonly stdout?: string;

  constructor(
    /**
     * `compile`: the program was refused. `exception`: one was not caught. `blocked`: nothing is left to bind a
     * variable that is waited for. `memory`: the limit was reached. `exit`: the program has ended.
     */
    readonly kind: "compile" | "exception" | "blocked" | "memory" | "exit",
    message: string,
    /** The value that a call has raised. */
    readonly exception?: Value,
  ) {
    super(message);
  }
}

/** The text of anything that may be thrown. */
export function describe(thrown: unknown): string {
  try {
    return String(thrown);
  } catch {
    return "a value that has no text";
  }
}

/** What Oz is told of it. */
export function nameAndMessage(thrown: unknown): { readonly name: string; readonly message: string } {
  try {
    if (thrown instanceof Error) return { name: describe(thrown.name), message: describe(thrown.message) };
  } catch {
    // A getter or a proxy has thrown in its turn.
  }
  return { name: "Error", message: describe(thrown) };
}
