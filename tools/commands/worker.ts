/** `ozvm --worker ADDRESS` */
import { ParallelError } from "../../stdlib/search/parallel/capability.ts";
import type { MachineOptions } from "../../vm/host.ts";
import { serveQueue } from "../parallel/queue-worker.ts";
import { serveStandardInput } from "../parallel/stdio-worker.ts";
import { UserError } from "../session/user-error.ts";
import { SUCCESS, UsageError } from "./command.ts";

export async function serveJobs(address: string, options: MachineOptions): Promise<number> {
  try {
    await (address === "-" ? serveStandardInput(options) : serveQueue(address, options));
    return SUCCESS;
  } catch (error) {
    if (!(error instanceof ParallelError)) throw error;
    throw error.kind === "place" ? new UsageError(error.message) : new UserError(`ozvm: ${error.message}`);
  }
}
