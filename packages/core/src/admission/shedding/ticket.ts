import { HeldPermit } from "../held-permit.js";
import type { WorkOutcome } from "../permit.js";
import type { Admission } from "./types.js";

function holdsNothing(): void {}

/** The shedder's answer to one piece of work. */
export class Ticket extends HeldPermit implements Admission {
  readonly accepted: boolean;
  readonly reason: Admission["reason"];
  readonly retryInMs: number;
  readonly waitedMs: number;

  constructor(
    reason: Admission["reason"],
    retryInMs: number,
    waitedMs: number,
    onEnd: (outcome: WorkOutcome) => void = holdsNothing,
  ) {
    super(onEnd);
    this.accepted = reason === "accepted";
    this.reason = reason;
    this.retryInMs = retryInMs;
    this.waitedMs = waitedMs;
  }
}
