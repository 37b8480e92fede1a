/** What a session in a worker can reach: only what the caller allows. */
import { sep } from "node:path";
import type { Io } from "../../stdlib/system/io/capabilities.ts";
import { nodeCapabilities } from "../node/capabilities.ts";
import { nodeFiles, openLibrary } from "../node/files.ts";
import { processProperties } from "../node/properties.ts";
import type { FileSystem } from "../session/file-system.ts";
import { resolvePath } from "../session/paths.ts";
import type { SessionOptions } from "../session/session.ts";
import { UserError } from "../session/user-error.ts";
import type { Task } from "./protocol.ts";

const noFiles: FileSystem = {
  workingFolder: () => "/",
  modified: () => undefined,
  read(path) {
    throw new UserError(`${path}: error: this program may not read files`);
  },
};

export function sandboxFor({ allow, file, args, maxMemory }: Task): Omit<SessionOptions, "terminal"> & {
  readonly path: string;
} {
  const allows = (what: keyof typeof allow): boolean => allow[what] === true;
  const files = allows("files") ? nodeFiles : noFiles;
  const path = resolvePath(files.workingFolder(), file.replaceAll(sep, "/"), files.targetOf);
  const everything = nodeCapabilities(false);
  const parts = (["files", "processes", "sockets", "environment"] as const).filter(allows);
  const isAllowed = ([name]: [string, unknown]): boolean =>
    allows("environment") || !name.startsWith("user.");
  return {
    path,
    files,
    maxMemory,
    memoryAdvice: "raise the limit with the option maxMemory",
    library: openLibrary(),
    properties: new Map([...processProperties(path, args)].filter(isAllowed)),
    capabilities: {
      async io(): Promise<Io> {
        const io = parts.length > 0 ? await everything.io?.() : {};
        return Object.fromEntries(parts.map((part) => [part, io?.[part]]));
      },
      ...(allows("javascript") && { importJavaScript: everything.importJavaScript }),
    },
  };
}
