/** JavaScript modules as Oz modules: `import Geometry at 'geometry.mjs'`. They run in the machine's realm. */
import {
  atom,
  type Handle,
  HostEvent,
  host,
  newFailedValue,
  recordFromEntries,
  systemException,
  term,
  type Word,
} from "../../../vm/interface/primitives.ts";
import { type Caller, callOz, withinMemory } from "./calls.ts";
import { describe } from "./errors.ts";
import { hastenJavaScriptCollection, JavaScriptSide } from "./javascript-side.ts";
import { OzSide } from "./oz-side.ts";
import type { Packet, Reply } from "./packet.ts";
import type { Value } from "./values.ts";

/** The modules that the host gives a program, which imports them by name alone. */
export const providedModules = new Map<string, Handle>();

/** Makes an Oz value of an export that it recognises. If it throws, the import fails with that message. */
export type ExportKind = (value: unknown, name: string) => Word | undefined;

const exportKinds: ExportKind[] = [];

export function defineExportKind(kind: ExportKind): void {
  exportKinds.push(kind);
}

const javaScript: JavaScriptSide = new JavaScriptSide({
  call: callBack,
  takeBack: (returns) => oz.takeBack(returns),
});
const oz: OzSide = new OzSide({
  answer(id, args) {
    host.flush?.();
    return javaScript.answer(id, args);
  },
  takeBack: (returns) => javaScript.lender.takeBack(returns),
  collect: hastenJavaScriptCollection,
});

async function callBack(packet: Packet): Promise<Value> {
  // JavaScript may call while the machine runs, and even while a space is installed.
  await undefined;
  return new Promise((resolve, reject) => {
    const settle = (reply: Reply): void => javaScript.settle(reply, { resolve, reject });
    const caller: Caller = {
      answered: (result) => settle({ value: oz.pack([result], true) }),
      refused: (exception, message) =>
        settle({ error: { name: "exception", message, exception: oz.pack([exception]) } }),
    };
    withinMemory(() => callOz(oz.unpack(packet), true, caller).release());
  });
}

function moduleOf(exports: Readonly<Record<string, unknown>>): Word {
  const entries = Object.entries(exports).map(([name, value]) => {
    const special = exportKinds.reduce<Word | undefined>(
      (word, kind) => word ?? kind(value, name),
      undefined,
    );
    return [atom(name), special ?? oz.unpack(javaScript.pack([value]))[0]] as const;
  });
  return recordFromEntries(atom("export"), entries);
}

/** Gives a future for the module. */
export function importJavaScript(url: string, importing: Promise<Readonly<Record<string, unknown>>>): Word {
  const event = new HostEvent();
  importing
    .then((exports) => event.finish(moduleOf(exports)))
    .catch((error) => {
      const detail = term("module", [atom("refused"), atom(url), atom(describe(error))]);
      event.finish(newFailedValue(systemException(detail)));
    });
  return event.variable;
}
