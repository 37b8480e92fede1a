/** The worker's messages to its caller, in order with the program's output. */
import type { MessagePort } from "node:worker_threads";
import type { OutputStream } from "../../vm/host.ts";
import type { Terminal } from "../session/session.ts";
import type { OutputRing } from "./output-ring.ts";
import type { FromWorker } from "./protocol.ts";

export class Outlet implements Terminal {
  /** Up to where the caller has been told of the output. */
  private announced = 0;

  constructor(
    private readonly port: MessagePort,
    private readonly ring: OutputRing,
  ) {}

  send(message: FromWorker): void {
    this.refresh();
    this.port.postMessage(message);
  }

  write(stream: OutputStream, text: string): void {
    this.ring.write(stream === "output" ? "stdout" : "stderr", text, this.refresh);
  }

  readonly refresh = (): void => {
    if (this.announced === this.ring.written) return;
    this.announced = this.ring.written;
    this.port.postMessage({ kind: "output", end: this.announced } satisfies FromWorker);
  };
}
