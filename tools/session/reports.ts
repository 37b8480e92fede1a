/** Errors of a running program as a person reads them: place, message, source line, call stack. */
import { formatDiagnostic } from "../../compiler/diagnostic.ts";
import { knownItems, type Message, partOf, textOf } from "../../stdlib/system/program/messages.ts";
import { printedInMessage } from "../../stdlib/system/program/property.ts";
import type { Place, TraceEntry } from "../../vm/host.ts";
import { blockageOf, isAtom, isSmall, smallValue, type Word } from "../../vm/machine.ts";

/** The text of a line, or "" if it is not at hand. */
export type SourceLines = (place: Place) => string;

/** An exception that was caught and raised again is reported where it first was. */
export function exceptionReport(
  exception: Word,
  message: Message,
  trace: readonly TraceEntry[],
  lines: SourceLines,
): string {
  const recorded = knownItems(partOf(partOf(exception, "debug"), "stack")).map(traceEntry);
  return report(message, recorded.some(({ place }) => place) ? recorded : trace, lines);
}

function traceEntry(entry: Word): TraceEntry {
  const [name, file, line, column] = ["name", "file", "line", "column"].map((feature) =>
    partOf(entry, feature),
  );
  const hasPlace = isAtom(file) && isSmall(line) && isSmall(column);
  return {
    name: isAtom(name) ? textOf(name) : "",
    place: hasPlace ? { file: textOf(file), line: smallValue(line), column: smallValue(column) } : undefined,
  };
}

/** What a blocked thread waits for, as in "X or Y". */
export function awaitedText(thread: Word): string {
  const { variables } = blockageOf(thread);
  const names = new Set(variables.map(({ name }) => name).filter(Boolean));
  if (names.size > 0) return [...names].join(" and ");
  const shown = variables.length > 0 ? printedInMessage(variables[0].word) : "_";
  return shown === "_" ? "a variable" : `the variable ${shown}`;
}

export function blockageReport(thread: Word, lines: SourceLines): string {
  const message = `the program is blocked: it waits for ${awaitedText(thread)}, which no thread is left to bind`;
  return report([message], blockageOf(thread).trace, lines);
}

/** Ends in a line end. */
export function report(
  [message, ...notes]: Message,
  trace: readonly TraceEntry[],
  lines: SourceLines,
): string {
  const place = trace.find((entry) => entry.place)?.place;
  const heading = place
    ? formatDiagnostic({ ...place, sourceLine: lines(place), severity: "error", message })
    : `error: ${message}`;
  const noteLines = notes.map((note) => `  note: ${note.replaceAll("\n", "\n  ")}`);
  return `${[heading, ...noteLines, ...stackLines(trace)].join("\n")}\n`;
}

function stackLines(trace: readonly TraceEntry[]): string[] {
  const calls = trace.flatMap(({ name, place }) => {
    if (!place) return /^(Boot\.|$)/.test(name) ? [] : name;
    const where = `${place.file}:${place.line}:${place.column}`;
    return name ? `${name} (${where})` : where;
  });
  // The library's own calls that started the program are of no interest.
  while (calls.length > 0 && !/:\d+\)?$/.test(calls[calls.length - 1])) calls.pop();
  if (calls.length === 1 && !calls[0].endsWith(")")) return [];
  const lines: string[] = [];
  for (let at = 0, repeats = 1; at < calls.length; at += repeats) {
    for (repeats = 1; calls[at + repeats] === calls[at]; ) repeats++;
    lines.push(`  in ${calls[at]}${repeats > 1 ? ", recursively" : ""}`);
  }
  return lines;
}
