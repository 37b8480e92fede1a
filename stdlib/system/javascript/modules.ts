/** JavaScript modules as Oz modules: `import Geometry at 'geometry.mjs'`. They run in the machine's realm. */
import { atom } from "../../../vm/heap/literals.ts";
import { recordFromEntries, term } from "../../../vm/heap/records.ts";
import type { Handle } from "../../../vm/heap/roots.ts";
import { newFailedValue } from "../../../vm/heap/variables.ts";
import type { Word } from "../../../vm/heap/words.ts";
import { host } from "../../../vm/host.ts";
import { systemException } from "../../../vm/terms/errors.ts";
import { HostEvent } from "../../../vm/threads/events.ts";
import { callOz } from "./calls.ts";
import { JavaScriptSide } from "./javascript-side.ts";
import { OzSide } from "./oz-side.ts";
import type { Packet, Reply } from "./packet.ts";

/** The modules that the host gives a program, which imports them by name alone. */
export const providedModules = new Map<string, Handle>();

/** Makes an Oz value of an export that it recognises. If it throws, the import fails with that message. */
export type ExportKind = (value: unknown, name: string) => Word | undefined;

const exportKinds: ExportKind[] = [];

export function defineExportKind(kind: ExportKind): void {
  exportKinds.push(kind);
}

const javaScript: JavaScriptSide = new JavaScriptSide({ call: callBack, release: (id) => oz.release(id) });
const oz: OzSide = new OzSide({
  answer(id, args) {
    host.flush?.();
    return javaScript.answer(id, args);
  },
});

async function callBack(packet: Packet): Promise<Reply> {
  // JavaScript may call while the machine runs, and even while a space is installed.
  await undefined;
  return new Promise((resolve) => {
    callOz(oz.unpack(packet), true, {
      answered: (result) => resolve({ value: oz.pack([result], true) }),
      refused(exception, message) {
        resolve({ error: { name: "exception", message, exception: oz.pack([exception]) } });
      },
    }).release();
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
      const detail = term("module", [atom("refused"), atom(url), atom(String(error))]);
      event.finish(newFailedValue(systemException(detail)));
    });
  return event.variable;
}
