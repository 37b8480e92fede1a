/** `ozvm` alone, on a terminal. */
import { isIncomplete } from "../../compiler/syntax/parse.ts";
import { version } from "../../package.json" with { type: "json" };
import { INTERRUPTED, type RunOptions } from "../hosting/session-options.ts";
import { pausedRemarks } from "../session/top-level.ts";
import { complete } from "./completion.ts";
import { Conversation } from "./conversation.ts";
import { Prompt } from "./prompt.ts";

const GREETING = `ozvm ${version}. Try \`declare X = 6 * 7\`, then \`X\`. Tab completes, Ctrl-C stops, Ctrl-D leaves.\n`;
/** Lines that follow each other within this many milliseconds were pasted, and are one text. */
const PASTE_GAP = 15;

class Repl {
  private readonly prompt = new Prompt((line) => complete(this.conversation.topLevel, line));
  readonly conversation: Conversation;
  /** What has been entered and not yet fed. */
  private lines: string[] = [];
  private pause: ReturnType<typeof setTimeout> | undefined;
  private isRunning = false;
  private isClosed = false;

  constructor(
    options: RunOptions,
    private readonly crash: (error: unknown) => void,
  ) {
    const { prompt } = this;
    this.conversation = new Conversation(options, prompt, (text) => prompt.say(text));
    prompt.editor.on("line", (line) => {
      this.lines.push(line);
      clearTimeout(this.pause);
      this.pause = setTimeout(() => {
        this.pause = undefined;
        this.proceed();
      }, PASTE_GAP);
    });
    prompt.editor.on("close", () => {
      this.isClosed = true;
      this.proceed();
    });
    prompt.editor.on("SIGINT", () => this.interrupt());
    process.on("SIGINT", () => this.interrupt());
    prompt.write("output", GREETING);
    this.proceed();
  }

  close(): void {
    this.isRunning = true;
    this.prompt.editor.close();
  }

  private proceed(): void {
    if (this.isRunning || this.pause || this.conversation.session.hasExited) return;
    const text = this.lines.join("\n");
    if (text.trim() === "") {
      this.lines = [];
      if (this.isClosed) this.conversation.session.exit(0);
      else this.prompt.ask("oz> ");
    } else if (!this.isClosed && this.needsMore(text)) this.prompt.ask("... ");
    else {
      this.lines = [];
      this.during(this.conversation.feed(text));
    }
  }

  /** After `declare` alone on a line, declarations follow until an empty line. */
  private needsMore(text: string): boolean {
    const isParagraph = /^\s*declare[ \t]*(%.*)?$/m.test(text) && this.lines.at(-1)?.trim() !== "";
    return isParagraph || isIncomplete(text);
  }

  private during(work: Promise<unknown>): void {
    this.isRunning = true;
    work.then(() => {
      this.isRunning = false;
      this.proceed();
    }, this.crash);
  }

  private interrupt(): void {
    const { conversation, prompt } = this;
    if (this.isClosed) {
      conversation.session.interrupt(INTERRUPTED);
      return;
    }
    const hadText = prompt.discardLine() || this.lines.length > 0;
    this.lines = [];
    if (this.isRunning) {
      prompt.say("% stopped\n");
      conversation.stopText().catch(this.crash);
    } else if (hadText) this.proceed();
    else if (conversation.topLevel.isActive) {
      const stopping = conversation.topLevel.stop().then((halt) => {
        for (const line of ["stopped the threads in the background", ...pausedRemarks(halt)])
          prompt.say(`% ${line}\n`);
      });
      this.during(stopping);
    } else {
      prompt.say("% nothing is running; Ctrl-D leaves\n");
      this.proceed();
    }
  }
}

/** Gives the exit status. */
export function runRepl(options: RunOptions): Promise<number> {
  return new Promise((resolve, reject) => {
    const repl = new Repl(options, reject);
    repl.conversation.ended.finally(() => repl.close()).then(resolve, reject);
  });
}
