import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { ownSettings, SHARED_SETTINGS } from "./settings.ts";

/** Call it before starting a worker with a machine, which then finds the code cache that this process would. */
export function shareCacheSettings(): void {
  setEnvironmentData(SHARED_SETTINGS, getEnvironmentData(SHARED_SETTINGS) ?? ownSettings());
}
