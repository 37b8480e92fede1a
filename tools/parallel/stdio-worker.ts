/**
 * `ozvm --worker -`, which ssh starts. It writes its greeting, and then a result for each request, all a
 * line each; an empty line is a sign of life. It ends when its input does.
 */
import { createInterface } from "node:readline";
import type { MachineOptions } from "../../vm/host.ts";
import { GREETING, type Problem, type Request, VERSION } from "./jobs.ts";
import { ThreadCarrier } from "./thread.ts";

const HEARTBEAT_MILLISECONDS = 2000;

export async function serveStandardInput(options: MachineOptions): Promise<void> {
  const carrier = new ThreadCarrier(options);
  const say = (line: string): boolean => process.stdout.write(`${line}\n`);
  const input = createInterface({ input: process.stdin });
  process.stdout.on("error", () => input.close());
  say(`\n${GREETING}${VERSION}`);
  const heartbeat = setInterval(() => say(""), HEARTBEAT_MILLISECONDS);
  let problem: Problem = { hash: "", pickle: "" };
  for await (const line of input) {
    const request = parseRequest(line);
    // Whatever comes in place of a request cancels the job, which then answers that it was lost.
    await carrier.cancel();
    if (request === undefined) continue;
    if (request.pickle !== undefined) problem = { hash: request.job.hash, pickle: request.pickle };
    void carrier.run(request.job, problem).then((result) => say(JSON.stringify(result)));
  }
  clearInterval(heartbeat);
  await carrier.close();
}

function parseRequest(line: string): Request | undefined {
  try {
    const request = JSON.parse(line);
    return request.job ? request : undefined;
  } catch {
    return undefined;
  }
}
