/** Files and folders. */
import {
  atom,
  defineFunction,
  defineProcedure,
  determined,
  makeInt,
  makeString,
  term,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { virtualString } from "../../base/values/virtual-string.ts";
import { attempt, capability, EBADF, osError, whenDone } from "./access.ts";
import type { Channel, Files } from "./capabilities.ts";
import { addDescriptor, Stream } from "./descriptors.ts";
import { flagsOf, resultWhenDone, stringsOf } from "./parameters.ts";

const FLAGS = "RDONLY WRONLY RDWR APPEND CREAT EXCL TRUNC NOCCTY NOCTTY NONBLOCK SYNC TEXT BINARY";
/** From the lowest bit. */
const MODES = "XOTH WOTH ROTH XGRP WGRP RGRP XUSR WUSR RUSR";

const PEEKED_BYTES = 2 ** 16;

const named = (prefix: string, names: string): string[] => names.split(" ").map((name) => prefix + name);

function modeOf(operation: string, list: Word): number {
  const modes = named("S_I", MODES);
  return flagsOf(operation, list, modes).reduce((mode, name) => mode | (1 << modes.indexOf(name)), 0);
}

/** `call` is the name that errors give the operation. */
function onPath<Result>(
  operation: string,
  call: string,
  given: Word,
  act: (files: Files, path: string) => Result,
): Result {
  const path = virtualString(given, operation);
  const files = capability("files", call);
  return attempt(call, path, () => act(files, path));
}

defineFunction("OS.open", [determined, determined, determined], (given, flagList, modeList) => {
  const path = virtualString(given, "OS.open");
  const flags = flagsOf("OS.open", flagList, named("O_", FLAGS));
  const mode = modeOf("OS.open", modeList);
  const files = capability("files", "open");
  const [isBinary, isText] = [flags.includes("O_BINARY"), flags.includes("O_TEXT")];
  const enter = (channel: Channel): Word => addDescriptor({ isBinary, isText, stream: new Stream(channel) });
  return resultWhenDone(whenDone("open", path, () => files.open(path, flags, mode), enter));
});

/** A descriptor that reads a file's content, which is decompressed if it is in gzip's format. */
defineFunction("Boot.openCompressed", [determined], (given) =>
  onPath("Open.compressedFile", "open", given, (files, path) => {
    const stored = files.readAll(path);
    const content = stored[0] === 0x1f && stored[1] === 0x8b ? files.decompress(stored) : stored;
    const chunks = [content];
    const peek = (position: number): Uint8Array => content.subarray(position, position + PEEKED_BYTES);
    const write = (): never => {
      throw osError("a compressed file is read-only", EBADF);
    };
    const channel = { read: () => chunks.pop() ?? new Uint8Array(), peek, write, close() {} };
    return addDescriptor({ isBinary: false, stream: new Stream(channel) });
  }),
);

defineProcedure("OS.unlink", [determined], (given) =>
  onPath("OS.unlink", "unlink", given, (files, path) => files.remove(path)),
);
defineProcedure("OS.rmDir", [determined], (given) =>
  onPath("OS.rmDir", "rmdir", given, (files, path) => files.removeFolder(path)),
);
defineProcedure("OS.chDir", [determined], (given) =>
  onPath("OS.chDir", "chdir", given, (files, path) => files.changeFolder(path)),
);
defineFunction("OS.getDir", [determined], (given) =>
  stringsOf(onPath("OS.getDir", "opendir", given, (files, path) => [".", "..", ...files.list(path)])),
);

defineProcedure("OS.mkDir", [determined, determined], (given, modeList) => {
  const mode = modeOf("OS.mkDir", modeList);
  onPath("OS.mkDir", "mkdir", given, (files, path) => files.makeFolder(path, mode));
});

defineFunction("OS.stat", [determined], (given) => {
  const { type, size, mtime } = onPath("OS.stat", "stat", given, (files, path) => files.status(path));
  return term("stat", [], { type: atom(type), size: makeInt(size), mtime: makeInt(mtime) });
});

defineFunction("OS.getCWD", [], () => {
  const files = capability("files", "getcwd");
  return makeString(attempt("getcwd", "", () => files.workingFolder()));
});

defineFunction("OS.tmpnam", [], () => makeString(capability("files", "tmpnam").temporaryName()));
