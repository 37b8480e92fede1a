/** What `Pickle.oz` is made of. */
import { isBytecode } from "../../../vm/bytecode/reader.ts";
import {
  anything,
  atom,
  boolean,
  defineFunction,
  defineProcedure,
  demand,
  determined,
  interrupt,
  isSmall,
  isTopLevel,
  makeList,
  makePair,
  makeString,
  NONE,
  raiseError,
  raiseGlobalState,
  raiseTypeError,
  smallValue,
  term,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { awaitLinked } from "../../../vm/interface/system.ts";
import { ByteString, virtualString } from "../../base/values/virtual-string.ts";
import { attempt, capability, grantedIo } from "../io/access.ts";
import { bytesOf, decodeUtf8, encodeUtf8 } from "../io/encoding.ts";
import { explain, knownItems, partOf, textOf } from "../program/messages.ts";
import { printedInMessage } from "../program/property.ts";
import { findMagic, MAGIC, PickleError, seal, unseal } from "./envelope.ts";
import { readBody } from "./reader.ts";
import { UnpicklableError, writeBody } from "./writer.ts";

/** Mozart's `error(dp(generic Kind Message Details))`, where each detail is `Key#Value`. */
function refuse(kind: string, message: string, details: Record<string, Word>): never {
  const pairs = Object.entries(details).map(([key, value]) => makePair(atom(key), value));
  return interrupt(raiseError(term("dp", [atom("generic"), atom(kind), atom(message), makeList(pairs)])));
}

explain("dp generic", 3, ([, message, details]) => {
  const detail = (key: string): Word =>
    partOf(knownItems(details).find((pair) => partOf(pair, 1) === atom(key)) ?? NONE, 2);
  const file = detail("Filename") === NONE ? "" : `${textOf(detail("Filename"))}: `;
  if (detail("Resources") === NONE) return [file + textOf(message)];
  return [
    `${file}${textOf(message)}: ${printedInMessage(detail("Resources"))}`,
    "a pickle holds no cell, object, port or unbound variable, not even one that a procedure uses from outside",
  ];
});

const fileDetail = (path: string | undefined): Record<string, Word> =>
  path === undefined ? {} : { Filename: atom(path) };

/** A value that a space has made has an identity only there. */
function requireTopLevel(): void {
  if (!isTopLevel()) interrupt(raiseGlobalState("pickle"));
}

function bodyOf(value: Word, withCells: boolean, path?: string): Uint8Array {
  requireTopLevel();
  try {
    return writeBody(value, { withCells, force: demand });
  } catch (error) {
    if (!(error instanceof UnpicklableError)) throw error;
    const details = { Resources: makeList(error.parts), ...fileDetail(path) };
    return refuse("pickle:resources", "cannot pickle a value with stateful or unbound parts", details);
  }
}

function reading(path: string | undefined, read: () => Word): Word {
  requireTopLevel();
  try {
    return read();
  } catch (error) {
    if (!(error instanceof PickleError)) throw error;
    return refuse("load:format", error.message, fileDetail(path));
  }
}

function inflater(): ((bytes: Uint8Array) => Uint8Array) | undefined {
  const { files } = grantedIo();
  return files && ((bytes) => files.decompress(bytes));
}

defineFunction("Boot.pack", [anything, boolean], (value, withCells) =>
  ByteString.make(seal(bodyOf(value, withCells))),
);

/** A pickle that was read from a file or socket as a string has come as bytes, or as UTF-8 text. */
defineFunction("Boot.unpack", [determined], (given) => {
  const isText =
    !ByteString.is(given) && !virtualString(given, "Pickle.unpack").includes(String.fromCharCode(...MAGIC));
  const bytes = bytesOf(given, !isText, "Pickle.unpack", 1);
  return reading(undefined, () => readBody(unseal(bytes, inflater).body));
});

defineProcedure(
  "Boot.save",
  [anything, determined, determined, determined, boolean],
  (value, pathWord, headerWord, level, withCells) => {
    const path = virtualString(pathWord, "Pickle.save", 2);
    const header = encodeUtf8(virtualString(headerWord, "Pickle.saveWithHeader", 3));
    const refuseArgument = (expected: string, position: number): Word =>
      raiseTypeError("Pickle.saveWithHeader", [value, pathWord, headerWord, level], expected, position);
    if (findMagic(header) >= 0) return refuseArgument("text that is no pickle", 3);
    if (!isSmall(level) || smallValue(level) < 0 || smallValue(level) > 9)
      return refuseArgument("int from 0 to 9", 4);
    const files = capability("files", "Pickle.save");
    const deflate = (bytes: Uint8Array): Uint8Array => files.compress(bytes, smallValue(level));
    const file = seal(bodyOf(value, withCells, path), header, smallValue(level) > 0 ? deflate : undefined);
    return attempt("open", path, () => files.replace(path, file));
  },
);

/** Gives `Header#Value`, or `compiled` if the name stands for a compiled file, as it would in an import. */
defineFunction("Boot.load", [determined], (url) => {
  const path = virtualString(url, "Pickle.load").replace(/^file:(\/\/(?=\/))?/, "");
  const files = capability("files", "Pickle.load");
  const file = attempt("open", path, () => {
    try {
      return files.readAll(path);
    } catch (error) {
      if (path.endsWith(".ozf") && (error as { code?: string }).code === "ENOENT") return undefined;
      throw error;
    }
  });
  if (file === undefined || isBytecode(file)) return atom("compiled");
  return reading(path, () => {
    const { header, body } = unseal(file, inflater);
    return makePair(makeString(decodeUtf8(header)), readBody(body));
  });
});

defineFunction("Boot.whenLinked", [anything], (value) => (awaitLinked() === NONE ? NONE : value));
