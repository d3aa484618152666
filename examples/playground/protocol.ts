import type { Scenario, ScenarioName } from "./scenarios.ts";

export interface Switches {
  penalties: boolean;
  shedding: boolean;
}

/** 200 in time, 429, 503, or anything else: no answer by the deadline, or an error. */
export type Outcome = "served" | "limited" | "shed" | "failed";

/** One request, as its client saw it. */
export interface Answer {
  readonly outcome: Outcome;
  readonly latencyMs: number;
}

/** What a scenario's thread reports of each request: first that it left, then how it ended. */
export type Report = "sent" | Answer;

/** One point of every chart. Rates are per second. */
export interface Sample {
  /** Seconds of recording. The clock stands still while nothing happens. */
  readonly time: number;
  readonly switches: Switches;
  /** `used` is that of the scenario's heaviest tenant. */
  readonly clients: Record<ScenarioName, { used: number; served: number; fines: number }>;
  /** What became of the requests to the cheap route. The fields below are about the route that needs the pool. */
  readonly cheap: Record<Outcome, number>;
  readonly sent: number;
  readonly outcomes: Record<Outcome, number>;
  /** Of the requests that were not refused; `null` when there were none. */
  readonly medianMs: number | null;
  readonly p99Ms: number | null;
}

export interface Run {
  /** `null` unless it is running. */
  readonly remainingMs: number | null;
  readonly totals: Record<Outcome, number>;
}

/** What the page is told. */
export interface State {
  readonly scenarios: Record<ScenarioName, Scenario & Run>;
  readonly switches: Switches;
  readonly samples: readonly Sample[];
  readonly scale: {
    maxLoad: number;
    windowMs: number;
    capacity: number;
    deadlineMs: number;
    seconds: number;
  };
}
