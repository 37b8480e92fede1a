/** All that a Node process can grant. Import it by need: it loads several of Node's modules. */
import type { Io } from "../../../stdlib/system/io/capabilities.ts";
import { environment, terminal } from "./environment.ts";
import { files } from "./files.ts";
import { inherited } from "./inherited.ts";
import { processes } from "./processes.ts";
import { sockets } from "./sockets.ts";

export const nodeIo: Required<Io> = { files, processes, sockets, environment, terminal, inherited };
