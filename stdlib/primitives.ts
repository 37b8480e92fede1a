/** Registers every primitive. */
import "./base/values/index.ts";
import "./system/errors/primitives.ts";
import "./released.ts";
import "./constraints/fd/primitives.ts";
import "./constraints/fs/primitives.ts";
import "./constraints/global-constraints/primitives.ts";
import "./system/io/primitives.ts";
import "./search/parallel/primitives.ts";
import "./system/pickle/primitives.ts";
import "./constraints/records/primitives.ts";
import "./constraints/schedule/primitives.ts";
import "./base/state/primitives.ts";
import "./system/program/primitives.ts";
