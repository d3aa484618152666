import { HeldPermit } from "../disposable-permit.js";
import type { Admission, ShedReason } from "./types.js";
import type { Run } from "./work-in-flight.js";

export interface Rejection {
  readonly accepted: false;
  readonly reason: ShedReason;
  readonly retryInMs: number;
  readonly waitedMs: number;
}

/** The shedder's answer to one piece of work. */
export type Answer = Run | Rejection;

/** An answer as `admit` gives it to users. The HTTP pipeline does without, since every request would pay. */
export class Ticket extends HeldPermit implements Admission {
  readonly accepted: boolean;
  readonly reason: Admission["reason"];
  readonly retryInMs: number;
  readonly waitedMs: number;

  constructor(answer: Answer) {
    super((outcome) => answer.accepted && answer.release(outcome));
    this.accepted = answer.accepted;
    this.reason = answer.accepted ? "accepted" : answer.reason;
    this.retryInMs = answer.accepted ? 0 : answer.retryInMs;
    this.waitedMs = answer.waitedMs;
  }
}
