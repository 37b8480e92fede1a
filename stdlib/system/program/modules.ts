/** What `Linker.oz` needs of URLs, of the library and of the host. */

import {
  atom,
  atomAsText,
  atomText,
  defineFunction,
  determined,
  host,
  isAtom,
  raise,
  systemException,
  term,
  type Word,
  yieldTurn,
} from "../../../vm/interface/primitives.ts";
import { mainOf, pause } from "../../../vm/interface/system.ts";
import { virtualString } from "../../base/values/virtual-string.ts";
import { importJavaScript, providedModules } from "../javascript/modules.ts";
import { isJavaScriptUrl, isSystemName } from "./environment.ts";
import { explain, textOf } from "./messages.ts";

const raiseModuleError = (kind: string, ...details: Word[]): Word =>
  raise(systemException(term("module", [atom(kind), ...details])));

/** Mozart's native modules, of which the library has one. */
const BOOT = "x-oz://boot/";

const systemUrl = (name: string): string => `x-oz://system/${name}`;

/** Mozart files its modules in folders, as in `x-oz://system/wp/QTk.ozf`; here the last name is enough. */
function libraryName(url: string): string | undefined {
  if (url.startsWith(BOOT)) return /^Time\b/.test(url.slice(BOOT.length)) ? "BootTime" : "Boot";
  return /^x-oz:\/\/(?:.*\/)?([^/.{]*)/.exec(url)?.[1];
}

/** `Base` is the full URL of the importing functor, or `unit`. */
defineFunction("Boot.resolveUrl", [determined, determined], (given, base) => {
  const url = virtualString(given, "Module.link");
  const name = libraryName(url);
  if (name !== undefined) return atom(url.startsWith(BOOT) ? url : systemUrl(name));
  return atom(host.resolve(url, isAtom(base) ? atomText(base) : undefined));
});

/** The URL that a module's name alone stands for, with or without `.ozf`. */
defineFunction("Boot.urlOfName", [determined], (given) => {
  const name = virtualString(given, "Module.link").replace(/\.ozf$/, "");
  return atom(isSystemName(name) || providedModules.has(name) ? systemUrl(name) : `${name}.ozf`);
});

/** What a manager knows a module by: `X.ozf`, `X.ozb` and `X.oz` are one. */
defineFunction("Boot.moduleKey", [atomAsText], (url) => atom(url.replace(/\.oz[bf]?$/, "")));

/** Gives `library(Name)`, `value(Module)`, or `file(Main)` with the main function of a functor's file. */
defineFunction("Boot.findModule", [atomAsText], (url) => {
  const name = libraryName(url);
  if (name !== undefined) {
    const provided = providedModules.get(name);
    if (provided) return term("value", [provided.word]);
    return name === "Boot"
      ? raiseModuleError("notFound", atom("system"), atom(url))
      : term("library", [atom(name)]);
  }
  if (url.endsWith("{native}")) {
    return raiseModuleError(
      "refused",
      atom(url),
      atom("ozvm has no native functors; import JavaScript instead"),
    );
  }
  if (isJavaScriptUrl(url)) {
    return host.importJavaScript
      ? term("value", [importJavaScript(url, host.importJavaScript(url))])
      : raiseModuleError("refused", atom(url), atom("this program may not import JavaScript files"));
  }
  const outcome = host.load(url);
  switch (outcome.kind) {
    case "loaded":
      return term("file", [mainOf(outcome.unit, outcome.files)]);
    case "missing":
      return raiseModuleError("notFound", atom("load"), atom(url));
    case "refused":
      return raiseModuleError("refused", atom(url), atom(outcome.message));
    case "later":
      pause();
      return yieldTurn();
  }
});

explain("javascript", 2, ([name, message]) => [`JavaScript threw ${textOf(name)}: ${textOf(message)}`]);
