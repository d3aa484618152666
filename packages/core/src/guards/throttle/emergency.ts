import type { Clock } from "../../shared/clock.js";
import type { Emitter } from "../../shared/emitter.js";
import type { Warnings } from "../../shared/warnings.js";
import type { Settings } from "./settings.js";
import type { ThrottleEvents } from "./types.js";

/**
 * An emergency starts at one level of memory and ends at a lower one. While it lasts, `compact` is called.
 */
export class Emergency {
  isForced = false;
  count = 0;
  readonly #events: Emitter<ThrottleEvents>;
  readonly #now: Clock;
  readonly #warnings: Warnings;
  /**
   * Kept separate from `isForced`, so that a forced emergency can end without memory falling to the lower
   * level.
   */
  #isMemoryHigh = false;
  #startedAt: number | undefined;
  #isCompacting = false;
  #compactedAt = -Infinity;

  constructor(events: Emitter<ThrottleEvents>, warnings: Warnings, now: Clock) {
    this.#events = events;
    this.#warnings = warnings;
    this.#now = now;
  }

  get isOn(): boolean {
    return this.#startedAt !== undefined;
  }

  observe(memory: number, now: number, { emergency, compact, compactEvery }: Settings): void {
    this.#isMemoryHigh = this.#isMemoryHigh ? memory > emergency.end : memory >= emergency.start;
    const startedAt = this.#startedAt;
    this.#startedAt = this.#isMemoryHigh || this.isForced ? (startedAt ?? now) : undefined;
    if (this.isOn && startedAt === undefined) {
      this.count++;
      this.#compactedAt = -Infinity;
      this.#events.emit("emergencyStarted", { memory, forced: this.isForced });
    } else if (!this.isOn && startedAt !== undefined) {
      this.#events.emit("emergencyEnded", { memory, lastedMs: now - startedAt });
    }
    const isDue = this.isOn && !this.#isCompacting && now - this.#compactedAt >= compactEvery;
    if (compact && isDue) void this.#compact(compact);
  }

  async #compact(compact: () => unknown): Promise<void> {
    this.#isCompacting = true;
    try {
      await compact();
    } catch (error) {
      if (this.#events.listeners.compactionFailed) this.#events.emit("compactionFailed", { error });
      else
        this.#warnings.once(
          "LOADGATE_COMPACTION_FAILED",
          'A throttle\'s "compact" failed. Catch its errors.',
          error,
        );
    }
    this.#isCompacting = false;
    this.#compactedAt = this.#now();
  }
}
