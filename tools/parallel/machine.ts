/**
 * The entry of a worker thread: a machine of its own that does the jobs of one problem. It is given no
 * capability, so a job reaches no file, process or socket. After a failure it is not used again.
 */
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { ByteString } from "../../stdlib/base/values/virtual-string.ts";
import { COUNT_NAMES, type Counts, currentCounts } from "../../stdlib/search/engines/statistics.ts";
import { type Cause, ParallelError } from "../../stdlib/search/parallel/capability.ts";
import { fingerprint } from "../../stdlib/search/parallel/fingerprint.ts";
import { messageOf, partOf, textOf } from "../../stdlib/system/program/messages.ts";
import type { MachineOptions, TraceEntry } from "../../vm/host.ts";
import {
  atom,
  deref,
  fieldsOf,
  globalValue,
  Handle,
  itemsOf,
  makeList,
  newVariable,
  pause,
  searchCounts,
  small,
  smallValue,
  startThread,
  term,
  threadState,
  UNIT,
  type Word,
} from "../../vm/machine.ts";
import { openLibrary } from "../node/files.ts";
import { tuneForHotCode } from "../node/tuning.ts";
import { exceptionReport } from "../session/reports.ts";
import { Session } from "../session/session.ts";
import { UserError } from "../session/user-error.ts";
import { failureOf, type Job, type Progress, type Request, type Step, toBytes, toText } from "./jobs.ts";

/** A path has fingerprints where it is likely to be divided, and at its end. */
const MARKED_STEPS = 2;

let written: [stream: "output" | "error", text: string][] = [];
let failure: ParallelError | undefined;
let prepared: Handle | undefined;

const session = new Session({
  ...(workerData as MachineOptions),
  uncaught,
  whenHot: tuneForHotCode,
  library: openLibrary(),
  files: {
    workingFolder: () => "/",
    modified: () => undefined,
    read(path) {
      throw new UserError(`${path}: error: a worker has no access to files`);
    },
  },
  terminal: { write: (stream, text) => void written.push([stream, text]), refresh() {} },
});

function uncaught(exception: Word, trace: readonly TraceEntry[]): void {
  const detail = partOf(exception, 1);
  const kind = partOf(detail, 1);
  if (kind === atom("parallel")) {
    failure ??= new ParallelError(textOf(partOf(detail, 2)) as Cause, textOf(partOf(detail, 3)));
  } else {
    const report = exceptionReport(exception, messageOf(exception), trace, () => "").trimEnd();
    failure ??=
      kind === atom("replay") || kind === atom("replayValues")
        ? new ParallelError("replay", report.replace(/^error: /, ""))
        : new ParallelError("script", `the script has raised an exception in a worker\n${report}`);
  }
  pause();
}

/** Calls a function of ParallelJob.oz. Release the handle. */
async function call(name: string, args: readonly Word[]): Promise<Handle> {
  const result = new Handle(newVariable());
  const thread = startThread(globalValue(`ParallelJob.${name}`), [...args, result.word]);
  const hasEnded = (): boolean => threadState(thread.word) === "terminated";
  await session.driver.until((activity) => activity === "at rest" || failure !== undefined || hasEnded());
  if (failure) throw failure;
  if (session.hasExited) {
    const said = written.flatMap(([stream, text]) => (stream === "error" ? text : [])).join("");
    throw new ParallelError("script", `the script has ended its worker\n${said}`.trimEnd());
  }
  if (!hasEnded())
    throw new ParallelError(
      "script",
      "the script waits for a variable outside it, which nothing in a worker binds",
    );
  thread.release();
  return result;
}

function stepsOf(path: Word): Step[] {
  let marks = 0;
  return itemsOf(path).map((step, index, all) => {
    const [taken, last, count, bound, space] = fieldsOf(deref(step)).map(deref);
    const isMarked = space !== UNIT && (marks++ < MARKED_STEPS || index === all.length - 1);
    return [
      smallValue(taken),
      smallValue(last),
      smallValue(count),
      smallValue(bound),
      isMarked ? fingerprint(space) : 0,
    ];
  });
}

async function perform({ goal, path, bounds, budget }: Job, problem: Handle): Promise<Progress> {
  const startedAt = performance.now();
  searchCounts.depth = 0;
  const before = currentCounts();
  const result = await call("run", [
    problem.word,
    atom(goal),
    makeList(path.map((step) => term("step", step.map(small)))),
    makeList(bounds.map((bound) => ByteString.make(toBytes(bound)))),
    small(budget),
  ]);
  const [pickles, open] = fieldsOf(deref(result.release()));
  const after = currentCounts();
  const progress: Progress = {
    solutions: itemsOf(pickles).map((pickle) => toText(ByteString.read(deref(pickle)))),
    path: stepsOf(open),
    counts: Object.fromEntries(COUNT_NAMES.map((name) => [name, after[name] - before[name]])) as Counts,
    milliseconds: performance.now() - startedAt,
    written,
  };
  written = [];
  return progress;
}

const port = parentPort as MessagePort;
port.on("message", async ({ job, pickle = "" }: Request) => {
  try {
    prepared ??= await call("prepare", [ByteString.make(toBytes(pickle))]);
    port.postMessage(await perform(job, prepared));
  } catch (error) {
    port.postMessage(failureOf(error));
  }
});
