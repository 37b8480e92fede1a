/** The compiler, set up with the library and a file system. Load it with `import()`: only source text needs it. */
import { type CompileOptions, type CompileResult, compile } from "../../compiler/compile.ts";
import { CompileError, type Diagnostic, formatDiagnostic, type Location } from "../../compiler/diagnostic.ts";
import { baseEnvironment } from "../../stdlib/environment.ts";
import { interactiveEnvironment, interactiveOverloads } from "../../stdlib/system/program/environment.ts";
import type { Archive } from "./archive.ts";
import { exists, type FileSystem, shown } from "./file-system.ts";
import { folderOf, resolvePath } from "./paths.ts";
import { UserError } from "./user-error.ts";

export interface SourceOptions extends CompileOptions {
  /** Absolute. */
  readonly file: string;
  /** Where `\insert` looks after the folder of the file that has it. */
  readonly insertFolders?: readonly string[];
}

export interface Compiled extends CompileResult {
  /** The warnings as they are printed, each with its line end. */
  readonly warningText: string;
  readonly inserted: readonly string[];
}

/** Throws a `UserError` with all errors and warnings; its cause is the `CompileError`. */
export function compileSource(
  library: Archive,
  files: FileSystem,
  source: string | Uint8Array,
  options: SourceOptions,
): Compiled {
  const inserted = new Set<string>();
  try {
    const result = compile(source, {
      globals: baseEnvironment,
      interactiveGlobals: interactiveEnvironment,
      overloads: interactiveOverloads,
      describe: (path) => library.describe(path),
      readInsert(name, from) {
        const file = [folderOf(from), ...(options.insertFolders ?? []), files.workingFolder()]
          .map((folder) => resolvePath(folder, name, files.targetOf))
          .find((path) => exists(files, path));
        if (file === undefined) return undefined;
        inserted.add(file);
        return { file, content: files.read(file) };
      },
      ...options,
    });
    const warningText = result.warnings.map((warning) => `${formatted(files, warning)}\n`).join("");
    return { ...result, warningText, inserted: [...inserted] };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw new UserError(error.diagnostics.map((each) => formatted(files, each)).join("\n"), { cause: error });
  }
}

export function formatted(files: FileSystem, diagnostic: Diagnostic): string {
  const shorten = <Place extends Location>(place: Place): Place => ({
    ...place,
    file: shown(files, place.file),
  });
  const notes = diagnostic.notes?.map((note) => ({
    ...note,
    location: note.location && shorten(note.location),
  }));
  return formatDiagnostic({ ...shorten(diagnostic), notes });
}
