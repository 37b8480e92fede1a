/** Two connected sockets. Node has no call for that, so they meet in a folder that only this user can enter. */
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";

/** The system cuts a socket's path short at about 100 bytes. */
const MAX_FOLDER_BYTES = 80;

/** Nothing is read from `far`, which is for another process. */
export interface SocketPair {
  readonly near: Socket;
  readonly far: Socket;
}

async function meetAt(path: string): Promise<SocketPair> {
  const { connect, createServer } = process.getBuiltinModule("node:net");
  const server = createServer({ pauseOnConnect: true });
  try {
    await once(server.listen({ path, exclusive: true }), "listening");
    const near = connect(path);
    const [[far]] = await Promise.all([once(server, "connection"), once(near, "connect")]);
    return { near, far };
  } finally {
    server.close();
  }
}

/** Undefined if there is no such folder to be had. */
export async function socketPair(): Promise<SocketPair | undefined> {
  if (process.platform === "win32") return undefined;
  for (const parent of [tmpdir(), "/tmp"].filter((path) => Buffer.byteLength(path) <= MAX_FOLDER_BYTES)) {
    let folder: string | undefined;
    try {
      folder = mkdtempSync(`${parent}/ozvm-`);
      return await meetAt(`${folder}/pair`);
    } catch {
      // The next may do.
    } finally {
      if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
    }
  }
  return undefined;
}
