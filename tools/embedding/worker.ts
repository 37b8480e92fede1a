/** The worker that has one embedded program. It lives until its caller terminates it. */
import { getHeapStatistics } from "node:v8";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { hastenJavaScriptCollection } from "../../stdlib/system/javascript/javascript-side.ts";
import { providedModules } from "../../stdlib/system/javascript/modules.ts";
import type { Reply } from "../../stdlib/system/javascript/packet.ts";
import { printAllEntries } from "../../stdlib/system/program/browser.ts";
import { writeProgram } from "../../vm/bytecode/writer.ts";
import {
  atom,
  deref,
  ExhaustedError,
  Handle,
  isVariable,
  newVariable,
  recordFromEntries,
  type Word,
} from "../../vm/machine.ts";
import type { NamedUnit } from "../session/loader.ts";
import { folderOf } from "../session/paths.ts";
import { type Fault, Session } from "../session/session.ts";
import { UserError } from "../session/user-error.ts";
import { Outlet } from "./outlet.ts";
import { OutputRing } from "./output-ring.ts";
import { javaScriptMegabytes, TASK, type Task } from "./protocol.ts";
import { Requests } from "./requests.ts";
import { sandboxFor } from "./sandbox.ts";

const task = workerData as Task;
const port = parentPort as MessagePort;
const outlet = new Outlet(port, new OutputRing(task.output));
const sandbox = sandboxFor(task);
const session = new Session({ ...sandbox, terminal: outlet, onFault, observers: [{ afterRun: checkHeap }] });
const requests = new Requests(outlet, session.loader.sourceLine);
/** What has gone wrong while the program was run or loaded. */
const faults: { readonly fault: Fault; readonly report: string }[] = [];
let isServing = false;

function onFault(fault: Fault, report: string): void {
  if (fault === "memory") outlet.send({ kind: "ended", cause: fault, message: report.trimEnd() });
  else if (!isServing) faults.push({ fault, report });
  // The thread was one that a call started, or a script's; the call would only block, or miss solutions.
  else if (!requests.refuseAll(report.trimEnd())) outlet.write("error", report);
}

/** The least that the JavaScript heap has held since it was last told to collect. */
let leastUsed = 0;
const LEAST_GARBAGE = 24 * 2 ** 20;

/** Under a high limit V8 lets its heap grow fourfold, and a server would reach that peak only now and then. */
function limitGarbage(used: number): void {
  leastUsed = Math.min(leastUsed, used);
  if (used - leastUsed < Math.max(leastUsed, LEAST_GARBAGE)) return;
  leastUsed = used;
  hastenJavaScriptCollection();
}

function checkHeap(): void {
  const megabytes = javaScriptMegabytes(task.maxMemory);
  const used = getHeapStatistics().used_heap_size;
  if (isServing) limitGarbage(used);
  if (session.hasExited || used < megabytes * 2 ** 20) return;
  onFault("memory", `error: out of memory: code, atoms and large integers take more than ${megabytes} MB`);
  session.exit(1);
}

function outcome(value: number | null): Reply {
  if (faults.length === 0) return { value: [{ kind: "list", items: [value] }] };
  const message = faults.map(({ report }) => report).join("");
  return { error: { name: faults[0].fault, message: message.trimEnd() } };
}

async function start(): Promise<Reply> {
  const { source, moduleNames } = task;
  const bytes = typeof source === "string" ? new TextEncoder().encode(source) : source;
  session.loader.programFolder = folderOf(sandbox.path);
  const named = await session.loader.open(
    { path: sandbox.path, bytes },
    { outerVariables: moduleNames, keepDeclarations: task.kind !== "run" },
  );
  if (task.kind === "compile") {
    const bytes = writeProgram({ unit: named.unit, linked: new Map() });
    return {
      value: [
        { kind: "list", items: [[1]] },
        { kind: "bytes", bytes },
      ],
    };
  }
  const module = await apply(named);
  const hasModule = !isVariable(deref(module.word));
  if (task.kind === "run" || session.hasExited || faults.length > 0 || !hasModule) {
    const status = await session.finish();
    if (task.kind === "run" || faults.length > 0) return outcome(status);
    if (session.hasExited) return { error: { name: "exit", message: exitMessage(status) } };
  }
  requests.module = module;
  void serve();
  return outcome(null);
}

/** Gives what the functor exports, or what the text declares. */
async function apply(named: NamedUnit): Promise<Handle> {
  const modules = requests.values.unpack(task.modules).map((word, at): [Word, Word] => {
    providedModules.set(task.moduleNames[at], new Handle(word));
    return [atom(task.moduleNames[at]), word];
  });
  const outer = recordFromEntries(atom("modules"), modules);
  if (named.unit.kind !== "functor") return session.runUnit(named, outer);
  session.role = "application";
  const module = new Handle(newVariable());
  await session.runFunctor(named, sandbox.path, outer, module.word);
  return module;
}

async function serve(): Promise<void> {
  isServing = true;
  session.role = "text";
  printAllEntries();
  await session.driver.until((activity) => {
    if (activity === "busy") return false;
    printAllEntries();
    outlet.refresh();
    if (activity === "at rest") requests.reportBlocked();
    return false;
  });
  outlet.send({ kind: "ended", cause: "exit", message: exitMessage(await session.finish()) });
}

const exitMessage = (status: number): string => `the program has exited with status ${status}`;

port.on("message", (message) => requests.receive(message));

start()
  .catch((error): Reply => {
    if (error instanceof ExhaustedError)
      return { error: { name: "memory", message: `error: ${error.message}` } };
    if (!(error instanceof UserError)) throw error;
    return { error: { name: "compile", message: error.message } };
  })
  .then((reply) => outlet.send({ kind: "reply", id: TASK, reply }));
