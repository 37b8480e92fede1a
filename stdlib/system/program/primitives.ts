import "./application.ts";
import "./browser.ts";
import "./compiler.ts";
import "./modules.ts";
import "./property.ts";
import "./system.ts";
import "./timers.ts";
