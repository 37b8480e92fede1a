/** The page for a program that runs in a terminal and has called the Explorer. It has no editor. */
import type { Channel, Endpoint } from "../../../vm/host.ts";
import { flushOutput } from "../../node/output.ts";
import type { Ending, Session } from "../../session/session.ts";
import { UserError } from "../../session/user-error.ts";
import { Screen } from "../machine/screen.ts";
import type { Request } from "../protocol.ts";
import { PageServer } from "./http.ts";
import { openBrowser } from "./open-browser.ts";

/** How often the page is brought up to date, in milliseconds. */
const INTERVAL = 100;
/** How long a browser may take to show the page before it is asked again, in milliseconds. */
const OPENING_TIME = 10_000;
/** The address is given only if the program has not exited within so many milliseconds. */
const ANNOUNCING_DELAY = 300;

class Viewer {
  private readonly server = new PageServer((request) => this.receive(request));
  private readonly address = this.server.start();
  private screen: Screen | undefined;
  private announced = -Infinity;
  private announcing: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly session: Session) {
    session.observers.push({
      onStop: () => this.screen?.explorer.halt(),
      beforeEnd: (ending) => this.end(ending),
    });
  }

  async open(channel: Channel, opensBrowser: boolean): Promise<Endpoint> {
    const address = await this.address;
    this.screen ??= this.newScreen();
    if (!this.server.hasPages && performance.now() - this.announced > OPENING_TIME) {
      this.announced = performance.now();
      this.announcing = setTimeout(() => {
        this.say(`The Explorer is at ${address}\nClose it there, or press Ctrl-C.\n`);
        if (opensBrowser) openBrowser(address);
      }, ANNOUNCING_DELAY);
    }
    return this.screen.explorer.open(channel);
  }

  private say(text: string): void {
    this.session.terminal.write("error", text);
    flushOutput();
  }

  private async end(ending: Ending): Promise<void> {
    clearTimeout(this.announcing);
    const isOpen = this.screen?.explorer.isOpen ?? false;
    if (isOpen && ending === "finished" && this.session.role !== "top level")
      this.say(
        "The Explorer has ended with the program. To keep it open, let the program end without Application.exit or an error.\n",
      );
    this.screen?.flush();
    const reason = isOpen ? "The program has ended." : "The Explorer is closed, and the program has ended.";
    this.server.send({ type: "finished", reason });
    await this.server.close();
  }

  private newScreen(): Screen {
    const screen = new Screen(this.server.send, { isBesideTerminal: true });
    this.session.services.set("browser", () => screen.entries);
    setInterval(() => this.server.hasPages && screen.touch(), INTERVAL).unref();
    return screen;
  }

  private receive(request: Request): void {
    const { type } = request;
    if (type === "hello") this.server.send({ type: "welcome", mode: "terminal" });
    if (type === "hello" || type === "unfold" || type === "clear" || type === "explorer")
      this.screen?.request(request);
  }
}

let viewer: Viewer | undefined;

/** There is none if the server cannot start. */
export async function openExplorer(
  session: Session,
  channel: Channel,
  opensBrowser: boolean,
): Promise<Endpoint | undefined> {
  viewer ??= new Viewer(session);
  try {
    return await viewer.open(channel, opensBrowser);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    session.terminal.write("error", `${error.message}\n`);
    return undefined;
  }
}
