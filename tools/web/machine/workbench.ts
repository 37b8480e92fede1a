/** A top level for the page, in a Web Worker or in a process of `ozvm --web`. */
import { type Halt, megabytesInUse, runnableCount } from "../../../vm/machine.ts";
import { Session, type SessionOptions } from "../../session/session.ts";
import { pausedRemarks, TopLevel } from "../../session/top-level.ts";
import { UserError } from "../../session/user-error.ts";
import type { Activity, MachineRequest, Send } from "../protocol.ts";
import { Screen } from "./screen.ts";

/** In megabytes. */
const HEAP_STEP = 32;

function stopNotice(halt: Halt): string {
  const ended =
    halt.ended === 1 ? "1 thread was ended" : `${halt.ended.toLocaleString("en")} threads were ended`;
  const loss = halt.ended > 0 ? [`${ended}, and will bind nothing more.`] : [];
  return ["Stopped. The declarations are kept.", ...loss, ...pausedRemarks(halt)].join(" ");
}

export class Workbench {
  private readonly screen: Screen;
  private readonly topLevel: TopLevel;
  private activity: Activity | undefined;
  private megabytes = 0;
  /** What is asked during a stop waits for its end, or it would be stopped too. */
  private stopping: Promise<unknown> | undefined;

  /** `file` is the absolute path that the editor's text has, or is taken to have. */
  constructor(
    options: Omit<SessionOptions, "terminal">,
    private readonly file: string,
    private readonly send: Send,
  ) {
    const screen = new Screen(send, { isBesideTerminal: false, flushed: () => this.reportActivity() });
    const session = new Session({
      ...options,
      terminal: {
        write: (stream, text) => screen.transcript.write(stream, text),
        refresh: () => screen.touch(),
      },
    });
    session.observers.push({ afterRun: () => this.reportHeap(), onStop: () => screen.explorer.halt() });
    session.services.set("browser", () => screen.entries);
    session.services.set("explorer", (channel) => screen.explorer.open(channel));
    this.screen = screen;
    this.topLevel = new TopLevel(session);
    session.serve().then(
      (status) => this.end(`The program has exited with status ${status}.`),
      (error) => this.crash(error),
    );
  }

  request(request: MachineRequest): void {
    this.serve(request).catch((error) => {
      if (!(error instanceof UserError)) return this.crash(error);
      this.screen.transcript.write("error", `${error.message}\n`);
      this.screen.touch();
    });
  }

  private async serve(request: MachineRequest): Promise<void> {
    const { screen, topLevel } = this;
    if (request.type === "stop") this.send({ type: "stopping" });
    while (this.stopping) await this.stopping;
    switch (request.type) {
      case "feed":
        // If the text never lets the machine report, Stop must be on offer all the same.
        this.setActivity("running");
        return topLevel.feed(request.text, { file: `${this.file}@${request.feed}` });
      case "complete": {
        const path = request.prefix.split(".").slice(0, -1);
        const names = path.length > 0 ? [...topLevel.featuresOf(path)] : topLevel.names();
        return this.send({ type: "completions", ticket: request.ticket, names });
      }
      case "stop":
        this.stopping = topLevel.stop().then((halt) => {
          this.stopping = undefined;
          screen.flush();
          this.send({ type: "stopped", notice: stopNotice(halt) });
        });
        return void (await this.stopping);
      default:
        if (request.type === "hello") this.activity = undefined;
        screen.request(request);
    }
  }

  private reportHeap(): void {
    const megabytes = megabytesInUse();
    if (Math.abs(megabytes - this.megabytes) < HEAP_STEP) return;
    this.megabytes = megabytes;
    this.send({ type: "heap", megabytes });
  }

  private reportActivity(): void {
    this.setActivity(runnableCount() > 0 ? "running" : this.topLevel.isActive ? "waiting" : "idle");
  }

  private setActivity(activity: Activity): void {
    if (activity !== this.activity) this.send({ type: "activity", activity });
    this.activity = activity;
  }

  private end(reason: string): void {
    this.screen.flush();
    this.send({ type: "ended", reason });
  }

  private crash(error: unknown): void {
    const detail = (error as Error | undefined)?.stack ?? error;
    this.send({ type: "ended", reason: `Internal error; please report it with your program.\n${detail}` });
  }
}
