/** Names that the library no longer uses, and that code compiled by an earlier release may. */

import {
  connect,
  defineFunction,
  defineProcedure,
  determined,
  globalValue,
  newVariable,
  tailCall,
  UNIT,
} from "../vm/interface/primitives.ts";

defineFunction("Boot.explorerOpen", [], () => connect("explorer"));
defineFunction("Boot.explorerHold", [], () => UNIT);
defineProcedure("Boot.explorerServe", [determined, determined], (channel, window) =>
  tailCall(globalValue("Boot.listen"), [channel, window]),
);
defineProcedure("Boot.explorerTell", [determined, determined], (channel, news) =>
  tailCall(globalValue("Boot.tellHost"), [channel, news, newVariable()]),
);
