/** The work of `ozc`. */
import type { InsertedFile } from "../../compiler/syntax/parse.ts";
import { disassemble } from "../../vm/bytecode/disassembler.ts";
import type { Program } from "../../vm/bytecode/format.ts";
import { writeProgram } from "../../vm/bytecode/writer.ts";
import {
  absolute,
  isSameFile,
  nodeFiles,
  openLibrary,
  openProgram,
  writeFileAtomically,
} from "../node/files.ts";
import { writeError, writeOutputBytes } from "../node/output.ts";
import { optimiseLater } from "../node/tuning.ts";
import { type Compiled, compileSource } from "../session/compiler.ts";
import { shown } from "../session/file-system.ts";
import { linkProgram } from "../session/linking.ts";
import { withoutExtension } from "../session/paths.ts";
import { type ProgramFile, readCompiled } from "../session/program-files.ts";
import { UserError } from "../session/user-error.ts";
import { reportUserError, SUCCESS } from "./command.ts";
import type { CompilerOptions } from "./ozc-options.ts";

const INTERPRETER_LINE = "#!/usr/bin/env ozvm\n";
/** In bytes: some 250 lines. */
const LARGE_SOURCE = 10_000;

const library = openLibrary();

/** A file that fails does not stop the others from being compiled. */
export async function compileFiles(options: CompilerOptions): Promise<number> {
  if (options.mode === "execute") {
    const programs = options.files
      .map(openProgram)
      .map((file) => ({ ...file, program: load(file, options) }));
    const { runPrograms } = await import("./run.ts");
    return runPrograms(programs, { args: [] });
  }
  let status = SUCCESS;
  for (const name of options.files) {
    try {
      compileFile(name, options);
    } catch (error) {
      status = reportUserError(error);
    }
  }
  return status;
}

interface Product {
  readonly content: string | Uint8Array;
  /** Where it goes unless `-o` says otherwise; `-` is standard output. */
  readonly output: string;
  readonly permissions?: number;
}

function compileFile(name: string, options: CompilerOptions): void {
  const file = openProgram(name);
  if (file.bytes.length > LARGE_SOURCE) optimiseLater();
  const product = productOf(file, withoutExtension(name), options);
  const output = options.output ?? (name === "-" ? "-" : product.output);
  if (output === "-") {
    writeOutputBytes(Buffer.from(product.content));
    return;
  }
  if (isSameFile(absolute(output), file.path)) {
    throw new UserError(`${output}: error: the output would replace the input; give it another name with -o`);
  }
  writeFileAtomically(output, product.content, product.permissions);
  if (options.verbosity === "verbose") writeError(`${shown(nodeFiles, file.path)} -> ${output}\n`);
}

function productOf(file: ProgramFile, stem: string, options: CompilerOptions): Product {
  switch (options.mode) {
    case "core":
      return { content: `${compile(file, options).kernel?.trimEnd()}\n`, output: "-" };
    case "scode": {
      const { unit, linked } = loadWhole(file, options);
      return { content: [unit, ...linked.values()].map(disassemble).join("\n"), output: "-" };
    }
    case "makedepend": {
      const needed = [file.path, ...options.includes.map(absolute), ...compile(file, options).inserted];
      const words = [`${stem}.ozb:`, ...needed.map((path) => shown(nodeFiles, path))];
      return { content: `${words.map((word) => word.replaceAll(" ", "\\ ")).join(" ")}\n`, output: "-" };
    }
    case "executable": {
      const content = Buffer.concat([Buffer.from(INTERPRETER_LINE), writeProgram(loadWhole(file, options))]);
      return { content, output: stem, permissions: 0o777 };
    }
    default:
      return { content: writeProgram(loadWhole(file, options)), output: `${stem}.ozb` };
  }
}

function loadWhole(file: ProgramFile, options: CompilerOptions): Program {
  return options.link ? linkProgram(nodeFiles, file, (each) => load(each, options)) : load(file, options);
}

function load(file: ProgramFile, options: CompilerOptions): Program {
  return readCompiled(nodeFiles, file) ?? { unit: compile(file, options).unit, linked: new Map() };
}

function compile(file: ProgramFile, options: CompilerOptions): Compiled {
  if (readCompiled(nodeFiles, file)) {
    throw new UserError(
      `${shown(nodeFiles, file.path)}: error: this file is compiled already; name its source`,
    );
  }
  const compiled = compileSource(library, nodeFiles, file.bytes, {
    file: file.path,
    defines: options.defines,
    insertFolders: options.insertFolders.map(absolute),
    preludes: preludesOf(options),
    kernel: options.mode === "core",
  });
  if (options.verbosity !== "quiet") writeError(compiled.warningText);
  return compiled;
}

/** What the flags ask for, said in Oz. */
function preludesOf({ switches, environment, includes }: CompilerOptions): InsertedFile[] {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const lines = [
    ...switches.map((setting) => `\\switch ${setting}\n`),
    ...environment.map(([name, url]) => `declare [${name}] = {Module.link [${quoted(url)}]} in\n`),
  ];
  return [
    { file: absolute("<command line>"), content: lines.join("") },
    ...includes.map(absolute).map((file) => ({ file, content: nodeFiles.read(file) })),
  ];
}
