import "./clock.ts";
import "./files.ts";
import "./processes.ts";
import "./sockets.ts";
import "./streams.ts";
