/** `npm run build`: the bundles, then the library. What can be written is written, even if a module is wrong. */
import { writeFileSync } from "node:fs";
import { Archive, writeArchive } from "../session/archive.ts";
import { buildApi } from "./api.ts";
import { bundle } from "./bundle.ts";
import { describeLibrary } from "./describe.ts";
import { makeCodeCache } from "./launcher.ts";
import { compileLibrary } from "./library.ts";
import { buildWeb } from "./web.ts";

/** Without any rewriting of the code, and so without the launcher and its cache: to test that these change nothing. */
const isPlain = process.argv.includes("--plain");

const bundling = bundle(isPlain).then(buildApi);
const { modules, errors: compileErrors } = compileLibrary();
const { descriptions, errors: loadErrors } = await describeLibrary(new Archive(writeArchive(modules, {})));
await bundling;
writeFileSync("dist/library.bin", writeArchive(modules, descriptions));
await buildWeb(isPlain);

const errors = [...compileErrors, ...loadErrors];
if (errors.length === 0 && !isPlain) errors.push(...makeCodeCache());

for (const error of errors) {
  console.error(error);
  process.exitCode = 1;
}
