import type { Applicant, GrantedPermit, GuardRefusal } from "../guard.js";
import type { WorkOutcome } from "../permit.js";
import type { Queued } from "../wait-queue.js";
import type { Lane } from "./lane.js";
import type { Probe } from "./probe.js";
import type { ShedReason } from "./types.js";

/** `waitMs` is 0 in a dry run, and absent for a caller of `admit`. */
export type Arrival = Pick<Applicant, "tier" | "tenant" | "route" | "method"> & { readonly waitMs?: number };

export interface ShedRefusal extends GuardRefusal {
  readonly reason: ShedReason;
  readonly waitedMs: number;
}

export type ShedDecision = (GrantedPermit & { readonly waitedMs: number }) | ShedRefusal;

export interface WorkOwner {
  end(work: Work, outcome: WorkOutcome): void;
  setPaused(work: Work, isPaused: boolean): void;
}

/** One request or job, from its arrival to its end. Once it has started it is its own permit. */
export class Work implements GrantedPermit, Queued {
  readonly accepted = true;
  declare readonly arrival: Arrival;
  declare readonly lane: Lane;
  /** When it arrived, and later when it started. Stalls and pauses move it forward. */
  since: number;
  waitedMs = 0;
  pausedAt = 0;
  rank = 0;
  sequence = 0;
  /** How much work its lane had admitted before it. */
  ordinal = 0;
  /** How much was in flight at its bottleneck when it took the last free slot there, or 0. */
  inFlightAtStart = 0;
  /** The event loop's time that its start took. */
  cpuMs = 0;
  isAbandoned = false;
  probe: Probe | undefined;
  wouldRefuse: GuardRefusal | undefined;
  /** Tells whoever waits for it. */
  answer: ((decision: ShedDecision | undefined) => void) | undefined;
  timer: ReturnType<typeof setTimeout> | undefined;
  #owner: WorkOwner | undefined;
  #pauses = 0;

  constructor(owner: WorkOwner, arrival: Arrival, lane: Lane, now: number) {
    this.#owner = owner;
    this.arrival = arrival;
    this.lane = lane;
    this.since = now;
  }

  /** As it ends: how much older work of its route is still in flight, less the newer work that has ended before it. */
  get passed(): number {
    return this.ordinal + 1 - (this.lane.admitted - this.lane.inFlight);
  }

  /** Work that ends while it is paused, as a refused upload does, has no latency to report. */
  release(outcome: WorkOutcome = "success"): void {
    const owner = this.#owner;
    this.#owner = undefined;
    owner?.end(this, this.#pauses > 0 ? "ignored" : outcome);
  }

  pause(): void {
    if (this.#pauses++ === 0) this.#owner?.setPaused(this, true);
  }

  resume(): void {
    if (--this.#pauses === 0) this.#owner?.setPaused(this, false);
  }

  abandon(): void {
    this.isAbandoned = true;
  }
}
