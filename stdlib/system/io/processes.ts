/** Other programs, and the program's own environment. */
import {
  atomAsText,
  defineFunction,
  defineProcedure,
  determined,
  FALSE,
  makePair,
  makeString,
  small,
  smallInteger,
  UNIT,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { virtualString } from "../../base/values/virtual-string.ts";
import { attempt, capability, retryAfter, whenDone } from "./access.ts";
import type { Child } from "./capabilities.ts";
import { addDescriptor, Stream } from "./descriptors.ts";
import { recordOf, resultWhenDone, textsOf } from "./parameters.ts";

const running = new Map<number, Promise<void>>();
/** The children that have ended, with their status, until the program has waited for them. */
const ended = new Map<number, number>();

function watch({ pid, ended: ending }: Child): Word {
  const note = (status: number): void => {
    running.delete(pid);
    ended.set(pid, status);
  };
  running.set(pid, ending.then(note));
  return small(pid);
}

/** Gives `Pid#Descriptor`. */
defineFunction("Boot.pipe", [determined, determined], (given, list) => {
  const [command, args] = [virtualString(given, "OS.pipe"), textsOf("OS.pipe", list)];
  const processes = capability("processes", "exec");
  const outcome = whenDone(
    "exec",
    command,
    () => processes.pipe(command, args),
    (child) => makePair(watch(child), addDescriptor({ isBinary: false, stream: new Stream(child.channel) })),
  );
  return resultWhenDone(outcome);
});

/** Gives the new process's number. */
defineFunction("Boot.exec", [determined, determined], (given, list) => {
  const [command, args] = [virtualString(given, "OS.exec"), textsOf("OS.exec", list)];
  const processes = capability("processes", "exec");
  return resultWhenDone(whenDone("exec", command, () => processes.start(command, args), watch));
});

defineFunction("OS.system", [determined], (given) => {
  const command = virtualString(given, "OS.system");
  const processes = capability("processes", "system");
  return resultWhenDone(
    whenDone("system", command, async () => (await processes.start(command)).ended, small),
  );
});

/** A future that is bound when a child has ended. */
defineFunction("Boot.childEnd", [smallInteger], (pid) =>
  whenDone(
    "wait",
    "",
    () => running.get(pid),
    () => UNIT,
  ),
);

/** Gives `Pid#Status` for the child, or with `unit` for any; `~1#0` if there is none to wait for. */
defineFunction("Boot.reap", [determined], (wanted) => {
  capability("processes", "wait");
  const isWanted = ([pid]: [number, unknown]): boolean => wanted === UNIT || wanted === small(pid);
  const [pid, status] = [...ended].find(isWanted) ?? [-1, 0];
  const awaited = [...running].filter(isWanted).map(([, ending]) => ending);
  if (!ended.delete(pid) && awaited.length > 0) retryAfter(Promise.race(awaited));
  return makePair(small(pid), small(status));
});

defineFunction("OS.kill", [smallInteger, atomAsText], (pid, signal) => {
  const processes = capability("processes", "kill");
  try {
    processes.kill(pid, signal);
    return small(0);
  } catch {
    return small(-1);
  }
});

defineFunction("OS.getPID", [], () => small(capability("environment", "getpid").pid));
defineFunction("OS.uName", [], () => recordOf("utsname", capability("environment", "uname").system()));

defineFunction("OS.getpwnam", [determined], (given) => {
  const name = virtualString(given, "OS.getpwnam");
  const environment = capability("environment", "getpwnam");
  return recordOf(
    "passwd",
    attempt("getpwnam", name, () => environment.user(name)),
  );
});

defineFunction("OS.getEnv", [determined], (name) => {
  const value = capability("environment", "getenv").get(virtualString(name, "OS.getEnv"));
  return value === undefined ? FALSE : makeString(value);
});

defineProcedure("OS.putEnv", [determined, determined], (name, value) =>
  capability("environment", "putenv").set(
    virtualString(name, "OS.putEnv"),
    virtualString(value, "OS.putEnv", 2),
  ),
);
