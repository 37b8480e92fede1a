/**
 * Devices and named pipes, which may keep their caller waiting. They are opened so that no call blocks: a
 * call blocked in one of Node's own threads would keep the process from ever exiting.
 */
import * as fs from "node:fs";
import type { Channel } from "../../../stdlib/system/io/capabilities.ts";
import { channelOf } from "./channels.ts";

const CHUNK = 2 ** 16;
const POLLING_MILLISECONDS = 10;

/** Tries until the action no longer fails with the code. */
async function polling<Result>(code: string, action: () => Result): Promise<Result> {
  for (;;) {
    try {
      return action();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== code) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, POLLING_MILLISECONDS));
  }
}

export function deviceChannel(descriptor: number): Channel {
  let isOpen = true;
  let writing = Promise.resolve();
  async function writeAll(bytes: Uint8Array): Promise<void> {
    for (let written = 0; written < bytes.length && isOpen; ) {
      written += await polling("EAGAIN", () => (isOpen ? fs.writeSync(descriptor, bytes, written) : 0));
    }
  }
  return {
    async read() {
      const buffer = new Uint8Array(CHUNK);
      return buffer.subarray(
        0,
        await polling("EAGAIN", () => (isOpen ? fs.readSync(descriptor, buffer) : 0)),
      );
    },
    write(bytes) {
      const write = (): Promise<void> => writeAll(bytes);
      writing = writing.then(write, write);
      return writing;
    },
    close() {
      isOpen = false;
      fs.closeSync(descriptor);
    },
  };
}

export async function openSpecialFile(path: string, flags: number, isPipe: boolean): Promise<Channel> {
  const { O_NONBLOCK, O_WRONLY, O_RDWR } = fs.constants;
  const open = (): number => fs.openSync(path, flags | O_NONBLOCK);
  if (!isPipe) return deviceChannel(open());
  // A pipe cannot be opened for writing before it has a reader.
  const fd = await polling("ENXIO", open);
  const [readable, writable] = [(flags & O_WRONLY) === 0, (flags & (O_WRONLY | O_RDWR)) !== 0];
  const pipe = new (process.getBuiltinModule("node:net").Socket)({ fd, readable, writable });
  return channelOf(readable ? [pipe] : [], pipe);
}
