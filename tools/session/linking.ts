/** Joins a program and all the functors that it imports from files. */

import { isJavaScriptUrl, isSystemName } from "../../stdlib/system/program/environment.ts";
import type { Program } from "../../vm/bytecode/format.ts";
import type { Unit } from "../../vm/bytecode/unit.ts";
import { type FileSystem, shown } from "./file-system.ts";
import { folderOf, relativePath, resolvePath, withoutExtension } from "./paths.ts";
import { findProgram, type ProgramFile } from "./program-files.ts";
import { UserError } from "./user-error.ts";

/** `load` reads or compiles a file. */
export function linkProgram(
  files: FileSystem,
  main: ProgramFile,
  load: (file: ProgramFile) => Program,
): Program {
  const keyOf = (path: string): string => relativePath(folderOf(main.path), withoutExtension(path));
  const units = new Map<string, Unit>();
  /** The file that each key was taken from. */
  const origins = new Map<string, string>();

  /** `name` is its path if there were no links, which is all that the linked program can know. */
  function add(file: ProgramFile, name: string): void {
    const { unit, linked } = load(file);
    units.set(keyOf(name), unit);
    origins.set(keyOf(name), file.path);
    for (const [key, functor] of linked) units.set(keyOf(resolvePath(folderOf(name), key)), functor);
    const imports = importedUrls(unit);
    const refuse = (reason: string): never => {
      throw new UserError(`${shown(files, file.path)}: error: ${reason}`);
    };
    for (const url of [...imports, ...mentionedUrls(unit)]) {
      if ((/^[\w-]+:\/\//.test(url) && !url.startsWith("file:")) || isJavaScriptUrl(url)) continue;
      const named = resolvePath(folderOf(name), url);
      const path = resolvePath(folderOf(file.path), url, files.targetOf);
      const origin = origins.get(keyOf(named));
      if (
        origin !== undefined &&
        withoutExtension(origin) !== withoutExtension(path) &&
        findProgram(files, path, true)
      )
        refuse(`cannot link both ${url} and ${shown(files, origin)}, which only a symbolic link tells apart`);
      if (units.has(keyOf(named))) continue;
      const found = findProgram(files, path, true);
      if (found) add(found, named);
      else if (imports.includes(url)) refuse(`cannot find ${url}, which it imports`);
    }
  }

  add(main, main.path);
  const [[, unit], ...linked] = units;
  return { unit, linked: new Map(linked) };
}

/** A functor describes its imports by a constant: `'import'(Name:info(from:Url …) …)`. */
function importedUrls({ constants, shapes }: Unit): string[] {
  const atomAt = (index: number): string | undefined => {
    const constant = constants[index];
    return constant.kind === "atom" ? constant.value : undefined;
  };
  const fieldsAt = (index: number, label: string): Map<string | undefined, number> => {
    const record = constants[index];
    if (record.kind !== "record" || atomAt(shapes[record.shape].label) !== label) return new Map();
    return new Map(shapes[record.shape].features.map((feature, at) => [atomAt(feature), record.fields[at]]));
  };
  return constants.flatMap((_, index) =>
    [...fieldsAt(index, "import")].flatMap(([name = "", field]) => {
      const info = fieldsAt(field, "info");
      const from = info.get("from");
      if (from !== undefined) return atomAt(from) ?? [];
      return !info.has("type") || isSystemName(name) ? [] : `${name}.ozf`;
    }),
  );
}

/** What `require` and `Module.link` may ask for. */
function mentionedUrls({ constants }: Unit): string[] {
  return constants.flatMap((each) =>
    each.kind === "atom" && /.\.oz[bf]$/.test(each.value) ? each.value : [],
  );
}
