/** The process's own surroundings: variables, machine, user and standard streams. */
import * as os from "node:os";
import type { Environment, Terminal } from "../../../stdlib/system/io/capabilities.ts";
import { writeOutputBytes } from "../output.ts";
import { readerOf } from "./channels.ts";

export const environment: Environment = {
  pid: process.pid,
  get: (name) => (Object.hasOwn(process.env, name) ? process.env[name] : undefined),
  set(name, value) {
    process.env[name] = value;
  },
  system: () => ({
    sysname: os.type(),
    nodename: os.hostname(),
    release: os.release(),
    version: os.version(),
    machine: os.machine(),
  }),
  user(name) {
    const { username, uid, gid, homedir, shell } = os.userInfo();
    if (name !== username) throw new Error("ozvm knows only the user that runs it");
    return { name, uid, gid, dir: homedir, shell: shell ?? "" };
  },
};

let readInput: (() => Promise<Uint8Array>) | undefined;

export const terminal: Terminal = {
  read() {
    readInput ??= readerOf([process.stdin]);
    return readInput();
  },
  writeOutput: writeOutputBytes,
};
