import { heap } from "../../../vm/heap/memory.ts";
import { FUEL } from "../../../vm/heap/registers.ts";

const OUTPUT_STEPS = 20;

/** For a primitive that shows something. As one step, a loop of them would keep Ctrl-C and Stop waiting for seconds. */
export function chargeForOutput(): void {
  heap[FUEL] = Math.max(heap[FUEL] - OUTPUT_STEPS, 0);
}
