/** One worker on another host: OpenSSH starts `ozvm --worker -` there. See stdio-worker.ts for the lines. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { ParallelError } from "../../stdlib/search/parallel/capability.ts";
import type { Carrier } from "./carrier.ts";
import {
  failureOf,
  GREETING,
  type Job,
  type Problem,
  type Request,
  type Result,
  VERSION,
  versionError,
} from "./jobs.ts";

/**
 * A name, an address or an alias, perhaps after `user@`; the user ends at the last `@`. ssh may pass both on
 * to a shell, as in a ProxyCommand.
 */
const HOST = /^([\p{L}\w][\p{L}\w.@+-]*@)?[\p{L}\w:][\p{L}\w.:+-]*(%[\w.-]+)?$/u;
const CONNECT_SECONDS = 10;
/**
 * They override what a user's configuration may say for logging in by hand. One that this ssh turns out not
 * to know is removed. `IgnoreUnknown` would not do, since it would replace the user's own list.
 */
const settings = new Set([
  "BatchMode=yes",
  `ConnectTimeout=${CONNECT_SECONDS}`,
  "ClearAllForwardings=yes",
  "RemoteCommand=none",
  "SessionType=default",
  "StdinNull=no",
  "ForkAfterAuthentication=no",
]);
const UNKNOWN_SETTING = /command.line.*Bad configuration option: (\w+)/i;
/** A worker that has said nothing for this long is given up. */
const SILENT_SECONDS = 20;
const CLOSING_MILLISECONDS = 2000;
/** What ssh itself exits with on an error, and a shell if it cannot find or run a command. */
const SSH_FAILED = 255;
const NOT_FOUND = [126, 127];

export function checkHost(host: string): void {
  if (HOST.test(host)) return;
  throw new ParallelError(
    "place",
    host.includes("://")
      ? "an address is no host's name: write queue:Url"
      : `'${host.replace(/:.*@/s, ":***@")}' is no host's name`,
  );
}

/** One run of ssh. */
class Connection {
  /** Rejected if the worker cannot be started. */
  readonly ready: Promise<void>;
  readonly ended: Promise<void>;
  isAlive = true;
  hash: string | undefined;
  private readonly child: ChildProcessWithoutNullStreams;
  private settle: ((result: Result) => void) | undefined;
  private complaint = "";
  private silentSeconds = 0;
  private isGreeted = false;
  private readonly settings = [...settings];

  constructor(private readonly host: string) {
    const command = `${process.env.OZVM_REMOTE || "ozvm"} --worker -`;
    const options = ["-T", ...this.settings.flatMap((setting) => ["-o", setting])];
    // In a process group of its own, Ctrl-C does not reach it before the engine is closed.
    this.child = spawn("ssh", [...options, "--", host, command], { detached: true, windowsHide: true });
    this.child.stdin.on("error", () => {});
    this.child.stderr.setEncoding("utf8").on("data", (text) => {
      this.complaint = (this.complaint + text).slice(-500);
    });
    this.child.stdout.on("data", () => {
      this.silentSeconds = 0;
    });
    const { promise, resolve, reject } = deferred();
    this.ready = promise;
    const giveUp = (error: ParallelError): void => {
      this.isAlive = false;
      reject(error);
      this.finish({ cause: "lost", message: error.message });
      this.child.kill("SIGKILL");
    };
    createInterface({ input: this.child.stdout }).on("line", (line) => {
      // A login script may print things before the worker starts.
      if (this.isGreeted) this.hear(line, giveUp);
      else if (line === GREETING + VERSION) {
        this.isGreeted = true;
        resolve();
      } else if (line.startsWith(GREETING)) giveUp(versionError(host, line.slice(GREETING.length), VERSION));
    });
    // Ticks are counted, and not the clock, which goes on while this process is suspended.
    const watch = setInterval(() => {
      if (++this.silentSeconds > SILENT_SECONDS)
        giveUp(new ParallelError("unreachable", `${host} has not answered for ${SILENT_SECONDS} s`));
    }, 1000);
    this.ended = new Promise((end) => {
      const onEnd = (error: ParallelError): void => {
        clearInterval(watch);
        giveUp(error);
        end();
      };
      this.child.on("error", ({ message }) =>
        onEnd(new ParallelError("unreachable", `cannot run ssh to reach ${host}: ${message}`)),
      );
      this.child.on("close", (status) => onEnd(this.errorFor(status)));
      // A master connection that outlives it may hold its pipes open.
      this.child.on("exit", (status) => setTimeout(() => onEnd(this.errorFor(status)), 500).unref());
    });
  }

  get isBusy(): boolean {
    return this.settle !== undefined;
  }

  /** The one of our settings for which ssh has refused to start. */
  get unknownSetting(): string | undefined {
    const name = UNKNOWN_SETTING.exec(this.complaint)?.[1].toLowerCase();
    return this.settings.find((setting) => setting.toLowerCase().startsWith(`${name}=`));
  }

  ask(request: Request): Promise<Result> {
    this.child.stdin.write(`${JSON.stringify(request)}\n`);
    return new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  /** The job under way is answered as lost. */
  cancel(): void {
    this.child.stdin.write("\n");
  }

  async close(): Promise<void> {
    this.child.stdin.end();
    const impatience = setTimeout(
      () => this.child.kill("SIGKILL"),
      this.isGreeted ? CLOSING_MILLISECONDS : 0,
    );
    await this.ended;
    clearTimeout(impatience);
  }

  private hear(line: string, giveUp: (error: ParallelError) => void): void {
    try {
      if (line !== "") this.finish(JSON.parse(line));
    } catch {
      giveUp(new ParallelError("lost", `the worker on ${this.host} has sent something that is no result`));
    }
  }

  private finish(result: Result): void {
    const { settle } = this;
    this.settle = undefined;
    settle?.(result);
  }

  private errorFor(status: number | null): ParallelError {
    const said = this.complaint.trim() === "" ? "" : `\n${this.complaint.trim().replaceAll("\r", "")}`;
    if (this.isGreeted) return new ParallelError("lost", `the worker on ${this.host} has ended${said}`);
    if (status === SSH_FAILED || status === null)
      return new ParallelError("unreachable", `cannot reach ${this.host} over ssh${said}`);
    const advice = NOT_FOUND.includes(status)
      ? "install it there, or set OZVM_REMOTE here to its path"
      : `it ended with status ${status}`;
    return new ParallelError("missing", `cannot start ozvm on ${this.host}: ${advice}${said}`);
  }
}

function deferred(): { promise: Promise<void>; resolve: () => void; reject: (error: Error) => void } {
  let resolve = (): void => {};
  let reject = (_: Error): void => {};
  const promise = new Promise<void>((onValue, onError) => {
    [resolve, reject] = [onValue, onError];
  });
  return { promise, resolve, reject };
}

/** It starts its worker again if that has died. If it cannot, it leaves the jobs to the other workers. */
export class SshCarrier implements Carrier {
  readonly jobMilliseconds = 100;
  fault: ParallelError | undefined;
  private connection: Connection | undefined;
  private answer: Promise<Result> | undefined;
  private isClosed = false;

  constructor(private readonly host: string) {}

  get capacity(): number {
    return this.fault ? 0 : 1;
  }

  async connect(): Promise<Connection> {
    if (this.isClosed) throw new ParallelError("closed", "the engine is closed");
    const connection = this.connection?.isAlive ? this.connection : new Connection(this.host);
    this.connection = connection;
    try {
      await connection.ready;
      return connection;
    } catch (error) {
      const { unknownSetting } = connection;
      if (unknownSetting === undefined) throw error;
      settings.delete(unknownSetting);
      return this.connect();
    }
  }

  run(job: Job, problem: Problem): Promise<Result> {
    this.answer = this.send(job, problem);
    return this.answer;
  }

  /** The next search tries again to reach a host that this one has lost. */
  async cancel(): Promise<void> {
    if (this.connection?.isBusy) this.connection.cancel();
    else if (this.connection?.hash === undefined && this.answer) await this.connection?.close();
    await this.answer;
    this.answer = this.fault = undefined;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.connection?.close();
  }

  private async send(job: Job, { hash, pickle }: Problem): Promise<Result> {
    try {
      const connection = await this.connect();
      const request = connection.hash === hash ? { job } : { job, pickle };
      connection.hash = hash;
      return connection.isAlive
        ? await connection.ask(request)
        : { cause: "lost", message: `the worker on ${this.host} has ended` };
    } catch (error) {
      this.fault = error as ParallelError;
      return { ...failureOf(error), cause: "lost" };
    }
  }
}
