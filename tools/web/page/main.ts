/** The page: joins the panes to a machine. */
import type { Activity, Chunk, Update } from "../protocol.ts";
import { BrowserPane } from "./browser-pane.ts";
import { connectToServer, connectToWorker } from "./connection.ts";
import { byId, onClick } from "./dom.ts";
import { Editor } from "./editor/editor.ts";
import { Shelf } from "./editor/shelf.ts";
import { ExplorerPane } from "./explorer/pane.ts";
import { markNews, type Pane, setUpFrame, showPane } from "./frame.ts";
import { OutputPane } from "./output-pane.ts";
import { paced } from "./pacing.ts";
import { showThreads } from "./threads-pane.ts";

const ACTIVITIES: Readonly<Record<Activity, string>> = {
  idle: "Ready",
  running: "Running",
  waiting: "Waiting",
};

/** The program in the terminal has said that it ends, so losing it is no trouble. */
let hasFinished = false;
let activity: Activity = "idle";

const connect = document.body.dataset.guestPath ? connectToServer : connectToWorker;
const ask = connect(paced(receive), (reason) => {
  if (hasFinished) return;
  byId("trouble").textContent = reason;
  if (!reason) return;
  setActivity("idle");
  shelf.file?.unanswered(reason);
});

/** In a narrow window, the pane with the first result of a feed comes to the front. */
let awaitsResult = false;

const editor: Editor = new Editor(ask, {
  edited: (buffer) => shelf.edited(buffer),
  shown: (buffer) => shelf.describe(buffer),
  fed: () => {
    awaitsResult = true;
    // The machine may have yet to start.
    setActivity("running");
    for (const pane of [byId("output-body"), byId("browser-body")]) pane.scrollTop = pane.scrollHeight;
  },
});
const shelf = new Shelf(editor, ask);
const browser = new BrowserPane(ask);
const output = new OutputPane(ask, editor.withLinks);
const explorer = new ExplorerPane((request) => ask({ type: "explorer", request }), editor.withLinks);

function announce(pane: Pane): void {
  if (awaitsResult) showPane(pane);
  else markNews(pane);
  awaitsResult = false;
}

function setActivity(given: Activity): void {
  activity = given;
  byId("activity").textContent = ACTIVITIES[activity];
  document.body.dataset.activity = activity;
}

function write(chunks: readonly Chunk[]): void {
  if (chunks.length === 0) return;
  for (const { stream, text } of chunks) if (stream === "error") editor.markErrors(text);
  announce("output");
  output.write(chunks);
}

function forgetMachine(): void {
  receive({ type: "threads", blocked: [], hasMore: false });
  explorer.update({ type: "closed" });
}

function receive(update: Update): void {
  switch (update.type) {
    case "welcome":
      document.body.dataset.mode = update.mode;
      if (update.mode !== "terminal") shelf.welcome(update.mode, update.file);
      break;
    case "file":
      shelf.file?.follow(update.file);
      break;
    case "saved":
    case "unsaved":
      shelf.file?.answered(update);
      break;
    case "wipe":
      browser.wipe();
      output.wipe();
      forgetMachine();
      break;
    case "output":
      write(update.chunks);
      break;
    case "entries":
      if (browser.update(update)) announce("browser");
      break;
    case "threads":
      showThreads(update.blocked, update.hasMore, editor.withLinks);
      editor.markWaiting(update.blocked.map(({ place }) => place));
      break;
    case "activity":
      setActivity(update.activity);
      break;
    case "completions":
      editor.completer.answer(update.ticket, update.names);
      break;
    case "explorer":
      if (update.update.type === "start") awaitsResult = false;
      if (document.body.dataset.mode === "terminal" && /start|closed/.test(update.update.type))
        byId("farewell").textContent = update.update.type === "closed" ? "The Explorer is closed." : "";
      explorer.update(update.update);
      break;
    case "stopped":
      output.write([{ stream: "notice", text: `${update.notice}\n` }]);
      setActivity(activity);
      break;
    case "finished":
      hasFinished = true;
      byId("farewell").textContent = `${update.reason} You can close this page.`;
      explorer.freeze();
      browser.freeze();
      break;
    case "ended":
      write([{ stream: "notice", text: `${update.reason} The next feed starts a new top level.\n` }]);
      browser.freeze();
      forgetMachine();
      setActivity("idle");
  }
}

function stop(): void {
  explorer.halt();
  byId("activity").textContent = "Stopping";
  ask({ type: "stop" });
}

onClick("stop", stop);
onClick("restart", () => ask({ type: "restart" }));
addEventListener("keydown", (event) => {
  if (editor.buffer === undefined) return;
  const isCommand = event.ctrlKey || event.metaKey;
  if (event.altKey && !isCommand && (event.key === "." || event.code === "Period")) stop();
  else if (isCommand && !event.altKey && event.key.toLowerCase() === "s") shelf.save();
  else return;
  event.preventDefault();
});
setUpFrame(() => explorer.repaint());
