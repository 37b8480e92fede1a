/** Turns files into units, for a program and for its imports, and remembers their source for messages. */

import type { Program } from "../../vm/bytecode/format.ts";
import type { Unit } from "../../vm/bytecode/unit.ts";
import type { LoadOutcome, Place } from "../../vm/host.ts";
import type { Archive } from "./archive.ts";
import type { Compiled, SourceOptions } from "./compiler.ts";
import { exists, type FileSystem, shown } from "./file-system.ts";
import { folderOf, resolvePath, withoutExtension } from "./paths.ts";
import { findProgram, type ProgramFile, readCompiled } from "./program-files.ts";
import { Sources } from "./sources.ts";
import { UserError } from "./user-error.ts";

export interface NamedUnit {
  readonly unit: Unit;
  /** The names that messages give its files. */
  readonly files: readonly string[];
}

const REMOTE = /^(?!file:)[a-z][\w+-]+:\/\//i;

export class Loader {
  /** The folder of the program, where `Module.link` looks after the working folder. */
  programFolder: string | undefined;
  /** While this is set, an import is being loaded, and the machine must not run. */
  pending: Promise<void> | undefined;

  /** The folders of the functors loaded so far, the latest first. It looks there last, for their `require`. */
  private importFolders: readonly string[] = [];
  private readonly sources = new Sources();
  private readonly linked = new Map<string, NamedUnit>();
  /** Each is handed out once: another module manager reads the file again. */
  private readonly ready = new Map<string, LoadOutcome>();

  constructor(
    readonly library: Archive,
    private readonly files: FileSystem,
    private readonly warn: (text: string) => void,
  ) {}

  /** Reads a compiled file, or compiles source text. Throws a `UserError` if it is refused. */
  async open(file: ProgramFile, options: Partial<SourceOptions> = {}): Promise<NamedUnit> {
    const compiled = file.program ?? readCompiled(this.files, file);
    return compiled ? this.adopt(file.path, compiled) : this.compile(file, options);
  }

  /** `warn` is called once the text has compiled, also if it has no warnings. */
  async compile(
    file: ProgramFile,
    options: Partial<SourceOptions>,
    warn = this.warn,
  ): Promise<NamedUnit & Compiled> {
    const { compileSource } = await import("./compiler.ts");
    const compiled = compileSource(this.library, this.files, file.bytes, {
      ...options,
      file: file.path,
    });
    warn(compiled.warningText);
    const named = this.name(compiled.unit, folderOf(file.path), Infinity);
    this.sources.addText(named.files[0], file.bytes, named.files);
    return { ...compiled, ...named };
  }

  /** The `resolve` and `load` of the host interface. */
  resolve(url: string, base: string | undefined): string {
    if (REMOTE.test(url)) return url;
    if (base !== undefined && !REMOTE.test(base))
      return this.locate(base.endsWith("/") ? base : folderOf(base), url);
    const path = this.locate(this.files.workingFolder(), url);
    if (url.endsWith("/")) return `${path}/`;
    const beside = [this.programFolder ?? [], this.importFolders]
      .flat()
      .map((folder) => this.locate(folder, url));
    return [path, ...beside].find((each) => this.has(each)) ?? path;
  }

  load(url: string): LoadOutcome {
    if (!REMOTE.test(url)) this.importFolders = [...new Set([folderOf(url), ...this.importFolders])];
    const linked = this.linked.get(withoutExtension(url));
    if (linked) return { kind: "loaded", ...linked };
    const outcome = this.ready.get(url);
    if (this.ready.delete(url)) return outcome as LoadOutcome;
    // It starts after the machine has stopped, which leaves the compiler all of the host's stack.
    this.pending ??= Promise.resolve().then(async () => {
      this.ready.set(url, await this.fetch(url));
      this.pending = undefined;
    });
    return { kind: "later" };
  }

  readonly sourceLine = (place: Place): string => this.sources.line(place);

  /** What is linked into a program goes by its name alone, wherever the program lies. */
  private locate(folder: string, url: string): string {
    const named = resolvePath(folder, url);
    return this.linked.has(withoutExtension(named)) ? named : resolvePath(folder, url, this.files.targetOf);
  }

  private has(path: string): boolean {
    const stem = withoutExtension(path);
    return (
      this.linked.has(stem) || [path, `${stem}.ozb`, `${stem}.oz`].some((each) => exists(this.files, each))
    );
  }

  private async fetch(url: string): Promise<LoadOutcome> {
    try {
      if (REMOTE.test(url)) throw new UserError("ozvm loads modules from files only");
      const file = findProgram(this.files, url, true);
      if (!file) return { kind: "missing" };
      const named = await this.open(file);
      if (named.unit.kind === "interactive")
        throw new UserError(`${shown(this.files, file.path)} is not a functor`);
      return { kind: "loaded", ...named };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { kind: "refused", message: error.message };
    }
  }

  private adopt(path: string, { unit, linked }: Program): NamedUnit {
    const folder = folderOf(path);
    const compiledAt = this.files.modified(path) ?? -Infinity;
    for (const [key, functor] of linked) {
      const stem = resolvePath(folder, key);
      this.linked.set(stem, this.name(functor, folderOf(stem), compiledAt));
    }
    return this.name(unit, folder, compiledAt);
  }

  /** A source file that has changed since `compiledAt` would show the wrong lines, so it shows none. */
  private name(unit: Unit, folder: string, compiledAt: number): NamedUnit {
    const files = unit.files.map((file) => {
      const path = resolvePath(folder, file);
      const modified = this.files.modified(path);
      if (modified === undefined) return file;
      const name = shown(this.files, path);
      if (modified <= compiledAt) this.sources.addFile(name, () => this.readIfPossible(path));
      return name;
    });
    return { unit, files };
  }

  private readIfPossible(path: string): Uint8Array | undefined {
    try {
      return this.files.read(path);
    } catch {
      return undefined;
    }
  }
}
