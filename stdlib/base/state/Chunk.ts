import { Chunk } from "../../../vm/heap/entities.ts";
import { bool } from "../../../vm/heap/literals.ts";
import { defineFunction } from "../../../vm/primitives/define.ts";
import { determined, record } from "../../../vm/primitives/parameters.ts";
import { isChunk } from "../../../vm/terms/selection.ts";

defineFunction("Chunk.is", [determined], (value) => bool(isChunk(value)));
defineFunction("Chunk.new", [record], (features) => Chunk.make(features));
