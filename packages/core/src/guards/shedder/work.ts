import type { Applicant, GrantedPermit, GuardRefusal } from "../guard.js";
import type { WorkOutcome } from "../permit.js";
import type { Queued } from "../wait-queue.js";
import type { Lane } from "./lane.js";
import type { ShedReason } from "./types.js";

/** `waitMs` is 0 in a dry run, and absent for a caller of `admit`. */
export type Arrival = Pick<Applicant, "tier" | "tenant" | "route" | "method"> & { readonly waitMs?: number };
export type ShedRefusal = GuardRefusal & { readonly reason: ShedReason; readonly waitedMs: number };
export type ShedDecision = (GrantedPermit & { readonly waitedMs: number }) | ShedRefusal;
export type WorkListener = (work: Work, change: WorkOutcome | "paused" | "resumed") => void;

/** One request or job, from its arrival to its end. Once it has started it is its own permit. */
export class Work implements GrantedPermit, Queued {
  readonly accepted = true;
  readonly arrival: Arrival;
  readonly lane: Lane;
  /** When it arrived, and later when it started. A pause moves it forward. */
  since: number;
  waitedMs = 0;
  rank = 0;
  sequence = 0;
  /** How much work its lane had admitted before it. */
  ordinal = 0;
  /** How much was in flight at its bottleneck when it took the last free slot there, or 0. */
  inFlightAtStart = 0;
  /** The event loop's time that its start took. */
  cpuMs = 0;
  isAbandoned = false;
  wouldRefuse: GuardRefusal | undefined;
  decision: ShedDecision | undefined;
  /** Tells whoever waits for it. There is no decision if its caller has left. */
  tell: ((decision: ShedDecision | undefined) => void) | undefined;
  #listener: WorkListener | undefined;
  #pauses = 0;

  constructor(listener: WorkListener, arrival: Arrival, lane: Lane, now: number) {
    this.#listener = listener;
    this.arrival = arrival;
    this.lane = lane;
    this.since = now;
  }

  /** Work that ends while it is paused, as a refused upload does, has no latency to report. */
  release(outcome: WorkOutcome): void {
    const listener = this.#listener;
    this.#listener = undefined;
    listener?.(this, this.#pauses > 0 ? "ignored" : outcome);
  }

  pause(): void {
    if (this.#pauses++ === 0) this.#listener?.(this, "paused");
  }

  resume(): void {
    if (--this.#pauses === 0) this.#listener?.(this, "resumed");
  }

  abandon(): void {
    this.isAbandoned = true;
  }
}
