/** What the choice of a code cache takes from the environment and the command line. A worker sees neither. */

export interface CacheSettings {
  /** Those of V8, which this process was started with. */
  readonly flags: readonly string[];
  /** For caches that cannot be written beside the code. */
  readonly userFolder: string | undefined;
}

/**
 * The common flags that belong to V8 and have no effect outside the process, so that another may safely be started
 * with them. Under any other flag of its own, V8 itself refuses a cache and compiles the source.
 */
const V8_FLAG =
  /^--(no-?)?(max-(old-space|semi-space|heap)-size|stack-(size|trace-limit)|huge-max-old-generation-size|expose-gc|jitless|opt|maglev|sparkplug|disallow-code-generation-from-strings|harmony[\w-]*)(=\d+)?$/;

function userFolder({ XDG_CACHE_HOME, HOME, LOCALAPPDATA }: NodeJS.ProcessEnv): string | undefined {
  const home = HOME && `${HOME}/${process.platform === "darwin" ? "Library/Caches" : ".cache"}`;
  const folder = [XDG_CACHE_HOME, LOCALAPPDATA, home].find((each) => each && /^([/\\]|\w:)/.test(each));
  return folder && `${folder}/ozvm`;
}

export function ownSettings(): CacheSettings {
  const { env, execArgv } = process;
  const options = [...(env.NODE_OPTIONS?.split(/[\s"]+/) ?? []), ...execArgv];
  const flags = options.map((option) => option.replaceAll("_", "-")).filter((option) => V8_FLAG.test(option));
  return { flags, userFolder: userFolder(env) };
}

/** The key of the settings in the environment data of `node:worker_threads`. */
export const SHARED_SETTINGS = "ozvm.codeCache";
