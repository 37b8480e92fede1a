/** The primitives of `System` and `Application`. */

import { spendSteps } from "../../../vm/execution/fuel.ts";
import { hasHeader } from "../../../vm/heap/layouts.ts";
import { atom, atomText, bool } from "../../../vm/heap/literals.ts";
import { Class } from "../../../vm/heap/objects.ts";
import { callableOf, isProcedure } from "../../../vm/heap/procedures.ts";
import { itemsOf } from "../../../vm/heap/records.ts";
import { isAtom, isName, isVariable, small, type Word } from "../../../vm/heap/words.ts";
import { host, type OutputStream } from "../../../vm/host.ts";
import { defineFunction, defineProcedure, finishAndStop, tailCall } from "../../../vm/primitives/define.ts";
import { anything, determined, smallInteger } from "../../../vm/primitives/parameters.ts";
import { printTerm } from "../../../vm/print/print.ts";
import { requestFullCollection } from "../../../vm/scheduler.ts";
import { raiseGlobalState } from "../../../vm/terms/errors.ts";
import { globalValue } from "../../../vm/terms/globals.ts";
import { isTopLevel } from "../../../vm/threads/scopes.ts";
import { PREEMPT, stop } from "../../../vm/threads/signals.ts";
import { isWaiting, waitersOf } from "../../../vm/threads/waiting.ts";
import { virtualString } from "../../base/values/virtual-string.ts";
import { OUTPUT_STEPS, printCompleteEntries } from "./browser.ts";
import { printed } from "./property.ts";

/** What was browsed earlier and is complete by now comes first. */
export function write(stream: OutputStream, text: string): void {
  printCompleteEntries();
  host.write(stream, text);
}

function output(stream: OutputStream, text: string): void {
  spendSteps(OUTPUT_STEPS);
  write(stream, text);
}

defineProcedure("System.print", [anything], (value) => output("output", printed(value)));
defineProcedure("System.show", [anything], (value) => output("output", `${printed(value)}\n`));

for (const [name, stream, end] of [
  ["printInfo", "output", ""],
  ["showInfo", "output", "\n"],
  ["printError", "error", ""],
  ["showError", "error", "\n"],
] as const) {
  const path = `System.${name}`;
  defineProcedure(path, [determined], (text) => output(stream, virtualString(text, path) + end));
}

defineFunction("System.eq", [anything, anything], (left, right) => bool(left === right));
defineFunction("System.onToplevel", [], () => bool(isTopLevel()));
defineFunction("System.printName", [anything], (value) => atom(printNameOf(value)));

function printNameOf(value: Word): string {
  if (isAtom(value)) return atomText(value);
  if (isProcedure(value)) return callableOf(value).name;
  const text = isName(value) || hasHeader(value, Class.header) ? printTerm(value) : "";
  return /^<\w+:? ?(.*)>$/.exec(text)?.[1] ?? text;
}

defineFunction("System.nbSusps", [anything], (value) =>
  small(isVariable(value) ? new Set(itemsOf(waitersOf(value)).filter(isWaiting)).size : 0),
);

defineProcedure("System.postmortem", [anything, anything, anything], (...args) =>
  tailCall(globalValue("Finalize.postmortem"), args),
);

defineProcedure("System.gcDo", [], () => {
  requestFullCollection();
  return finishAndStop(stop(PREEMPT));
});

defineProcedure("Application.exit", [smallInteger], (status) => {
  if (!isTopLevel()) return raiseGlobalState("io");
  host.exit(status);
  return stop(PREEMPT);
});
