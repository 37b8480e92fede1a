/** Makes `dist/web`: the static site, which is also what `ozvm --web` serves. It needs `dist/library.bin`. */
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { type Plugin, rolldown } from "rolldown";
import { noticesFor } from "./notices.ts";
import { ohmKernel } from "./ohm.ts";
import { rewriters } from "./rewriters.ts";

const SOURCE = "tools/web";
const SITE = "dist/web";
const STYLES = ["base", "frame", "panes", "editor"];

interface Script {
  readonly code: string;
  readonly modules: readonly string[];
}

/** One classic script: a module could be neither loaded from a `file:` page nor started from text there. */
async function bundleScript(input: string | Record<string, string>, plugins: Plugin[]): Promise<Script> {
  const bundle = await rolldown({
    input,
    checks: { pluginTimings: false },
    platform: "browser",
    plugins,
    optimization: { inlineConst: { mode: "all", pass: 4 } },
  });
  const { output } = await bundle.generate({
    codeSplitting: false,
    comments: false,
    // Compressing would undo what the plug-ins have done for V8.
    minify: { compress: false, mangle: true, codegen: true },
  });
  await bundle.close();
  return { code: `(()=>{"use strict";${output[0].code}})();\n`, modules: output[0].moduleIds };
}

/** Modules that export the given values. page/built.d.ts declares them. */
function madeUp(modules: Readonly<Record<string, Readonly<Record<string, unknown>>>>): Plugin {
  const declare = ([name, value]: [string, unknown]): string =>
    `export const ${name} = ${JSON.stringify(value)};`;
  return {
    name: "made-up",
    resolveId: { filter: { id: /^ozvm:/ }, handler: (id) => id },
    load: { filter: { id: /^ozvm:/ }, handler: (id) => Object.entries(modules[id]).map(declare).join("\n") },
  };
}

/** An example's file name starts with its place in the menu, and its first line is a comment with its title. */
function readExamples(): { name: string; title: string; text: string }[] {
  return readdirSync(`${SOURCE}/examples`)
    .sort()
    .map((file) => {
      const text = readFileSync(`${SOURCE}/examples/${file}`, "utf8");
      return { name: file.replace(/^\d+-/, ""), title: text.slice("%% ".length, text.indexOf("\n")), text };
    });
}

export async function buildWeb(isPlain: boolean): Promise<void> {
  const layout = await bundleScript(`${SOURCE}/page/explorer/layout-worker.ts`, []);
  const data = madeUp({
    "ozvm:examples": { examples: readExamples() },
    "ozvm:layout-worker": { source: layout.code },
  });
  const [page, machine] = await Promise.all([
    bundleScript(`${SOURCE}/page/main.ts`, [data]),
    bundleScript({ machine: `${SOURCE}/machine/worker.ts` }, [ohmKernel, ...(isPlain ? [] : rewriters)]),
  ]);
  const parts = { source: machine.code, library: readFileSync("dist/library.bin").toString("base64") };
  mkdirSync(SITE, { recursive: true });
  for (const name of ["index.html", "icon.svg"]) copyFileSync(`${SOURCE}/page/${name}`, `${SITE}/${name}`);
  writeFileSync(
    `${SITE}/page.css`,
    STYLES.map((name) => readFileSync(`${SOURCE}/page/styles/${name}.css`)).join("\n"),
  );
  writeFileSync(`${SITE}/page.js`, page.code);
  writeFileSync(`${SITE}/machine.js`, `const ozvmMachine = ${JSON.stringify(parts)};\n`);
  writeFileSync(`${SITE}/NOTICES.txt`, noticesFor([layout, page, machine].flatMap(({ modules }) => modules)));
}
