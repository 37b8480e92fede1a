import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Channel, FileStatus, Files } from "../../../stdlib/system/io/capabilities.ts";
import { replaceFile } from "../files.ts";
import { openSpecialFile } from "./special-files.ts";

const CHUNK = 2 ** 16;
const zlib = (): typeof import("node:zlib") => process.getBuiltinModule("node:zlib");

/**
 * Node cannot move a descriptor's position, so it is kept here. An inherited descriptor, which stands at
 * `sharedPosition`, goes on with the system's own until the first seek: other processes share that.
 */
export function regularFile(descriptor: number, appends: boolean, sharedPosition?: number): Channel {
  let position = sharedPosition ?? 0;
  let isShared = sharedPosition !== undefined;
  const buffer = new Uint8Array(CHUNK);
  const size = (): number => fs.fstatSync(descriptor).size;
  return {
    read() {
      const count = fs.readSync(descriptor, buffer, 0, CHUNK, isShared ? null : position);
      position += count;
      return buffer.subarray(0, count);
    },
    peek: (start) => buffer.subarray(0, fs.readSync(descriptor, buffer, 0, CHUNK, start)),
    write(bytes) {
      if (appends) position = size();
      for (let written = 0; written < bytes.length; ) {
        const count = fs.writeSync(
          descriptor,
          bytes,
          written,
          bytes.length - written,
          isShared ? null : position,
        );
        written += count;
        position += count;
      }
    },
    seek(offset, from) {
      const target = offset + (from === "start" ? 0 : from === "current" ? position : size());
      if (target < 0) throw new Error("the position is before the start of the file");
      isShared &&= target === position;
      position = target;
      return position;
    },
    close: () => fs.closeSync(descriptor),
  };
}

function typeOf(status: fs.Stats): FileStatus["type"] {
  if (status.isFile()) return "reg";
  if (status.isDirectory()) return "dir";
  if (status.isCharacterDevice()) return "chr";
  if (status.isBlockDevice()) return "blk";
  return status.isFIFO() ? "fifo" : "unknown";
}

export const files: Files = {
  open(path, names, mode) {
    const constants: Readonly<Record<string, number | undefined>> = fs.constants;
    const flags = names.reduce(
      (bits, name) => bits | (name === "O_NONBLOCK" ? 0 : (constants[name] ?? 0)),
      0,
    );
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw Object.assign(new Error("is a directory"), { errno: 21 });
    if (existing && !existing.isFile()) return openSpecialFile(path, flags, existing.isFIFO());
    return regularFile(fs.openSync(path, flags, mode), names.includes("O_APPEND"));
  },
  status(path) {
    const status = fs.statSync(path);
    return { type: typeOf(status), size: status.size, mtime: Math.floor(status.mtimeMs / 1000) };
  },
  readAll: (path) => fs.readFileSync(path),
  replace: (path, bytes) => replaceFile(path, bytes),
  remove: (path) => fs.unlinkSync(path),
  list: (folder) => fs.readdirSync(folder),
  makeFolder: (path, mode) => fs.mkdirSync(path, mode),
  removeFolder: (path) => fs.rmdirSync(path),
  workingFolder: () => process.cwd(),
  changeFolder: (path) => process.chdir(path),
  temporaryName: () => join(tmpdir(), `oz-${crypto.randomUUID()}`),
  compress: (bytes, level) => zlib().gzipSync(bytes, { level }),
  decompress: (bytes) => zlib().gunzipSync(bytes, { maxOutputLength: 2 ** 30 }),
};
