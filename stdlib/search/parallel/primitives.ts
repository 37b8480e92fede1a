/** What `Parallel.oz` and `ParallelJob.oz` are made of. */

import { Space } from "../../../vm/interface/constraints.ts";
import { ForeignKind } from "../../../vm/interface/entities.ts";
import {
  atom,
  atomAsText,
  boolean,
  defineFunction,
  defineProcedure,
  demand,
  demandList,
  determined,
  entity,
  errorException,
  fieldsOf,
  foreign,
  HostEvent,
  interrupt,
  isSmall,
  isTopLevel,
  makeList,
  raise,
  raiseGlobalState,
  small,
  smallValue,
  term,
  UNIT,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { ByteString, tryVirtualString } from "../../base/values/virtual-string.ts";
import { explain, textOf } from "../../system/program/messages.ts";
import { type Goal, ParallelError, type Place, type Workers } from "./capability.ts";
import { openEngine } from "./engines.ts";
import { fingerprint } from "./fingerprint.ts";

const MAX_WORKERS = 1024;
const METHODS = ["automatic", "sh", "virtual", "ssh", "rsh"];

const Engine = new ForeignKind<Workers>({ name: "workers", print: () => "<Workers>" });
const engine = foreign(Engine);

function exceptionFor(error: unknown): Word {
  const cause = error instanceof ParallelError ? error.kind : "lost";
  return errorException(term("search", [atom("parallel"), atom(cause), atom((error as Error).message)]));
}

explain("search parallel", 2, ([, message]) => {
  const [first, ...rest] = textOf(message).split("\n");
  return [`parallel search: ${first}`, ...(rest.length > 0 ? [rest.join("\n")] : [])];
});
explain("search replayValues", 0, () => [
  "the script did not repeat itself: a node has other values when it is computed again",
]);

/** A future for the outcome. */
function later<Result>(promise: Promise<Result>, wordOf: (result: Result) => Word): Word {
  const event = new HostEvent();
  promise.then(
    (result) => event.finish(wordOf(result)),
    (error) => event.fail(exceptionFor(error)),
  );
  return event.variable;
}

/** The message shows no argument, because a queue's address may hold a password. */
const refusePlace = (message: string): never =>
  interrupt(raise(exceptionFor(new ParallelError("place", message))));

function placeOf(word: Word): Place {
  const [name, count, method] = fieldsOf(demand(word)).map(demand);
  const text = tryVirtualString(name);
  if (count === undefined)
    return { kind: "queue", url: text ?? refusePlace("a queue's address must be a virtual string") };
  if (text === undefined) return refusePlace("a host's name must be an atom");
  if (!isSmall(count) || smallValue(count) < 1 || smallValue(count) > MAX_WORKERS)
    return refusePlace(`the number of workers must be from 1 to ${MAX_WORKERS}`);
  const how = tryVirtualString(method) ?? "";
  if (!METHODS.includes(how))
    return refusePlace(
      "write a place as Host:Count, Host:Count#Method or queue:Url, where the method is sh, ssh, rsh or automatic",
    );
  if (how === "sh" || how === "virtual") return { kind: "threads", count: smallValue(count) };
  return { kind: "host", host: text, count: smallValue(count), isSsh: how !== "automatic" };
}

defineFunction("Boot.parallelOpen", [determined], (list) => {
  if (!isTopLevel()) return raiseGlobalState("io");
  const places = (demandList(list) ?? []).map(placeOf);
  return later(openEngine(places.length > 0 ? places : [{ kind: "threads", count: undefined }]), (workers) =>
    Engine.make(workers),
  );
});

defineProcedure("Boot.parallelStart", [engine, atomAsText, foreign(ByteString)], (workers, goal, problem) =>
  workers.start(goal as Goal, problem),
);
defineFunction("Boot.parallelNext", [engine], (workers) =>
  later(workers.next(), (pickles) => makeList(pickles.map((bytes) => ByteString.make(bytes)))),
);
defineFunction("Boot.parallelOrder", [engine], (workers) => makeList(workers.order().map(small)));
defineProcedure("Boot.parallelBound", [engine, foreign(ByteString)], (workers, solution) =>
  workers.setBound(solution),
);
defineFunction("Boot.parallelStop", [engine], (workers) => later(workers.stop(), () => UNIT));
defineFunction("Boot.parallelClose", [engine], (workers) => later(workers.close(), () => UNIT));
defineProcedure("Boot.parallelTrace", [engine, boolean], (workers, isOn) => {
  workers.isTracing = isOn;
});

defineFunction("Boot.fingerprint", [entity(Space)], (space) => small(fingerprint(space)));
