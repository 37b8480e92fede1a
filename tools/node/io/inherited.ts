/** The descriptors that the process was started with, as in `ozvm x.oz 3<data`, and none of Node's own. */
import * as fs from "node:fs";
import type { Channel, Inherited } from "../../../stdlib/system/io/capabilities.ts";
import { flushOutput } from "../output.ts";
import { channelOf } from "./channels.ts";
import { regularFile } from "./files.ts";
import { connectionOf } from "./sockets.ts";
import { deviceChannel } from "./special-files.ts";

const { O_APPEND, O_NONBLOCK, O_RDONLY, O_RDWR, O_WRONLY } = fs.constants;

interface Entry {
  readonly number: number;
  readonly status: fs.Stats;
  /** Only Linux tells these. */
  readonly target?: string;
  readonly flags?: number;
  readonly position?: number;
}

function entryOf(number: number): Entry[] {
  try {
    const status = fs.fstatSync(number);
    if (process.platform !== "linux") return [{ number, status }];
    const [, position, flags] = /^pos:\s*(\d+)\s*flags:\s*(\d+)/.exec(
      fs.readFileSync(`/proc/self/fdinfo/${number}`, "latin1"),
    ) as RegExpExecArray;
    const target = fs.readlinkSync(`/proc/self/fd/${number}`);
    return [{ number, status, target, flags: Number.parseInt(flags, 8), position: Number(position) }];
  } catch {
    return [];
  }
}

const accessOf = ({ flags = O_RDWR }: Entry): number => flags & (O_WRONLY | O_RDWR);

/** Before any of our code runs, Node has made objects of the kernel, and pipes of which it holds both ends. */
function isInherited(entry: Entry, _: number, all: readonly Entry[]): boolean {
  const { status, target } = entry;
  if (target === undefined) return status.isFile() || status.isSocket();
  if (!target.startsWith("pipe:")) return !target.startsWith("anon_inode:");
  return !all.some((other) => other.target === target && accessOf(other) !== accessOf(entry));
}

function channelFor(entry: Entry): Channel {
  const { number, status, flags = 0, position = 0 } = entry;
  if (status.isFile() || status.isDirectory()) return regularFile(number, (flags & O_APPEND) !== 0, position);
  if (!status.isFIFO() && !status.isSocket()) {
    // Only a new opening can be kept from blocking.
    const device = fs.openSync(`/dev/fd/${number}`, accessOf(entry) | O_NONBLOCK);
    fs.closeSync(number);
    return deviceChannel(device);
  }
  const [readable, writable] = [accessOf(entry) !== O_WRONLY, accessOf(entry) !== O_RDONLY];
  const { Socket } = process.getBuiltinModule("node:net");
  const socket = new Socket({ fd: number, readable, writable, allowHalfOpen: true });
  if (status.isSocket()) return connectionOf(socket);
  const refuse = (): never => {
    throw Object.assign(new Error("bad file descriptor"), { errno: 9 });
  };
  return {
    ...channelOf(readable ? [socket] : [], socket),
    ...(!readable && { read: refuse }),
    ...(!writable && { write: refuse }),
  };
}

const entries = (globalThis.ozvmFirstDescriptors ?? []).flatMap(entryOf).filter(isInherited);
const unclaimed = new Map(entries.map((entry) => [entry.number, entry]));

export const inherited: Inherited = {
  numbers: new Set(unclaimed.keys()),
  claim(number) {
    const entry = unclaimed.get(number);
    if (entry === undefined) return undefined;
    const channel = channelFor(entry);
    unclaimed.delete(number);
    return {
      ...channel,
      write(bytes) {
        // It may be standard output by another number.
        flushOutput();
        return channel.write(bytes);
      },
    };
  },
};
