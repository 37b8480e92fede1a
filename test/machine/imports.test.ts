import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));

const imports = ["compiler", "vm", "stdlib", "tools"].flatMap((top) =>
  readdirSync(join(root, top), { recursive: true })
    .map((name) => posix.join(top, name.replaceAll("\\", "/")))
    .filter((file) => file.endsWith(".ts"))
    .flatMap((from) =>
      Array.from(
        readFileSync(join(root, from), "utf8").matchAll(
          /(?:^(?:import|export [^;=(]*from|import [^;]*from) |\bimport\()"([^"]+)"/gm,
        ),
        ([, path]) => ({ from, to: path.startsWith(".") ? posix.join(posix.dirname(from), path) : path }),
      ),
    ),
);

const allowed = {
  compiler: /^(compiler\/|vm\/bytecode\/|ohm-js$)/,
  vm: /^vm\//,
  stdlib: /^(stdlib|vm)\//,
  tools: /^(?!vm\/)|^vm\/(host\.ts|machine\.ts|bytecode\/)/,
};

test("each layer imports only what lies below it", () => {
  expect(imports.length).toBeGreaterThan(1000);
  expect(imports.filter(({ from, to }) => !allowed[from.split("/")[0]].test(to))).toEqual([]);
});

test("no folders side by side import each other, even in a ring", () => {
  const edges = new Map();
  for (const { from, to } of imports) {
    const [source, target] = [from, to].map((file) => file.split("/").slice(0, -1));
    const depth = source.findIndex((part, index) => part !== target[index]);
    if (depth < 0 || depth >= target.length) continue;
    const [one, other] = [source, target].map((parts) => parts.slice(0, depth + 1).join("/"));
    edges.set(one, (edges.get(one) ?? new Set()).add(other));
  }
  const inRing = [...edges.keys()].filter((folder) => {
    const reached = new Set(edges.get(folder));
    for (const each of reached) for (const next of edges.get(each) ?? []) reached.add(next);
    return reached.has(folder);
  });
  expect(inRing).toEqual([]);
});
