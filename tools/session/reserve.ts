/**
 * Room above the memory limit for a top level that has reached it. What is declared or browsed may go on holding all
 * the memory, and then each collection would end whatever runs.
 */
import { DEFAULT_MEGABYTES, megabytesInUse, setMemoryLimit } from "../../vm/machine.ts";

export class Reserve {
  private isOpen = false;

  constructor(private readonly limit = DEFAULT_MEGABYTES) {}

  open(): void {
    this.isOpen = true;
    setMemoryLimit(Math.ceil(1.25 * this.limit));
  }

  closeIfUnused(): void {
    if (!this.isOpen || megabytesInUse() > this.limit / 2) return;
    this.isOpen = false;
    setMemoryLimit(this.limit);
  }
}
