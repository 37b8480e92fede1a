/** What a program has open, by number. An inherited descriptor keeps its number; the others are the machine's own. None is used twice. */
import { small, type Word } from "../../../vm/interface/primitives.ts";
import { write } from "../program/system.ts";
import { attempt, EBADF, EINVAL, grantedIo, loadedIo, osError, raiseOsError } from "./access.ts";
import type { Address, Channel, Connection, Datagram, DatagramSocket, Terminal } from "./capabilities.ts";
import { decodeUtf8, hasRawBytes } from "./encoding.ts";
import { type Arrivals, Input } from "./input.ts";
import { TextInput } from "./text.ts";

export class Stream {
  readonly input: Input;
  readonly text: TextInput;
  /** Settles when all writes so far have ended. */
  latestWrite: void | Promise<void> = undefined;

  constructor(readonly channel: Channel) {
    this.input = new Input(() => channel.read());
    this.text = new TextInput(this.input, channel);
  }

  /** Gives back what was read ahead, so that the file's position is the one that the program sees. */
  rewind(): void {
    const { channel, input } = this;
    if (channel.seek !== undefined && input.length > 0)
      channel.seek(-input.take(input.length).length, "current");
  }
}

export interface Socket {
  readonly isDatagram: boolean;
  port: number;
  /** Where it is bound, and so where a connection starts from. */
  local?: Address;
  peer?: Address;
  connections?: Arrivals<Connection>;
  datagrams?: Arrivals<Datagram>;
  sender?: DatagramSocket;
}

export interface Descriptor {
  /** Whether a character is a byte, and not UTF-8. */
  isBinary: boolean;
  /** Whether a line may end in a carriage return and a line feed. */
  readonly isText?: boolean;
  /** A socket has one once it is connected. */
  stream?: Stream;
  readonly socket?: Socket;
}

const descriptors = new Map<number, Descriptor>();
const STANDARD_STREAMS = 3;
let nextNumber = STANDARD_STREAMS;

export function addDescriptor(descriptor: Descriptor): Word {
  while (loadedIo().inherited?.numbers.has(nextNumber)) nextNumber++;
  descriptors.set(nextNumber, descriptor);
  return small(nextNumber++);
}

export function descriptorOf(channel: Channel | Connection, isBinary: boolean): Descriptor {
  const socket =
    "peer" in channel ? { isDatagram: false, port: channel.localPort, peer: channel.peer } : undefined;
  return { isBinary, stream: new Stream(channel), socket };
}

function standardChannel(number: number, terminal: Terminal | undefined): Channel {
  const refuse = (): never => {
    throw osError("bad file descriptor", EBADF);
  };
  function writeBytes(bytes: Uint8Array): void {
    const text = decodeUtf8(bytes);
    if (number === 2 || terminal === undefined || !hasRawBytes(text))
      write(number === 2 ? "error" : "output", text);
    else terminal.writeOutput(bytes);
  }
  const read = (): Uint8Array | Promise<Uint8Array> => terminal?.read() ?? new Uint8Array();
  return { read: number === 0 ? read : refuse, write: number === 0 ? refuse : writeBytes, close() {} };
}

/** Undefined if it has been closed. The standard streams are never closed. */
export function findDescriptor(number: number): Descriptor | undefined {
  const { terminal, inherited } = grantedIo();
  if (!descriptors.has(number)) {
    const channel =
      number >= 0 && number < STANDARD_STREAMS
        ? standardChannel(number, terminal)
        : attempt("open", `descriptor ${number}`, () => inherited?.claim(number));
    if (channel !== undefined) descriptors.set(number, descriptorOf(channel, false));
  }
  return descriptors.get(number);
}

export function descriptorAt(number: number, call: string): Descriptor {
  return findDescriptor(number) ?? raiseOsError(call, osError("bad file descriptor", EBADF));
}

export function streamOf({ stream }: Descriptor, call: string): Stream {
  return stream ?? raiseOsError(call, osError("the socket is not connected", EINVAL));
}

export function release({ stream, socket }: Descriptor): void {
  socket?.connections?.bound.close();
  socket?.datagrams?.bound.close();
  stream?.channel.close();
}

export function closeDescriptor(number: number): void {
  const descriptor = descriptorAt(number, "close");
  if (number < STANDARD_STREAMS) return;
  descriptors.delete(number);
  release(descriptor);
}
