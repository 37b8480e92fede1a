/** What lowering knows at a place in the program: the scope, and what has gone wrong so far. */
import type { Diagnostic, Note } from "../diagnostic.ts";
import { named, newVariable, reference } from "../kernel/build.ts";
import type { Term, Variable } from "../kernel/terms.ts";
import type { CompileOptions } from "../options.ts";
import type { ParseResult, SwitchSetting } from "../syntax/parse.ts";
import type * as Syntax from "../syntax/tree.ts";
import type { Position } from "../syntax/tree.ts";

export type Mode = "statement" | "expression";

export interface Binding {
  readonly variable: Variable;
  readonly position: Position;
  uses: number;
  /** How many of its uses only give it its value. */
  definitions: number;
  /** Known if its declaration defines it as a procedure. */
  arity?: number;
  isFunction?: boolean;
  /** The system module that it imports. */
  module?: string;
  /** Offered each call of it that is a statement; what it returns replaces the call, which is then no use. */
  inline?: (call: Syntax.Call) => Term | undefined;
}

/** An atom among a procedure's parameters, which is often a variable with its capital forgotten. */
export interface AtomParameter {
  readonly atom: Syntax.Atom;
  suspicion: "none" | "mentioned" | "computed";
}

/** It is a keyword, so no variable has this name. */
export const SELF = "self";

const MAX_DIAGNOSTICS = 100;

export class Context {
  readonly options: CompileOptions;
  /** The variable that each `$` stands for, where it has a meaning. */
  readonly markers = new Map<Syntax.Dollar, Variable>();
  /** In a module of the library, the modules that it imports, by their variables. */
  readonly libraryImports = new Map<string, string>();
  /** Identifies the kernel procedure being made, and has the undeclared names already reported in it. */
  procedure: { undeclared?: Set<string> } = {};
  atomParameters: readonly AtomParameter[] = [];
  /** The attributes that the innermost class declares by atoms. */
  attributes: ReadonlySet<string> = new Set();
  /** The private names of all classes so far. */
  readonly privateNames = new Set<string>();
  /** The value of a functor file. Inside it, the interactive globals are not in scope. */
  mainFunctor: Syntax.Functor | undefined;
  isInteractive = true;
  private readonly parsed: ParseResult;
  private readonly visible = new Map<string, Binding[]>();
  private readonly declared: string[] = [];
  private readonly reports: { position: Position; diagnostic: Diagnostic }[] = [];
  private depth = 0;
  private deepest = { depth: 0, position: 0 };
  private readonly counts = { error: 0, warning: 0 };

  constructor(parsed: ParseResult, options: CompileOptions) {
    this.parsed = parsed;
    this.options = options;
  }

  lookUp(name: string): Binding | undefined {
    return this.visible.get(name)?.at(-1);
  }

  /** The library path that an identifier stands for where nothing hides it. */
  globalPath(name: string): string | undefined {
    const { library, globals, interactiveGlobals } = this.options;
    if (library && name.startsWith("`")) return name.slice(1, -1);
    if (this.libraryImports.has(name)) return this.libraryImports.get(name);
    return globals?.get(name) ?? (this.isInteractive ? interactiveGlobals?.get(name) : undefined);
  }

  visibleNames(): string[] {
    return [...new Set(this.declared)];
  }

  declare(
    { name, position }: Pick<Syntax.Variable, "name" | "position">,
    variable = newVariable(name),
  ): Binding {
    const binding = { variable, position, uses: 0, definitions: 0 };
    const hidden = this.visible.get(name);
    if (hidden) hidden.push(binding);
    else this.visible.set(name, [binding]);
    this.declared.push(name);
    return binding;
  }

  /** Counts how deep the phrase being lowered is, in case the host's stack runs out. */
  descend(position: Position): void {
    if (++this.depth > this.deepest.depth) this.deepest = { depth: this.depth, position };
  }

  ascend(): void {
    this.depth--;
  }

  reportTooDeep(): void {
    this.error(
      this.deepest.position,
      "this is nested too deeply to compile",
      "give its inner parts names of their own",
    );
  }

  /** To be passed to `leaveScope`, which forgets all that was declared in between. */
  enterScope(): number {
    return this.declared.length;
  }

  leaveScope(scope: number): void {
    for (const name of this.declared.splice(scope)) {
      const binding = this.visible.get(name)?.pop();
      if (!binding || binding.uses > binding.definitions || binding.inline || name === SELF) continue;
      if (this.isOn("warnunused", binding.position, this.options.warnUnused ?? false)) {
        this.warn(binding.position, `${name} is never used`);
      }
    }
  }

  /** Lowers what will be the body of another kernel procedure, in a scope of its own. */
  inProcedure<Result>(lower: () => Result): Result {
    const { procedure } = this;
    const scope = this.enterScope();
    this.procedure = {};
    const result = lower();
    this.procedure = procedure;
    this.leaveScope(scope);
    return result;
  }

  self(position: Position): Term | undefined {
    const binding = this.lookUp(SELF);
    return binding && reference(position, binding.variable);
  }

  /** The state of a `\switch` at a place. */
  isOn(name: string, position: Position, byDefault: boolean): boolean {
    const { switches, sources } = this.parsed;
    const isInForce = (setting: SwitchSetting): boolean =>
      setting.name === name && sources.compare(setting.position, position) <= 0;
    return switches.findLast(isInForce)?.on ?? byDefault;
  }

  /** Whether code that is sure to fail when it runs is reported here. */
  isAnalysed(position: Position): boolean {
    return this.isOn("staticanalysis", position, true);
  }

  /** Gives a term to go on with, so that one run finds all errors. */
  error(position: Position, message: string, ...notes: (Note | string | undefined)[]): Term {
    this.report("error", position, message, notes);
    return named(position, "unit");
  }

  warn(position: Position, message: string, ...notes: (Note | string | undefined)[]): void {
    this.report("warning", position, message, notes);
  }

  noteAt(position: Position, message: string): Note {
    return { message, location: this.parsed.sources.locate(position) };
  }

  /** Nothing more will be shown, so nothing more is worth explaining. */
  get hasTooManyErrors(): boolean {
    return this.counts.error >= MAX_DIAGNOSTICS;
  }

  /** The file's base name and the line, as an exception reports them. */
  fileAndLine(position: Position): { file: string; line: number } {
    const { file, line } = this.parsed.sources.locate(position);
    return { file: file.replace(/^.*[/\\]/, ""), line };
  }

  diagnostics(): Diagnostic[] {
    const sorted = this.reports
      .toSorted((a, b) => this.parsed.sources.compare(a.position, b.position))
      .map(({ diagnostic }) => diagnostic);
    const last = sorted.at(-1);
    const omitted = this.counts.error + this.counts.warning - sorted.length;
    if (!last || omitted === 0) return sorted;
    return sorted.with(-1, {
      ...last,
      notes: [...(last.notes ?? []), { message: `${omitted} more not shown` }],
    });
  }

  private report(
    severity: Diagnostic["severity"],
    position: Position,
    message: string,
    notes: readonly (Note | string | undefined)[],
  ): void {
    if (++this.counts[severity] > MAX_DIAGNOSTICS) return;
    const given = notes.flatMap((note) => (typeof note === "string" ? { message: note } : (note ?? [])));
    this.reports.push({
      position,
      diagnostic: this.parsed.sources.diagnostic(severity, position, message, given),
    });
  }
}
