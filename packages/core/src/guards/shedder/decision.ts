import type { GuardRefusal } from "../guard.js";
import type { ShedReason } from "./types.js";
import type { ShedPermit } from "./work-in-flight.js";

export interface ShedRefusal extends GuardRefusal {
  readonly reason: ShedReason;
  readonly waitedMs: number;
}

export type ShedDecision = ShedPermit | ShedRefusal;
