/**
 * What an `.oz` test program must do, as its comments say:
 *
 *     {Show 1+1}     % expect: 2                  the next line of standard output
 *     {Show 1+2.0}   % expect error: IntToFloat   status 1, and a message with this text that names this line
 *
 * A `.out` file beside the program gives its whole standard output instead. A file that is no test by itself says
 * which file uses it, or was compiled from it:
 *
 *     % input of: ../pickle.test.ts
 */
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";

export interface Expectations {
  stdout: string;
  errors: { line: number; text: string }[];
}

/** Gives `undefined` for a file that expects nothing. */
export function expectationsOf(file: string): Expectations | undefined {
  const expected: Expectations = { stdout: "", errors: [] };
  readFileSync(file, "utf8")
    .split(/\r?\n/)
    .forEach((source, index) => {
      const [, kind, text] = /% (expect|expect error):(?: |$)(.*)/.exec(source) ?? [];
      if (kind === "expect") expected.stdout += `${text}\n`;
      else if (kind) expected.errors.push({ line: index + 1, text });
    });
  const outputFile = file.replace(/\.oz$/, ".out");
  if (existsSync(outputFile)) return { ...expected, stdout: readFileSync(outputFile, "utf8") };
  return expected.stdout || expected.errors.length > 0 ? expected : undefined;
}

/** Says what is wrong with a file that expects nothing, unless it names a file that has its name in it. */
export function whyUnused(file: string): string | undefined {
  const [, user] = /% input of: (.+)/.exec(readFileSync(file, "utf8")) ?? [];
  if (!user) return "it has neither `% expect:`, `% expect error:`, a .out file, nor `% input of: FILE`";
  const path = resolve(dirname(file), user);
  if (path === file || !existsSync(path))
    return `it is the input of ${user}, but there is no such other file`;
  return readFileSync(path).includes(basename(file)) ? undefined : `${user} does not name ${basename(file)}`;
}
