/** The primitives whose subject is the machine itself. All others are in `stdlib/`. */
import "./core.ts";
import "./futures.ts";
import "./locks.ts";
import "./propagation.ts";
import "./threads.ts";
import "./waiting.ts";
