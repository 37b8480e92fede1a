/** Names that the library no longer uses, and that code compiled by an earlier release may. */

import { UNIT } from "../vm/heap/literals.ts";
import { newVariable } from "../vm/heap/variables.ts";
import { connect } from "../vm/hosting/channels.ts";
import { defineFunction, defineProcedure, tailCall } from "../vm/primitives/define.ts";
import { determined } from "../vm/primitives/parameters.ts";
import { globalValue } from "../vm/terms/globals.ts";

defineFunction("Boot.explorerOpen", [], () => connect("explorer"));
defineFunction("Boot.explorerHold", [], () => UNIT);
defineProcedure("Boot.explorerServe", [determined, determined], (channel, window) =>
  tailCall(globalValue("Boot.listen"), [channel, window]),
);
defineProcedure("Boot.explorerTell", [determined, determined], (channel, news) =>
  tailCall(globalValue("Boot.tellHost"), [channel, news, newVariable()]),
);
