import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { dirname, resolve } from "node:path";
import yargs from "yargs";
import { drawChart } from "./harness/chart.ts";
import { cachePath, root } from "./harness/paths.ts";
import { clearProgress } from "./harness/progress.ts";
import type { SectionResult } from "./harness/results.ts";
import { formatSection, formatSummary } from "./harness/table.ts";
import { cloning } from "./sections/cloning.ts";
import { compiling } from "./sections/compiling.ts";
import { general } from "./sections/general.ts";
import { memory } from "./sections/memory.ts";
import { operations } from "./sections/operations.ts";
import { jobs, parallel } from "./sections/parallel.ts";
import { recomputation } from "./sections/recomputation.ts";
import { scaling } from "./sections/scaling.ts";
import { search } from "./sections/search.ts";
import { soak } from "./sections/soak.ts";
import { startUp } from "./sections/start-up.ts";

const sections = [
  search,
  general,
  startUp,
  compiling,
  memory,
  soak,
  scaling,
  cloning,
  recomputation,
  operations,
  parallel,
  jobs,
];
const sectionNames = sections.map(({ name }) => name).join(", ");

function stop(status: number, message: string): never {
  console.error(message);
  process.exit(status);
}

function save(file: string, content: string): void {
  // npm runs a script in the package's root, but a relative path means the user's folder.
  const path = resolve(process.env.INIT_CWD ?? ".", file);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    console.log(`Wrote ${path}`);
  } catch (error) {
    console.error(`Cannot write ${path}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}

const options = yargs(process.argv.slice(2))
  .scriptName("npm run bench --")
  .usage(
    `$0 [FILTER...]\n\nRuns each benchmark whose section/name contains a FILTER.\nSections: ${sectionNames}.`,
  )
  .option("runs", { type: "number", default: 3, requiresArg: true, describe: "Timed runs of each program" })
  .option("json", { type: "string", requiresArg: true, describe: "Where to write the results" })
  .option("chart", { type: "string", requiresArg: true, describe: "Where to draw the ratios, as SVG" })
  .option("build", {
    type: "boolean",
    default: true,
    describe: "Build first; --no-build uses dist/ as it is",
  })
  .example("$0 queens tak --runs 5", "")
  .example("$0 search general --chart docs/performance.svg", "")
  .parserConfiguration({ "duplicate-arguments-array": false })
  .strictOptions()
  .version(false)
  .fail((message) => stop(2, `${message}\nSee npm run bench -- --help`))
  .parseSync();
const { runs } = options;
const filters = options._.map(String);
if (!Number.isInteger(runs) || runs < 1) stop(2, "--runs takes a whole number, 1 or more");

if (options.build) {
  const build = spawnSync("npm run build", { cwd: root, shell: true, encoding: "utf8" });
  if (build.status !== 0) stop(1, `npm run build failed:\n${build.stdout}${build.stderr}`);
}

const machine = {
  processor: cpus()[0]?.model.trim() ?? "unknown processor",
  cores: cpus().length,
  memory: totalmem(),
  platform: `${process.platform} ${process.arch}`,
  node: process.version,
};
console.log(`${machine.processor}, ${machine.cores} cores, Node ${machine.node}; median of ${runs}\n`);

const results: SectionResult[] = [];
for (const section of sections) {
  const wants = (row: string): boolean =>
    filters.length === 0 || filters.some((filter) => `${section.name}/${row}`.includes(filter));
  const rows = section.measure({ runs, wants });
  clearProgress();
  if (rows.length === 0) continue;
  console.log(formatSection(section, rows));
  results.push({ name: section.name, method: section.method, rows });
}
const rows = results.flatMap((section) => section.rows);
if (rows.length === 0) stop(2, `No benchmark matches ${filters.join(" or ")}. Sections: ${sectionNames}.`);

console.log(formatSummary(rows));
if (rows.some((row) => row.failures.length > 0)) process.exitCode = 1;
const report = { date: new Date().toISOString(), machine, runs, sections: results };
save(options.json ?? cachePath(".", "results.json"), `${JSON.stringify(report, null, 2)}\n`);
if (options.chart !== undefined) {
  const chart = drawChart(rows);
  if (chart === undefined) stop(1, "No chart: nothing that ran was compared with a peer.");
  save(options.chart, chart);
}
