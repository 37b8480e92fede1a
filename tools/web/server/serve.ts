/** `ozvm --web [FILE]`. */
import type { RunOptions } from "../../hosting/session-options.ts";
import { absolute } from "../../node/files.ts";
import { flushOutput, writeOutput } from "../../node/output.ts";
import { type Request, UNTITLED } from "../protocol.ts";
import { Supervisor } from "../supervisor.ts";
import { PageServer } from "./http.ts";
import { isMachineProcess, launchProcess, runMachineProcess } from "./machine-process.ts";
import { openBrowser } from "./open-browser.ts";
import { SourceFile } from "./source-file.ts";

export async function serveWeb(file: string | undefined, options: RunOptions): Promise<number> {
  const path = absolute(file ?? UNTITLED);
  if (isMachineProcess()) return runMachineProcess(path, options);
  const server = new PageServer(receive);
  const source = file === undefined ? undefined : new SourceFile(path, server.send);
  const supervisor = new Supervisor(launchProcess, server.send);

  function receive(request: Request): void {
    if (request.type === "hello") {
      source?.look();
      server.send({ type: "welcome", mode: "server", file: source?.state });
    }
    if (request.type === "save") source?.save(request);
    else supervisor.request(request);
  }

  const address = await server.start();
  const ending = new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, resolve);
  });
  writeOutput(`Oz is at ${address}\nPress Ctrl-C to end it.\n`);
  flushOutput();
  if (options.open ?? true) openBrowser(address);
  await ending;
  supervisor.close();
  return 0;
}
