/**
 * Links the standard library. A module is its Oz functor's exports, if it has one, merged with the
 * primitives under its name. It is loaded when code that names it is loaded.
 */

import { mainOf } from "./execution/loader.ts";
import { Handle } from "./heap/collection/roots.ts";
import { atom, UNIT } from "./heap/literals.ts";
import { entriesOf, fieldOf, isRecord, labelOf, recordFromEntries, term } from "./heap/records.ts";
import { FAILED, NEEDED, newRichVariable, READ_ONLY } from "./heap/variables.ts";
import { deref, NONE, type Word } from "./heap/words.ts";
import { host } from "./host.ts";
import { defineFunction, defineProcedure, primitives, tailCall } from "./primitives/define.ts";
import { anything, atomAsText, determined } from "./primitives/parameters.ts";
import { bindReadOnly } from "./terms/binding.ts";
import { errorException } from "./terms/errors.ts";
import { globalValue, unlinked } from "./terms/globals.ts";
import { select } from "./terms/selection.ts";
import { spawn } from "./threads/queue.ts";
import { TOP_SCOPE } from "./threads/scopes.ts";
import { addThreadFlag, newCallFrame, SPARED, setFrames } from "./threads/threads.ts";
import { waitFor } from "./threads/waiting.ts";

interface Module {
  value: Handle | undefined;
  /** The paths in it that wait for its value. */
  readonly wanted: { readonly path: string; readonly variable: Word }[];
}

const modules = new Map<string, Module>();
let unfinished = 0;
/** Bound when no module is unfinished. */
let allFinished: Handle | undefined;

/** The modules that have finished loading, each with its value. */
export function* loadedModules(): Generator<[name: string, value: Word]> {
  for (const [name, { value }] of modules) {
    if (value !== undefined && value.word !== NONE) yield [name, value.word];
  }
}

/** A feature may itself be a dot, as in `Value..`. */
function splitPath(path: string): [string, string] {
  const dot = path.indexOf(".", 1);
  return dot < 0 ? [path, ""] : [path.slice(0, dot), path.slice(dot + 1)];
}

function withPrimitives(exports: Word, members: readonly (readonly [string, Word])[], label: string): Word {
  const own = deref(exports);
  if (own !== NONE && !isRecord(own)) return own;
  const entries: (readonly [Word, Word])[] = [];
  const groups = new Map<string, [string, Word][]>();
  for (const [path, procedure] of members) {
    const [first, rest] = splitPath(path);
    if (rest === "") entries.push([atom(first), procedure]);
    else groups.set(first, [...(groups.get(first) ?? []), [rest, procedure]]);
  }
  if (own !== NONE) entries.push(...entriesOf(own));
  for (const [first, group] of groups) {
    entries.push([
      atom(first),
      withPrimitives(own === NONE ? NONE : fieldOf(own, atom(first)), group, first),
    ]);
  }
  return recordFromEntries(own === NONE ? atom(label) : labelOf(own), entries);
}

function bindPath(module: Word, path: string, variable: Word): void {
  let value = module;
  for (let rest = splitPath(path)[1]; rest !== "" && value !== NONE; rest = splitPath(rest)[1]) {
    const holder = deref(value);
    value = isRecord(holder) ? fieldOf(holder, atom(splitPath(rest)[0])) : NONE;
  }
  const missing = (): Word =>
    newRichVariable(
      TOP_SCOPE,
      FAILED | NEEDED,
      errorException(term("kernel", [atom("library"), atom(path)])),
    );
  bindReadOnly(variable, value === NONE ? missing() : value);
}

function finishModule(name: string, exports: Word): void {
  const module = modules.get(name) as Module;
  const members = [...primitives.values()]
    .filter((primitive) => primitive.name.startsWith(`${name}.`))
    .map((primitive) => [primitive.name.slice(name.length + 1), primitive.procedure] as const);
  const value = exports === NONE && members.length === 0 ? NONE : withPrimitives(exports, members, "export");
  module.value = new Handle(value);
  for (const { path, variable } of module.wanted.splice(0)) bindPath(value, path, variable);
}

function startModule(name: string): Module {
  const module: Module = { value: undefined, wanted: [] };
  modules.set(name, module);
  const unit = host.library(name);
  if (unit === undefined) {
    finishModule(name, NONE);
    return module;
  }
  unfinished++;
  const [functor, exports] = [newRichVariable(TOP_SCOPE, 0, UNIT), newRichVariable(TOP_SCOPE, 0, UNIT)];
  const main = mainOf(unit, undefined);
  const finish = newCallFrame(globalValue("Boot.finishModule"), [atom(name), exports], NONE);
  const apply = newCallFrame(globalValue("Boot.applyModule"), [functor, exports], finish);
  const thread = spawn(main, [], TOP_SCOPE);
  setFrames(thread, newCallFrame(main, [UNIT, functor], apply));
  addThreadFlag(thread, SPARED);
  return module;
}

/** Starts the modules of all the paths that were asked for. */
export function linkGlobals(): void {
  for (let next = unlinked.pop(); next !== undefined; next = unlinked.pop()) {
    const [name] = splitPath(next.path);
    const module = modules.get(name) ?? startModule(name);
    if (module.value === undefined) module.wanted.push(next);
    else bindPath(module.value.word, next.path, next.variable);
  }
}

/** For a primitive: blocks until every global that loaded code names is bound. Gives NONE if it has blocked. */
export function awaitLinked(): Word {
  linkGlobals();
  if (unfinished === 0) return UNIT;
  allFinished ??= new Handle(newRichVariable(TOP_SCOPE, READ_ONLY, UNIT));
  return waitFor(allFinished.word);
}

defineFunction("Boot.applyModule", [determined], (functor) =>
  tailCall(select(functor, atom("apply")), [atom("IMPORT")]),
);

defineProcedure("Boot.finishModule", [atomAsText, determined], (name, exports) => {
  finishModule(name, exports);
  if (--unfinished > 0 || allFinished === undefined) return;
  bindReadOnly(allFinished.release(), UNIT);
  allFinished = undefined;
});

/** `{Boot.library 'FD'}` is that module, or anything else by its path, loaded only now. */
defineFunction("Boot.library", [atomAsText], (path) => {
  const value = globalValue(path);
  return awaitLinked() === NONE ? NONE : value;
});

defineFunction("Boot.runUnit", [determined, anything], (main, outer) =>
  awaitLinked() === NONE ? NONE : tailCall(main, [outer]),
);
