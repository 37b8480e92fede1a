/** Reading and writing whatever is open. A read that is waiting when its descriptor is closed finds the end. */
import {
  anything,
  atom,
  atomAsText,
  bool,
  converted,
  defineFunction,
  defineProcedure,
  determined,
  FALSE,
  isSafeInt,
  makeInt,
  makePair,
  raiseTypeError,
  safeInteger,
  safeIntValue,
  small,
  smallInteger,
  UNIT,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { listOfCodes } from "../../base/values/virtual-string.ts";
import { attempt, EBADF, EINVAL, osError, raiseOsError, whenDone } from "./access.ts";
import {
  addDescriptor,
  closeDescriptor,
  type Descriptor,
  descriptorAt,
  findDescriptor,
  streamOf,
} from "./descriptors.ts";
import { bytesOf } from "./encoding.ts";
import { charactersOf, endWhenDone, resultWhenDone } from "./parameters.ts";
import { sendDatagram } from "./sockets.ts";

const size = converted(
  "non-negative int or all",
  (word) => word === atom("all") || (isSafeInt(word) && safeIntValue(word) >= 0),
  (word) => (isSafeInt(word) ? safeIntValue(word) : Infinity),
);

function readSome(descriptor: Descriptor, limit: number): Uint8Array {
  const datagrams = descriptor.socket?.datagrams;
  if (datagrams !== undefined) return (datagrams.take()?.bytes ?? new Uint8Array()).subarray(0, limit);
  const { input, channel } = streamOf(descriptor, "read");
  // Only a file is sure to give as much as is asked for.
  input.has(limit === Infinity || channel.seek !== undefined ? limit : Math.min(limit, 1));
  const isWhole = descriptor.isBinary || limit === Infinity || limit === 0 || input.length === 0;
  return input.take(isWhole ? limit : input.wholeLength(limit));
}

/** Gives `List#Bytes`. */
defineFunction("Boot.read", [smallInteger, size, anything], (number, limit, tail) => {
  const descriptor = findDescriptor(number);
  if (descriptor === undefined) return makePair(tail, small(0));
  const bytes = readSome(descriptor, limit);
  return makePair(charactersOf(bytes, descriptor.isBinary, tail), makeInt(bytes.length));
});

/** The next character as a list, which is longer only for stray bytes, and empty at the end. */
defineFunction("Boot.readCharacter", [smallInteger], (number) => {
  const descriptor = findDescriptor(number);
  if (descriptor === undefined) return listOfCodes(new Uint8Array());
  const { input, text } = streamOf(descriptor, "read");
  return listOfCodes(descriptor.isBinary ? input.take(Number(input.has(1))) : text.character());
});

defineFunction("Boot.readLine", [smallInteger], (number) => {
  const descriptor = findDescriptor(number);
  if (descriptor === undefined) return FALSE;
  const { input, text } = streamOf(descriptor, "read");
  const line = descriptor.isBinary ? input.take(input.lineLength()) : text.line();
  if (line.length === 0) return FALSE;
  const ending = line.at(-1) !== 10 ? 0 : descriptor.isText && line.at(-2) === 13 ? 2 : 1;
  return listOfCodes(line.subarray(0, line.length - ending));
});

function isAtEnd(descriptor: Descriptor | undefined, asText: boolean): boolean {
  if (descriptor === undefined) return true;
  const datagrams = descriptor.socket?.datagrams;
  if (datagrams !== undefined) return datagrams.peek() === undefined;
  const { input, text } = streamOf(descriptor, "read");
  return asText && !descriptor.isBinary ? text.isAtEnd() : !input.has(1);
}

defineFunction("Boot.atEnd", [smallInteger], (number) => bool(isAtEnd(findDescriptor(number), false)));
defineFunction("Boot.atEndOfText", [smallInteger], (number) => bool(isAtEnd(findDescriptor(number), true)));

defineProcedure("Boot.checkOpen", [smallInteger], (number) => {
  if (findDescriptor(number) === undefined)
    raiseOsError(
      "dOpen",
      osError("the program has no such descriptor, opened or inherited", EBADF),
      `${number}`,
    );
});

defineProcedure("Boot.checkDescriptor", [smallInteger, atomAsText], (number, call) => {
  descriptorAt(number, call);
});

/** Gives a descriptor for the same stream that takes each character for a byte. */
defineFunction("Boot.asBinary", [smallInteger], (number) =>
  addDescriptor({ ...descriptorAt(number, "open"), isBinary: true }),
);

defineProcedure("Boot.makeBinary", [smallInteger], (number) => {
  descriptorAt(number, "open").isBinary = true;
});

defineFunction("OS.write", [smallInteger, determined], (number, text) => {
  const descriptor = descriptorAt(number, "write");
  const bytes = bytesOf(text, descriptor.isBinary, "OS.write", 2);
  if (descriptor.socket?.isDatagram) return sendDatagram(descriptor.socket, bytes, descriptor.socket.peer);
  const stream = streamOf(descriptor, "write");
  const write = (): void | Promise<void> => {
    stream.rewind();
    stream.latestWrite = stream.channel.write(bytes);
    return stream.latestWrite;
  };
  return resultWhenDone(whenDone("write", "", write, () => makeInt(bytes.length)));
});

defineProcedure("OS.writeSelect", [smallInteger], (number) => {
  const { stream } = descriptorAt(number, "select");
  return endWhenDone(
    whenDone(
      "write",
      "",
      () => stream?.latestWrite,
      () => UNIT,
    ),
  );
});

const ORIGINS = new Map([
  ["SEEK_SET", "start"],
  ["SEEK_CUR", "current"],
  ["SEEK_END", "end"],
] as const) as ReadonlyMap<string, "start" | "current" | "end">;

/** The manual has the origin before the offset, and C after it: either order is taken. */
defineFunction("OS.lSeek", [smallInteger, determined, determined], (number, second, third) => {
  const [whence, offset]: Word[] = isSafeInt(second) ? [third, second] : [second, third];
  const from = ORIGINS.get(atomAsText.test(whence) ? atomAsText.read(whence) : "");
  if (from === undefined || !safeInteger.test(offset)) {
    const expected = "'SEEK_SET', 'SEEK_CUR' or 'SEEK_END', and an int";
    return raiseTypeError("OS.lSeek", [small(number), second, third], expected, 0);
  }
  const stream = streamOf(descriptorAt(number, "lseek"), "lseek");
  const { channel } = stream;
  if (channel.seek === undefined) raiseOsError("lseek", osError("only a file has a position", EINVAL));
  return attempt("lseek", "", () => {
    stream.rewind();
    return makeInt(channel.seek?.(safeIntValue(offset), from) ?? 0);
  });
});

/** 0 stops input, 1 output, and 2 both. */
defineProcedure("OS.shutDown", [smallInteger, smallInteger], (number, how) => {
  if (how < 0 || how > 2) return raiseTypeError("OS.shutDown", [small(number), small(how)], "0, 1 or 2", 2);
  const { input, channel } = streamOf(descriptorAt(number, "shutdown"), "shutdown");
  if (how !== 1) input.stop();
  if (how !== 0) channel.endOutput?.();
  return UNIT;
});

defineProcedure("OS.close", [smallInteger], (number) => attempt("close", "", () => closeDescriptor(number)));
