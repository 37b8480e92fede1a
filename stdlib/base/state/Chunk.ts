import { Chunk } from "../../../vm/interface/entities.ts";
import { bool, defineFunction, determined, isChunk, record } from "../../../vm/interface/primitives.ts";

defineFunction("Chunk.is", [determined], (value) => bool(isChunk(value)));
defineFunction("Chunk.new", [record], (features) => Chunk.make(features));
