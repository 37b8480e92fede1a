/** The types of the package's API. */
import type { OzProcedure, Value } from "../../stdlib/system/javascript/values.ts";

/** Source text, or the bytes of a source file or of a `.ozb` file. */
export type Source = string | Uint8Array;

/** What a program may reach. It has nothing that is not set here. */
export interface Permissions {
  /** All files that the process can reach: for `Open`, `OS`, `Pickle`, imports and `\insert`. */
  readonly files?: boolean;
  readonly processes?: boolean;
  readonly sockets?: boolean;
  /** A copy of the environment variables, and what `OS` tells of the system and its users. */
  readonly environment?: boolean;
  /** Importing JavaScript files, which can do whatever the process can. */
  readonly javascript?: boolean;
}

export interface CommonOptions {
  /** The name that messages give the program, and that its imports are relative to. */
  readonly file?: string;
  readonly allow?: Permissions;
  /** Stops the program at once, whatever it is doing. Its output arrives, then what is pending rejects with the reason. */
  readonly signal?: AbortSignal;
  /** The limit of the Oz heap, in megabytes. */
  readonly maxMemory?: number;
  /** Gets what the program writes to standard error, and the compiler's warnings. */
  readonly stderr?: (text: string) => void;
}

export interface CompileOptions extends CommonOptions {
  /** The names of the `modules` that interactive text will be run with. */
  readonly modules?: readonly string[];
}

export interface Options extends CommonOptions {
  /** A functor imports each by its name, and interactive text has it in scope. */
  readonly modules?: Readonly<Record<string, object>>;
  /** For `Application.getArgs`. */
  readonly args?: readonly string[];
  /** Gets what the program prints. */
  readonly stdout?: (text: string) => void;
}

export interface Outcome {
  /** 0, or what the program passed to `Application.exit`. */
  readonly status: number;
  /** Each is empty if an option of its name has taken the text. */
  readonly stdout: string;
  readonly stderr: string;
}

/** A loaded program. A name is a feature that its functor exports, or a variable that its text declares. */
export interface Program {
  /** The value of a name, once it is complete. */
  get(name: string): Promise<Value>;
  /** Calls a function and gives its result, once that is complete. A procedure without a result gives `null`. */
  call(procedure: string | OzProcedure, ...args: unknown[]): Promise<Value>;
  /** Searches depth first, for one solution at a time. The script gets `args`, then its root variable. */
  solutions(script: string | OzProcedure, ...args: unknown[]): AsyncGenerator<Value, void, undefined>;
  /** Stops all its threads and frees its memory. */
  close(): Promise<void>;
}
