import type { Baseline, Figure } from "../scenarios.ts";
import type { RunningServer } from "../subject.ts";
import type { Bottleneck } from "./baselines.ts";

export interface Trial extends RunningServer {
  readonly seconds: number;
  /** Counts from 0. */
  readonly run: number;
  baselineOf(bottleneck: Bottleneck): Baseline;
}

/** A line of the table. A row in which several routes drown has one for each. */
export interface Line {
  readonly route?: string;
  readonly figures: readonly Figure[];
}

export interface Row {
  /** The capacities that its rates depend on. */
  readonly needs: readonly Bottleneck[];
  readonly readsPriority?: boolean;
  measure(trial: Trial): Promise<Line[]>;
}
