/** How full the heap is, garbage included, for a host that would rather pause than run out. */
import { memoryLimitInWords } from "../heap/allocation.ts";
import { wordsInUse } from "../heap/collection/collector.ts";

export const memoryShare = (): number => wordsInUse() / memoryLimitInWords();
export const megabytesInUse = (): number => wordsInUse() / 2 ** 18;
