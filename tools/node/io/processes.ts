import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import type { Readable } from "node:stream";
import type { Channel, Child, Processes } from "../../../stdlib/system/io/capabilities.ts";
import { flushOutput } from "../output.ts";
import { channelOf } from "./channels.ts";
import { inPlainWords } from "./errors.ts";
import { socketPair } from "./socket-pair.ts";

const childProcess = (): typeof import("node:child_process") =>
  process.getBuiltinModule("node:child_process");

function started(child: ChildProcess): Promise<Child> {
  const ended = new Promise<number>((resolve) => {
    child.on("exit", (status, signal) => resolve(status ?? 128 + (signal ? constants.signals[signal] : 0)));
  });
  return new Promise((resolve, reject) => {
    child.on("error", (error) => reject(inPlainWords(error)));
    child.on("spawn", () => resolve({ pid: child.pid as number, ended }));
  });
}

export const processes: Processes = {
  async pipe(command, args) {
    // Only if output and error output are one stream does their order survive.
    const pair = await socketPair();
    const output = pair?.far ?? "pipe";
    try {
      const child = childProcess().spawn(command, args, { stdio: ["pipe", output, output] });
      // If the system has no descriptors left, the child has no streams.
      const sources = (pair ? [pair.near] : [child.stdout, child.stderr]) as Readable[];
      const channel = (child.stdin && channelOf(sources, child.stdin)) as Channel;
      return { ...(await started(child)), channel };
    } catch (error) {
      pair?.near.destroy();
      throw error;
    } finally {
      pair?.far.destroy();
    }
  },

  async start(command, args) {
    flushOutput();
    return started(
      childProcess().spawn(command, args ?? [], { stdio: "inherit", shell: args === undefined }),
    );
  },

  kill(pid, signal) {
    flushOutput();
    process.kill(pid, signal);
  },
};
