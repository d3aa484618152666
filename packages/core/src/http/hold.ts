import type { GrantedPermit, Guard, PendingPermit } from "../guards/guard.js";
import type { WorkOutcome } from "../guards/permit.js";
import type { OpenGuard } from "./open-guards.js";
import { CLIENT_GONE, SWITCHING_PROTOCOLS } from "./runtimes/watch-response.js";
import type { Ending } from "./types.js";

const OVERLOAD_STATUSES = [408, 503, 504];

function outcomeOf({ status, aborted }: Ending, kind: Guard["kind"]): WorkOutcome {
  if (status === SWITCHING_PROTOCOLS) return "ignored";
  // Leaving is how a stream usually ends. Only a client that gave up on its answer is a sign of overload.
  if (aborted) return status === CLIENT_GONE ? "dropped" : "ignored";
  if (status < 500 && status !== 408) return "success";
  // A quick failure must not pass for health. A shedder overlooks a drop unless it was slow; a law cannot tell.
  return kind === "shedder" || OVERLOAD_STATUSES.includes(status) ? "dropped" : "ignored";
}

/** A request's stay with one guard, from the queue to the release of its slot. */
export class Hold {
  readonly guard: Guard;
  readonly identity: unknown;
  readonly previous: Hold | undefined;
  readonly isDryRun: boolean;
  /** The time spent in the queue, once that is over. */
  waitedMs: number | undefined = undefined;
  #entry: GrantedPermit | PendingPermit;
  /** The request counts as answered from the outset. */
  isUpgrade = false;
  /** The request got through admission. Until then its ending says nothing about the service. */
  hasStarted = false;
  /** The request ended before its handler could start. */
  isGone = false;

  constructor(
    { guard, identity }: OpenGuard,
    entry: GrantedPermit | PendingPermit,
    previous: Hold | undefined,
    isDryRun: boolean,
  ) {
    this.isDryRun = isDryRun;
    this.guard = guard;
    this.identity = identity;
    this.#entry = entry;
    this.previous = previous;
  }

  get isGranted(): boolean {
    return this.#entry.accepted === true;
  }

  /** The wait is over. A slot granted to a request that cannot use it goes straight back. */
  take(grant: GrantedPermit): void {
    this.#entry = grant;
    if (this.isGone || this.isUpgrade) grant.release("ignored");
  }

  end(ending: Ending): void {
    this.isUpgrade = ending.status === SWITCHING_PROTOCOLS && !ending.aborted;
    this.isGone = !this.isUpgrade;
    if (this.#entry.accepted)
      this.#entry.release(this.hasStarted ? outcomeOf(ending, this.guard.kind) : "ignored");
    else if (this.isGone) this.#entry.leave();
  }

  /** The request was refused further on, so its time says nothing about the service. */
  cancel(): void {
    if (this.#entry.accepted) this.#entry.release("ignored");
  }
}
