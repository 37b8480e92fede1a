import { shortPath } from "./paths.ts";

/** Where programs, the functors that they import and the files that they insert come from. Paths are absolute. */
export interface FileSystem {
  workingFolder(): string;
  /** When a file last changed, in milliseconds; `undefined` if there is no file at the path. */
  modified(path: string): number | undefined;
  /** Throws a `UserError` if it cannot. */
  read(path: string): Uint8Array;
  /** Where a link finally leads; `undefined` for anything else. */
  readonly targetOf?: (link: string) => string | undefined;
}

export const exists = (files: FileSystem, path: string): boolean => files.modified(path) !== undefined;
export const shown = (files: FileSystem, path: string): string => shortPath(files.workingFolder(), path);
