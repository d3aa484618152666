import type { Sample } from "../laws/law.js";
import type { WorkOutcome } from "../permit.js";
import { Ticket } from "./ticket.js";

const SHORTEST_HOLD_MS = 2000;
const HOLD_FACTOR = 10;
const MEDIAN_STEP = 1.1;

/**
 * Counts running work and measures it. Work that runs far longer than is typical, such as a long poll or
 * a hung call, stops counting: it neither keeps its slot nor becomes a sample.
 */
export class WorkInFlight {
  /** Oldest first. */
  readonly #startedAt = new Map<Ticket, number>();
  readonly #now: () => number;
  readonly #onEnd: (now: number, sample: Sample | undefined) => void;
  #medianMs = 100;

  constructor(now: () => number, onEnd: (now: number, sample: Sample | undefined) => void) {
    this.#now = now;
    this.#onEnd = onEnd;
  }

  get size(): number {
    return this.#startedAt.size;
  }

  start(now: number, waitedMs: number): Ticket {
    const ticket: Ticket = new Ticket("accepted", 0, waitedMs, (outcome) => this.#end(ticket, now, outcome));
    this.#startedAt.set(ticket, now);
    return ticket;
  }

  dropOverdue(now: number): void {
    const holdMs = this.#holdMs();
    for (const [ticket, startedAt] of this.#startedAt) {
      if (now - startedAt <= holdMs) return;
      this.#startedAt.delete(ticket);
    }
  }

  #holdMs(): number {
    return Math.max(SHORTEST_HOLD_MS, HOLD_FACTOR * this.#medianMs);
  }

  #end(ticket: Ticket, startedAt: number, outcome: WorkOutcome): void {
    const now = this.#now();
    const inFlight = this.size;
    const latencyMs = Math.max(0, now - startedAt);
    const counts = this.#startedAt.delete(ticket) && outcome !== "ignored" && latencyMs <= this.#holdMs();
    // Overdue work still moves the median, or a service that is simply slow would never be measured.
    if (outcome === "success") {
      this.#medianMs =
        latencyMs > this.#medianMs ? this.#medianMs * MEDIAN_STEP : Math.max(1, this.#medianMs / MEDIAN_STEP);
    }
    this.#onEnd(now, counts ? { now, latencyMs, inFlight, dropped: outcome === "dropped" } : undefined);
  }
}
