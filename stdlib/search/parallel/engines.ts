/** The parallel engines that a program has open. None may outlive it. */
import { host } from "../../../vm/interface/primitives.ts";
import { write } from "../../system/program/system.ts";
import { addCounts } from "../engines/statistics.ts";
import { ParallelError, type Place, type Workers } from "./capability.ts";

const opening = new Map<Promise<Workers>, AbortController>();

export async function openEngine(places: readonly Place[]): Promise<Workers> {
  if (host.openWorkers === undefined)
    throw new ParallelError("unavailable", "this program may not start workers");
  const controller = new AbortController();
  const engine = host.openWorkers(places, { counted: addCounts, write }, controller.signal);
  opening.set(engine, controller);
  return engine;
}

/** Also those that are still starting their workers. */
export async function closeEngines(): Promise<void> {
  const engines = [...opening];
  opening.clear();
  for (const [, controller] of engines) controller.abort();
  await Promise.allSettled(engines.map(async ([engine]) => (await engine).close()));
}
