/** Finds the file that a command line or an import means, and reads it if it is compiled. */
import { programOfPickle } from "../../stdlib/system/pickle/as-program.ts";
import { isPickle } from "../../stdlib/system/pickle/envelope.ts";
import { BytecodeError } from "../../vm/bytecode/error.ts";
import type { Program } from "../../vm/bytecode/format.ts";
import { isBytecode, isMozartBinary, readProgram } from "../../vm/bytecode/reader.ts";
import { exists, type FileSystem, shown } from "./file-system.ts";
import { withoutExtension } from "./paths.ts";
import { UserError } from "./user-error.ts";

export interface ProgramFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  /** Its content, if that has been compiled already. */
  readonly program?: Program;
}

/**
 * `X.ozf` is that file if we wrote it, else `X.ozb`, else `X.oz`; `X.ozb` falls back on nothing, except in an
 * import. A file that Mozart wrote is the last resort, so that reading it can say what it is.
 */
export function findProgram(files: FileSystem, path: string, isImport: boolean): ProgramFile | undefined {
  const fileAt = (path: string): ProgramFile | undefined =>
    exists(files, path) ? { path, bytes: files.read(path) } : undefined;
  const named = fileAt(path);
  const isFlexible = isImport || path.endsWith(".ozf");
  if (!isFlexible || (named && (!path.endsWith(".ozf") || isBytecode(named.bytes) || isPickle(named.bytes))))
    return named;
  const stem = withoutExtension(path);
  return fileAt(`${stem}.ozb`) ?? fileAt(`${stem}.oz`) ?? named;
}

/** Gives `undefined` for source text. Throws a `UserError` that names a compiled file if it is refused. */
export function readCompiled(files: FileSystem, { path, bytes }: ProgramFile): Program | undefined {
  if (!path.endsWith(".oz") && isPickle(bytes)) return programOfPickle(path.replace(/.*\//, ""), bytes);
  if (!/\.oz[bf]$/.test(path) && !isBytecode(bytes) && !isMozartBinary(bytes)) return undefined;
  try {
    return readProgram(bytes);
  } catch (error) {
    if (!(error instanceof BytecodeError)) throw error;
    // Mozart 2 gives its files no mark of their own.
    const hint = error.fault === "foreign" && path.endsWith(".ozf") ? MOZART_HINT : "";
    throw new UserError(`${shown(files, path)}: error: ${error.message}${hint}`);
  }
}

const MOZART_HINT = "; if it was compiled by Mozart, compile its source with ozc";
