/** The Web Worker of the static site. Its first message is the compiled library. It has no files. */
import { Archive } from "../../session/archive.ts";
import type { FileSystem } from "../../session/file-system.ts";
import { UserError } from "../../session/user-error.ts";
import { type MachineRequest, UNTITLED } from "../protocol.ts";
import { Workbench } from "./workbench.ts";

/** A tab that takes much more is ended by the browser, without a word. */
const MEGABYTES = 512;
const MEMORY_ADVICE = "run the program in an installed ozvm, which can take more memory than this page";

const noFiles: FileSystem = {
  workingFolder: () => "/",
  modified: () => undefined,
  read(path) {
    throw new UserError(`${path}: error: there are no files in a web page`);
  },
};

self.onmessage = ({ data: library }: MessageEvent<Uint8Array>) => {
  const workbench = new Workbench(
    { library: new Archive(library), files: noFiles, maxMemory: MEGABYTES, memoryAdvice: MEMORY_ADVICE },
    `/${UNTITLED}`,
    (update) => self.postMessage(update),
  );
  self.onmessage = ({ data }: MessageEvent<MachineRequest>) => workbench.request(data);
};
