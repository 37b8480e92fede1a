/** A functor is a chunk of its imports, its exports, and a function from the one to the other. */
import * as build from "../kernel/build.ts";
import type { Term } from "../kernel/terms.ts";
import type * as Syntax from "../syntax/tree.ts";
import type { Context } from "./context.ts";
import { lowerOpenBody } from "./declarations.ts";
import { checkFeature, lowerVariable } from "./names.ts";
import { checkDistinct, lowerLabel, makeRecord } from "./records.ts";

export function lowerFunctor(context: Context, phrase: Syntax.Functor): Term {
  const { position } = phrase;
  const scope = context.enterScope();
  if (phrase === context.mainFunctor) context.isInteractive = false;
  const isInLibrary = context.options.library === true && phrase === context.mainFunctor;
  const imports = isInLibrary ? [] : phrase.imports;
  const required = [
    ...declareImports(context, phrase.requires, link),
    ...(isInLibrary ? phrase.imports.flatMap((entry) => importInLibrary(context, entry)) : []),
  ];
  const prepared = phrase.prepare && lowerOpenBody(context, phrase.prepare, "statement");
  const exported = phrase.exports.map((entry) => exportedFeature(context, entry));
  checkDistinct(context, exported, "export");
  const unknownTypes = exported.map(() => build.atom(position, "nil"));
  const fields = build.recordOf(position, "functor", [
    [
      "import",
      build.recordOf(
        position,
        "import",
        imports.map((entry) => [entry.variable.name, describeImport(context, entry)]),
      ),
    ],
    ["export", makeRecord(position, build.atom(position, "export"), exported, unknownTypes)],
    ["apply", context.inProcedure(() => lowerApply(context, { ...phrase, imports }, exported))],
  ]);
  context.leaveScope(scope);
  return build.sequence(position, [
    ...required,
    followedBy(prepared, build.callGlobal(position, "Chunk.new", fields)),
  ]);
}

function lowerApply(
  context: Context,
  { imports, exports, define, position }: Syntax.Functor,
  exported: readonly Term[],
): Term {
  const modules = build.newVariable();
  const imported = declareImports(context, imports, ({ variable }) =>
    build.operation(
      variable.position,
      "select",
      build.reference(position, modules),
      build.atom(position, variable.name),
    ),
  );
  const defined = define && lowerOpenBody(context, define, "statement");
  const module = makeRecord(
    position,
    build.atom(position, "export"),
    exported,
    exports.map(({ variable }) => lowerVariable(context, variable)),
  );
  const body = build.sequence(position, [...imported, followedBy(defined, module)]);
  return build.procedure(position, { parameters: [modules], isFunction: true, role: "query", body });
}

/** Puts `next` after a section, in the scope of its declarations. */
function followedBy(section: Term | undefined, next: Term): Term {
  if (!section) return next;
  if (section.kind !== "local") return build.sequence(section.position, [section, next]);
  return { ...section, body: build.sequence(section.position, [section.body, next]) };
}

/** An import is a future, and so is an alias of one of its features: neither loads the module. */
function declareImports(
  context: Context,
  imports: readonly Syntax.Import[],
  moduleOf: (entry: Syntax.Import) => Term,
): Term[] {
  const steps: Term[] = [];
  const names: Term[] = [];
  const introduce = (name: Syntax.Variable, value: Term, path: string | undefined): Term => {
    const binding = context.declare(name);
    binding.module = path;
    steps.push(build.define(name.position, binding.variable, value));
    names.push(build.reference(name.position, binding.variable));
    return names[names.length - 1];
  };
  for (const entry of imports) {
    // A functor file may well have the name of a base module, which needs no import.
    const path =
      entry.url || context.options.globals?.has(entry.variable.name) ? undefined : entry.variable.name;
    const module = introduce(entry.variable, moduleOf(entry), path);
    for (const { feature, alias } of entry.features) {
      const isKnown = feature.kind === "atom" && checkFeature(context, path, feature, "warn");
      if (!alias) continue;
      lowerVariable(context, entry.variable);
      introduce(
        alias,
        build.callGlobal(alias.position, "Value.byNeedDot", module, lowerLabel(context, feature)),
        isKnown ? `${path}.${feature.name}` : undefined,
      );
    }
  }
  checkDistinct(context, names, "import");
  return steps;
}

/**
 * One module of the library names another by its path, so `Space.ask` is linked with the code and costs no
 * selection. An alias is a future, as in a program, and loads its module only when it is needed.
 */
function importInLibrary(context: Context, { variable, url, features }: Syntax.Import): Term[] {
  const module = url?.name.replace(/^.*\/|\.ozf$/g, "") ?? variable.name;
  context.libraryImports.set(variable.name, module);
  return features.flatMap(({ feature, alias }) => {
    if (!alias) return [];
    const { position } = alias;
    const loaded = build.callGlobal(position, "Boot.library", build.atom(position, module));
    const body = build.operation(position, "select", loaded, lowerLabel(context, feature));
    const load = build.procedure(position, { isFunction: true, body });
    const future = build.callGlobal(position, "Value.byNeedFuture", load);
    return [build.define(position, context.declare(alias).variable, future)];
  });
}

function link({ variable, url, position }: Syntax.Import): Term {
  // The file's name stands in the code, where the linker finds it.
  const name = build.atom(position, url?.name ?? `${variable.name}.ozf`);
  const urls = build.list(position, [url ? name : build.callGlobal(position, "Boot.urlOfName", name)]);
  return build.operation(
    position,
    "select",
    build.callGlobal(position, "Module.link", urls),
    build.integer(position, 1),
  );
}

function describeImport(context: Context, { features, url, position }: Syntax.Import): Term {
  const nil = build.atom(position, "nil");
  const listed = features.map(({ feature }) => lowerLabel(context, feature));
  checkDistinct(context, listed, "feature");
  const type =
    listed.length === 0
      ? nil
      : makeRecord(
          position,
          build.atom(position, "record"),
          listed,
          listed.map(() => nil),
        );
  return build.recordOf(position, "info", [
    ["type", type],
    ...(url ? [["from", build.atom(position, url.name)] as const] : []),
  ]);
}

function exportedFeature(context: Context, { feature, variable: { name, position } }: Syntax.Export): Term {
  if (feature) return lowerLabel(context, feature);
  return build.atom(
    position,
    name.startsWith("`") ? name.slice(1, -1) : name.replace(/^./u, (initial) => initial.toLowerCase()),
  );
}
