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

const FORMATS = "vm/bytecode/";
const LIBRARY = ["stdlib/", FORMATS, "vm/interface/primitives.ts", "vm/interface/entities.ts"];
const STORE = "vm/interface/constraints.ts";
const FAMILIES = ["integer", "set", "record"].map((family) => `vm/constraints/${family}/`);

/** What the files in a folder may import, as the starts of paths. The first folder that fits counts. */
const allowed = {
  "compiler/": ["compiler/", FORMATS, "ohm-js"],
  "vm/": ["vm/"],
  "stdlib/constraints/": [...LIBRARY, STORE, ...FAMILIES],
  "stdlib/search/": [...LIBRARY, STORE],
  "stdlib/system/pickle/": [...LIBRARY, STORE, "vm/interface/system.ts"],
  "stdlib/system/": [...LIBRARY, "vm/interface/system.ts"],
  "stdlib/": LIBRARY,
  "tools/": ["vm/host.ts", "vm/machine.ts", FORMATS],
};

function isAllowed({ from, to }) {
  const [folder, starts] = Object.entries(allowed).find(([folder]) => from.startsWith(folder));
  return (folder === "tools/" && !to.startsWith("vm/")) || starts.some((start) => to.startsWith(start));
}

test("each layer imports only what lies below it, and the machine only through its interfaces", () => {
  expect(imports.length).toBeGreaterThan(1000);
  expect(imports.filter((each) => !isAllowed(each))).toEqual([]);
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
