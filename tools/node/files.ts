/** Reading and writing whole files, with the operating system's complaints in plain words. */
import {
  lstatSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, sep } from "node:path";
import { Archive } from "../session/archive.ts";
import { type FileSystem, shown } from "../session/file-system.ts";
import { resolvePath } from "../session/paths.ts";
import { findProgram, type ProgramFile } from "../session/program-files.ts";
import { UserError } from "../session/user-error.ts";

const reasons: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of the path is not a folder",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

export function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return reasons[code ?? ""] ?? message;
}

export const nodeFiles: FileSystem = {
  workingFolder: () => process.cwd().replaceAll(sep, "/"),

  modified(path) {
    try {
      const status = statSync(path, { throwIfNoEntry: false });
      return status?.isDirectory() ? undefined : status?.mtimeMs;
    } catch {
      return undefined;
    }
  },

  read(path) {
    try {
      return readFileSync(path);
    } catch (error) {
      throw new UserError(`${shown(nodeFiles, path)}: error: cannot read this file: ${reasonOf(error)}`);
    }
  },

  targetOf(link) {
    try {
      return lstatSync(link).isSymbolicLink() ? realpathSync.native(link) : undefined;
    } catch {
      return undefined;
    }
  },
};

/** A path that the user has given. Throws a `UserError` if it has `..` after something that is no folder. */
export const absolute = (path: string): string =>
  resolvePath(nodeFiles.workingFolder(), path, (folder) => {
    try {
      statSync(`${folder}/`);
    } catch (error) {
      throw new UserError(`${path}: error: ${reasonOf(error)}`);
    }
    return nodeFiles.targetOf?.(folder);
  });

/** The file that a command line names; `-` is standard input. */
export function openProgram(name: string): ProgramFile {
  if (name === "-") return { path: absolute("<stdin>"), bytes: readStandardInput() };
  const path = absolute(name);
  return findProgram(nodeFiles, path, false) ?? { path, bytes: nodeFiles.read(path) };
}

function readStandardInput(): Uint8Array {
  const pieces: Uint8Array[] = [];
  for (;;) {
    try {
      const piece = Buffer.allocUnsafe(1 << 16);
      const length = readSync(0, piece);
      if (length === 0) return Buffer.concat(pieces);
      pieces.push(Buffer.from(piece.subarray(0, length)));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return Buffer.concat(pieces);
      if (code !== "EAGAIN") throw new UserError(`error: cannot read standard input: ${reasonOf(error)}`);
      waitAMoment();
    }
  }
}

/** For a pipe that is not ready, and does not block. */
export function waitAMoment(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

/** The build puts the library beside the bundles. */
export const openLibrary = (): Archive => new Archive(readFileSync(new URL("library.bin", import.meta.url)));

/** A reader sees the old content or the new, never a part; if writing fails, the old stays. */
export function writeFileAtomically(path: string, content: string | Uint8Array, mode = 0o666): void {
  try {
    replaceFile(path, content, mode);
  } catch (error) {
    throw new UserError(`${path}: error: cannot write this file: ${reasonOf(error)}`);
  }
}

/** The same, with the system's own errors. */
export function replaceFile(path: string, content: string | Uint8Array, mode = 0o666): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device such as /dev/null is written to, and a link is followed: neither is replaced.
  if (existing && !existing.isFile()) writeFileSync(path, content);
  else if (existing) replace(realpathSync.native(path), content, mode);
  else if (lstatSync(path, { throwIfNoEntry: false })) writeFileSync(path, content, { mode });
  else replace(path, content, mode);
}

function replace(path: string, content: string | Uint8Array, mode: number): void {
  // `join`, like the `realpathSync` that is not native, would drop a link before a `..`.
  const temporary = `${dirname(path)}/.${basename(path)}.${process.pid}`;
  try {
    writeFileSync(temporary, content, { mode });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Also through links, and where the file system ignores case. */
export function isSameFile(left: string, right: string): boolean {
  try {
    return realpathSync.native(left) === realpathSync.native(right);
  } catch {
    return false;
  }
}
