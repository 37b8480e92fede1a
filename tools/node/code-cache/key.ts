/**
 * What a code cache is valid for. V8 tests only its own version, and crashes on the cache of another build of
 * Node that has the same one. So the key tells apart every installed Node, by its executable.
 */
import { statSync } from "node:fs";

/** The build defines it, from the names of the chunks, each of which has the hash of its content. */
declare const $build: string;

/** FNV-1a. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16);
}

export function cacheKey(flags: readonly string[]): string {
  const { version, versions, arch, execPath } = process;
  const { size, mtimeMs } = statSync(execPath);
  return [$build, version, versions.v8, arch, hashOf(execPath), size, mtimeMs, ...flags].join(" ");
}

export const cacheName = (key: string): string => `${hashOf(key)}.cache`;

/** A folder of this name beside a cache says that it is being made, and holds the unfinished work. */
export const workFolderOf = (cache: string): string => `${cache}.making`;

/** Matches both. */
export const OWN_NAME = /^[\da-f]+\.cache(\.making)?$/;
