/** The primitives whose subject is the machine itself. All others are in `stdlib/`. */
import "./core.ts";
import "./engines.ts";
import "./futures.ts";
import "./locks.ts";
import "./propagation.ts";
import "./spaces.ts";
import "./threads.ts";
import "./waiting.ts";
