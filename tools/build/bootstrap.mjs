// Node 20 cannot run TypeScript, so this bundles the build itself and then runs it.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("../../", import.meta.url);
process.chdir(fileURLToPath(root));

// Under an older Node, npm leaves out Rolldown's native part, and Rolldown's message does not say why.
const { engines } = JSON.parse(readFileSync("package.json", "utf8"));
const [major, minor] = process.versions.node.split(".").map(Number);
const admits = ([, sign, first, least]) =>
  major === +first ? minor >= +least : major > +first && sign === ">=";
if (![...engines.node.matchAll(/(\^|>=)(\d+)\.(\d+)/g)].some(admits)) {
  console.error(`ozvm needs Node ${engines.node}, and this is Node ${process.versions.node}`);
  process.exit(1);
}

const { build } = await import("rolldown");
await build({
  input: "tools/build/build.ts",
  platform: "node",
  external: ["rolldown"],
  output: { dir: ".cache/build", cleanDir: true },
});
await import(new URL(".cache/build/build.js", root).href);
