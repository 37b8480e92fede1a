/** The primitives of `System` and `Application`. */

import { Class } from "../../../vm/interface/entities.ts";
import {
  anything,
  atom,
  atomText,
  bool,
  callableOf,
  defineFunction,
  defineProcedure,
  determined,
  finishAndStop,
  globalValue,
  host,
  isAtom,
  isName,
  isProcedure,
  isTopLevel,
  isVariable,
  type OutputStream,
  printTerm,
  raiseGlobalState,
  small,
  smallInteger,
  spendSteps,
  tailCall,
  type Word,
  waiterCount,
  yieldTurn,
} from "../../../vm/interface/primitives.ts";
import { requestFullCollection } from "../../../vm/interface/system.ts";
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
  const text = isName(value) || Class.is(value) ? printTerm(value) : "";
  return /^<\w+:? ?(.*)>$/.exec(text)?.[1] ?? text;
}

defineFunction("System.nbSusps", [anything], (value) => small(isVariable(value) ? waiterCount(value) : 0));

defineProcedure("System.postmortem", [anything, anything, anything], (...args) =>
  tailCall(globalValue("Finalize.postmortem"), args),
);

defineProcedure("System.gcDo", [], () => {
  requestFullCollection();
  return finishAndStop(yieldTurn());
});

defineProcedure("Application.exit", [smallInteger], (status) => {
  if (!isTopLevel()) return raiseGlobalState("io");
  host.exit(status);
  return yieldTurn();
});
