/** What interactive text sees beyond the base environment, each name with its library path. */

/** The modules that a functor imports by name alone, and that interactive text has in scope. */
const systemModules: readonly string[] = [
  "Application",
  "Browser",
  "Combinator",
  "Compiler",
  "Error",
  "Explorer",
  "FD",
  "Finalize",
  "FS",
  "Inspector",
  "Module",
  "ObjectSupport",
  "Open",
  "OS",
  "Pickle",
  "Property",
  "RecordC",
  "Schedule",
  "Search",
  "Space",
  "System",
  "Type",
];

/** Mozart's other system modules. A program that uses one is told that we lack it. */
const missingModules: readonly string[] = [
  "Connection",
  "DefaultURL",
  "Discovery",
  "DP",
  "DPInit",
  "DPStatistics",
  "ErrorFormatters",
  "Fault",
  "Gump",
  "Ozcar",
  "Panel",
  "Profiler",
  "QTk",
  "Remote",
  "Resolve",
  "Tix",
  "Tk",
  "TkTools",
  "URL",
];

export const isSystemName = (name: string): boolean =>
  systemModules.includes(name) || missingModules.includes(name);

export const isJavaScriptUrl = (url: string): boolean => /\.[cm]?js$/.test(url);

const shortcuts: Readonly<Record<string, string>> = {
  Show: "System.show",
  Print: "System.print",
  Browse: "Browser.browse",
  Inspect: "Inspector.inspect",
  SearchOne: "Search.base.one",
  SearchAll: "Search.base.all",
  SearchBest: "Search.base.best",
  ExploreOne: "Explorer.one",
  ExploreAll: "Explorer.all",
  ExploreBest: "Explorer.best",
  Link: "Module.link",
  Apply: "Module.apply",
  Load: "Pickle.load",
  Save: "Pickle.save",
  NewSpace: "Space.new",
  Choose: "Space.choose",
  Ask: "Space.ask",
  Commit: "Space.commit",
  Clone: "Space.clone",
  Inject: "Space.inject",
  WaitTwo: "Shortcuts.waitTwo",
};

export const interactiveEnvironment: ReadonlyMap<string, string> = new Map([
  ...[...systemModules, ...missingModules].map((name) => [name, name] as const),
  ...Object.entries(shortcuts),
]);

/** Names whose meaning in a call depends on its number of arguments. */
export const interactiveOverloads: ReadonlyMap<string, ReadonlyMap<number, string>> = new Map([
  ["Merge", new Map([[2, "Space.merge"]])],
]);
